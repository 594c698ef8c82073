// libFuzzer's entry point, compiled once for each parser.
#include <cstddef>
#include <cstdint>

#include "fuzz/parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  orbweave::fuzz::feed(ORBWEAVE_PARSER, {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
