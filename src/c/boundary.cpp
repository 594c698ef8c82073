#include "c/boundary.hpp"

#include <cstdio>
#include <new>

#include "orbweave/version.hpp"

namespace orbweave::c {

orbweave_code guarded(orbweave_error* error, kernels::FunctionRef<void()> body) noexcept {
  const auto report = [error](orbweave_code code, const char* message) {
    if (error != nullptr) std::snprintf(error->message, sizeof error->message, "%s", message);
    return code;
  };
  try {
    body();
    return report(ORBWEAVE_OK, "");
  } catch (const InputError& failure) {
    return report(ORBWEAVE_BAD_INPUT, failure.what());
  } catch (const InfeasibleError& failure) {
    return report(ORBWEAVE_INFEASIBLE, failure.what());
  } catch (const LimitError& failure) {
    return report(ORBWEAVE_LIMIT, failure.what());
  } catch (const std::bad_alloc&) {
    return report(ORBWEAVE_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& failure) {
    return report(ORBWEAVE_INTERNAL_ERROR, failure.what());
  } catch (...) {
    return report(ORBWEAVE_INTERNAL_ERROR, "a callback threw an exception");
  }
}

std::vector<Edge> copy_edges(const orbweave_edge* edges, std::size_t count) {
  std::vector<Edge> copy;
  copy.reserve(count);
  for (const auto& [u, v, weight] : array(edges, count, "edges")) copy.push_back({u, v, weight});
  return copy;
}

}  // namespace orbweave::c

const char* orbweave_version() {
  return orbweave::version().data();  // It views a literal.
}
