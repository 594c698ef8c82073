#include "io/bytes/compression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "io/bytes/codecs.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

struct Codec {
  std::string_view name;
  std::string_view extension;
  std::string_view magic;
};

constexpr std::array kCodecs{
    Codec{"gzip", ".gz", "\x1f\x8b"},
    Codec{"bzip2", ".bz2", "BZh"},
    Codec{"xz", ".xz", "\xfd\x37zXZ"},
    Codec{"zstd", ".zst", "\x28\xb5\x2f\xfd"},
};

/// A zstd file may start with a frame of other data, as those of pzstd do. Such frames have 16
/// magic numbers.
bool starts_with_skippable_frame(std::string_view bytes) {
  return bytes.size() >= 4 && (bytes[0] & 0xf0) == 0x50 && bytes.substr(1, 3) == "\x2a\x4d\x18";
}

const Codec* codec_shown_by(std::string_view bytes) {
  if (starts_with_skippable_frame(bytes)) return &kCodecs.back();
  const auto* const codec = std::ranges::find_if(
      kCodecs, [bytes](const Codec& known) { return bytes.starts_with(known.magic); });
  return codec == kCodecs.end() ? nullptr : codec;
}

CodecLibrary library_for(const Codec& codec) {
  if (codec.name == "gzip") return zlib_codec();
#ifdef ORBWEAVE_WITH_ZSTD
  // Debian's libarchive writes no checksum, so that one flipped bit could read as another graph.
  if (codec.name == "zstd") return zstd_codec();
#endif
#ifdef ORBWEAVE_WITH_LIBARCHIVE
  return libarchive_codecs();
#else
  throw InputError(
      fmt::format("this build has no {0}, since it was made without libarchive; use gzip, or a "
                  "pipe to or from {0}",
                  codec.name));
#endif
}

const Codec* codec_named_by(const std::filesystem::path& name) {
  const auto* const codec =
      std::ranges::find(kCodecs, std::string_view(name.extension().native()), &Codec::extension);
  return codec == kCodecs.end() ? nullptr : codec;
}

}  // namespace

std::optional<MappedBytes> decompress(std::string_view bytes, const UnpackingLimits& limits) {
  const Codec* const codec = codec_shown_by(bytes);
  if (codec == nullptr) return std::nullopt;
  Unpacked content(limits);
  if (library_for(*codec).unpack(codec->name, bytes, content)) {
    return std::move(content).take();
  }
  throw InputError(fmt::format("the {} data is truncated or damaged", codec->name));
}

std::string format_extension(const std::filesystem::path& name) {
  std::string extension = (codec_named_by(name) != nullptr ? name.stem() : name).extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension;
}

bool is_compressed_name(const std::filesystem::path& name) {
  return codec_named_by(name) != nullptr;
}

void check_codec(const std::filesystem::path& name) {
  if (const Codec* const codec = codec_named_by(name)) library_for(*codec);
}

std::unique_ptr<Compressor> Compressor::for_name(const std::filesystem::path& name,
                                                 const Descriptor& file) {
  const Codec* const codec = codec_named_by(name);
  if (codec == nullptr) return nullptr;
  return library_for(*codec).start_packing(codec->name, file);
}

}  // namespace orbweave::io
