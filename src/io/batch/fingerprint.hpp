// The 64-bit FNV-1a hash. Stored results hold its values, so it must never change.
#pragma once

#include <cstdint>
#include <string_view>

namespace orbweave::io {

class Fingerprint {
 public:
  /// Adds the bytes, and a zero to end them.
  void add(std::string_view text) noexcept {
    constexpr std::uint64_t kPrime = 0x100000001b3;
    for (const char c : text) value_ = (value_ ^ static_cast<unsigned char>(c)) * kPrime;
    value_ *= kPrime;
  }

  [[nodiscard]] std::uint64_t value() const noexcept { return value_; }

 private:
  std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace orbweave::io
