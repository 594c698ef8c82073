// What a caller's callback throws must reach the caller. That holds for std::bad_alloc too, which
// the solve would otherwise take for its own, and answer with Status::kMemoryLimit.
#pragma once

#include <exception>
#include <new>

namespace orbweave::runtime {

/// Carries a callback's std::bad_alloc past the handlers of the solve.
struct CallbackFailure : std::exception {
  std::exception_ptr cause = std::current_exception();
};

template <typename Callback, typename Argument>
void call_back(const Callback& callback, const Argument& argument) {
  try {
    callback(argument);
  } catch (const std::bad_alloc&) {
    throw CallbackFailure();
  }
}

}  // namespace orbweave::runtime
