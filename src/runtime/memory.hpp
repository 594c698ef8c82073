// Amounts of memory in messages.
#pragma once

#include <string>

namespace orbweave::runtime {

/// Such as "1.5 GiB".
[[nodiscard]] std::string describe_bytes(double bytes);

/// The shortest text of `number` to that many significant digits.
[[nodiscard]] std::string with_digits(double number, int digits);

}  // namespace orbweave::runtime
