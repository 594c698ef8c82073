// OWG, the binary graph file: the arrays of an Instance as they lie in memory, so that a reader
// checks them and uses them in place. docs/formats.md gives the layout.
#pragma once

#include <string_view>

#include "io/bytes/input_bytes.hpp"
#include "io/bytes/output.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io::owg {

/// As in PNG, the first byte is no text, and the last four show a transfer that changed line ends.
inline constexpr std::string_view kMagic = "\x89OWG\r\n\x1a\n";

[[nodiscard]] inline bool is_shown_by(std::string_view bytes) {
  return bytes.starts_with(kMagic.substr(0, 4));
}

/// The graph keeps the bytes alive.
[[nodiscard]] Instance read(InputBytes input, const ReadOptions& options);
void write(Output& out, const Instance& instance);

}  // namespace orbweave::io::owg
