#include "io/bytes/compression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "io/bytes/codecs.hpp"
#include "io/bytes/limits.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::io {
namespace {

struct Codec {
  std::string_view name;
  std::string_view extension;
  std::string_view magic;
};

constexpr std::array kCodecs{
    Codec{"gzip", ".gz", "\x1f\x8b"},          Codec{"bzip2", ".bz2", "BZh"},
    Codec{"xz", ".xz", "\xfd\x37zXZ"},         Codec{"zstd", ".zst", "\x28\xb5\x2f\xfd"},
    Codec{"zstd", ".zst", "\x50\x2a\x4d\x18"},  // As pzstd starts a file.
};

CodecLibrary library_for(const Codec& codec) {
  if (codec.name == "gzip") return zlib_codec();
#ifdef ORBWEAVE_WITH_LIBARCHIVE
  return libarchive_codecs();
#else
  throw InputError(
      fmt::format("this build has no {0}, since it was made without libarchive; use "
                  "gzip, or a pipe to or from {0}",
                  codec.name));
#endif
}

const Codec* codec_named_by(const std::filesystem::path& name) {
  const auto* const codec =
      std::ranges::find(kCodecs, std::string_view(name.extension().native()), &Codec::extension);
  return codec == kCodecs.end() ? nullptr : codec;
}

void check_ratio(std::size_t packed, std::size_t unpacked) {
  if (unpacked <= std::max(kAlwaysUnpacked, kMostPackingRatio * packed)) return;
  throw LimitError(fmt::format(
      "it unpacks to over {}, which passes the limit of {} times its size; if that is right, "
      "unpack it first",
      runtime::describe_bytes(static_cast<double>(unpacked)), kMostPackingRatio));
}

}  // namespace

std::optional<MappedBytes> decompress(std::string_view bytes, std::uint64_t memory_limit) {
  const auto* const codec = std::ranges::find_if(
      kCodecs, [bytes](const Codec& known) { return bytes.starts_with(known.magic); });
  if (codec == kCodecs.end()) return std::nullopt;

  MappedBytes content;
  const auto append = [&](kernels::FunctionRef<std::size_t(std::span<char>)> produce) {
    const std::size_t count = content.append(produce);
    check_memory("it unpacks to over", content.view().size(), memory_limit);
    check_ratio(bytes.size(), content.view().size());
    return count;
  };
  if (library_for(*codec).unpack(codec->name, bytes, append)) return content;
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
  return codec == nullptr ? nullptr : library_for(*codec).start_packing(codec->name, file);
}

}  // namespace orbweave::io
