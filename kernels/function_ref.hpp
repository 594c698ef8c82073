// A reference to a callable: what std::function does, with no allocation and no ownership.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

namespace orbweave::kernels {

template <typename Signature>
class FunctionRef;

template <typename Return, typename... Args>
class FunctionRef<Return(Args...)> {
 public:
  template <std::invocable<Args...> Callable>
  FunctionRef(const Callable& callable)  // NOLINT(google-explicit-constructor): takes lambdas.
      : callable_(&callable), call_([](const void* target, Args... args) -> Return {
          return (*static_cast<const Callable*>(target))(std::forward<Args>(args)...);
        }) {}

  Return operator()(Args... args) const { return call_(callable_, std::forward<Args>(args)...); }

 private:
  const void* callable_;
  Return (*call_)(const void*, Args...);
};

/// Hears, on the calling thread, how many steps a long kernel has taken since it last told. It may
/// end the kernel by throwing.
using OnWork = FunctionRef<void(std::size_t)>;
inline constexpr auto kUnwatched = [](std::size_t /*steps*/) {};

}  // namespace orbweave::kernels
