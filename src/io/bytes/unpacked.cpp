#include "io/bytes/unpacked.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/limits.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::io {

std::size_t Unpacked::append(kernels::FunctionRef<std::size_t(std::span<char>)> produce) {
  const std::size_t count = bytes_.append(produce);
  const std::size_t size = bytes_.view().size();
  check_memory("it unpacks to over", size, limits_.memory);
  if (size <= std::max(kAlwaysUnpacked, kMostPackingRatio * limits_.packed_size)) return count;
  throw LimitError(fmt::format(
      "it unpacks to over {}, which passes the limit of {} times its size; if that is right, "
      "unpack it first",
      runtime::describe_bytes(static_cast<double>(size)), kMostPackingRatio));
}

void Unpacked::check_with_window(std::size_t window) const {
  // The part of a window that has not been filled takes no memory.
  const std::size_t size = bytes_.view().size();
  check_memory("unpacking it takes over", size + std::min(size, window), limits_.memory);
}

}  // namespace orbweave::io
