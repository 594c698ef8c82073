// What each fuzzer does with its bytes.
#pragma once

#include <string_view>

namespace orbweave::fuzz {

/// Gives the bytes to the parser of that name. A parser may refuse them with a one-line message.
/// What it accepts must be written and read back the same. Anything else throws std::logic_error,
/// or whatever the parser threw.
void feed(std::string_view parser, std::string_view bytes);

}  // namespace orbweave::fuzz
