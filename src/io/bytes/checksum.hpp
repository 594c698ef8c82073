// The CRC-32 of zlib, gzip and zip. Stored files hold its values.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/bytes/descriptor.hpp"
#include "kernels/team.hpp"

namespace orbweave::io {

/// The checksum of some bytes and then these. That of no bytes is 0.
[[nodiscard]] std::uint32_t extend_checksum(std::uint32_t checksum,
                                            std::string_view bytes) noexcept;

[[nodiscard]] std::uint32_t checksum_of(const kernels::Team& team, std::string_view bytes);

/// That of a file from `offset` on, or nothing if it cannot be read. A signal handler may call it.
[[nodiscard]] std::optional<std::uint32_t> checksum_of(const Descriptor& file,
                                                       std::uint64_t offset = 0) noexcept;

}  // namespace orbweave::io
