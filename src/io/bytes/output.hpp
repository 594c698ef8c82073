// Where a writer's bytes go.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

#include "orbweave/types.hpp"

namespace orbweave::io {

/// Buffered, so that a call for each word is fine.
class Output {
 public:
  virtual ~Output() = default;

  void write(std::string_view text) {
    if (text.size() > room()) return overflow(text);
    end_ = std::ranges::copy(text, end_).out;
  }

  /// Writes texts, characters and numbers end to end, several times as fast as `print`.
  template <typename... Items>
  void put(const Items&... items) {
    (put_one(items), ...);
  }

  template <typename... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    write(fmt::vformat(format, fmt::make_format_args(values...)));
  }

 protected:
  Output() = default;
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  void flush() { overflow({}); }

 private:
  /// Room for any 64-bit integer, and for the shortest text of any double.
  static constexpr std::size_t kNumberWidth = 24;

  virtual void send(std::string_view bytes) = 0;

  [[nodiscard]] std::size_t room() const {
    return buffer_.size() - static_cast<std::size_t>(end_ - buffer_.data());
  }

  void overflow(std::string_view text) {
    send({buffer_.data(), end_});
    end_ = buffer_.data();
    if (!text.empty()) send(text);
  }

  template <typename Number>
  void put_number(Number number) {
    if (room() < kNumberWidth) flush();
    end_ = std::to_chars(end_, end_ + kNumberWidth, number).ptr;
  }

  void put_one(std::string_view text) { write(text); }
  void put_one(char c) { write({&c, 1}); }
  void put_one(std::integral auto number) { put_number(number); }
  /// Integers get no exponent, because many readers take integers only.
  void put_one(double number) {
    if (!std::signbit(number) && number <= kMaxTotalWeight) {
      const auto integer = static_cast<std::int64_t>(number);
      if (static_cast<double>(integer) == number) return put_number(integer);
    }
    put_number(number);
  }

  std::string buffer_ = std::string(std::size_t{1} << 16, '\0');
  char* end_ = buffer_.data();
};

class OutputText final : public Output {
 public:
  [[nodiscard]] std::string text() && {
    flush();
    return std::move(text_);
  }

 private:
  void send(std::string_view bytes) override { text_ += bytes; }

  std::string text_;
};

}  // namespace orbweave::io
