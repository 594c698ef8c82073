#include "io/bytes/checksum.hpp"

#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <vector>

namespace orbweave::io {

std::uint32_t extend_checksum(std::uint32_t checksum, std::string_view bytes) noexcept {
  if (bytes.empty()) return checksum;  // zlib takes a null pointer for a request to start anew.
  return static_cast<std::uint32_t>(
      crc32_z(checksum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::uint32_t checksum_of(const kernels::Team& team, std::string_view bytes) {
  constexpr std::size_t kPieceBytes = std::size_t{1} << 21;
  const auto piece = [&](std::size_t index) {
    return bytes.substr(index * kPieceBytes, kPieceBytes);
  };
  std::vector<std::uint32_t> checksums(bytes.size() / kPieceBytes + 1);
  team.for_each(checksums.size(),
                [&](std::size_t index) { checksums[index] = extend_checksum(0, piece(index)); });
  uLong total = 0;
  for (std::size_t index = 0; index < checksums.size(); ++index) {
    total = crc32_combine(total, checksums[index], static_cast<z_off_t>(piece(index).size()));
  }
  return static_cast<std::uint32_t>(total);
}

std::optional<std::uint32_t> checksum_of(const Descriptor& file, std::uint64_t offset) noexcept {
  std::array<char, std::size_t{1} << 16> block{};
  for (std::uint32_t checksum = 0;;) {
    const ssize_t count =
        pread(file.number(), block.data(), block.size(), static_cast<off_t>(offset));
    if (count == 0) return checksum;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return std::nullopt;
    checksum = extend_checksum(checksum, {block.data(), static_cast<std::size_t>(count)});
    offset += static_cast<std::size_t>(count);
  }
}

}  // namespace orbweave::io
