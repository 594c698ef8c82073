#include "io/batch/stamp.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <system_error>

#include "io/batch/fingerprint.hpp"
#include "io/bytes/checksum.hpp"

namespace orbweave::io {

std::string stamp_of(const std::filesystem::path& file) try {
  const std::uintmax_t size = std::filesystem::file_size(file);
  const std::optional<std::uint32_t> checksum = checksum_of(Descriptor::open(file, O_RDONLY));
  return checksum ? fmt::format("{}-{:08x}", size, *checksum) : "";
} catch (const std::system_error&) {
  return "";
}

std::string stamp_of_start(const std::filesystem::path& file) try {
  const std::uintmax_t size = std::filesystem::file_size(file);
  std::string start(std::size_t{1} << 16, '\0');
  start.resize(Descriptor::open(file, O_RDONLY).read(start));
  Fingerprint hash;
  hash.add(start);
  return fmt::format("{}-{:016x}", size, hash.value());
} catch (const std::system_error&) {
  return "";
}

}  // namespace orbweave::io
