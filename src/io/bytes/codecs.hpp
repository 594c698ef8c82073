// The libraries behind compression.hpp. Each has a source file of its name.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "io/bytes/compression.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::io {

/// Is called with a function that fills the start of some room, and returns how much that wrote.
using Unpacked =
    kernels::FunctionRef<std::size_t(kernels::FunctionRef<std::size_t(std::span<char>)>)>;

struct CodecLibrary {
  /// Returns false if the bytes are truncated or damaged.
  bool (*unpack)(std::string_view codec, std::string_view bytes, Unpacked append);
  std::unique_ptr<Compressor> (*start_packing)(std::string_view codec, const Descriptor& file);
};

[[nodiscard]] CodecLibrary zlib_codec();
/// Defined only under ORBWEAVE_WITH_LIBARCHIVE.
[[nodiscard]] CodecLibrary libarchive_codecs();

}  // namespace orbweave::io
