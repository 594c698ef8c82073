#include "io/text/input_text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "io/bytes/descriptor.hpp"
#include "io/bytes/limits.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

/// The name of the encoding if it is UTF-16 or UTF-32, or else null.
const char* wide_encoding(std::string_view bytes) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 4> kMarks{{
      {"\xff\xfe\0\0"sv, "UTF-32LE"},
      {"\0\0\xfe\xff"sv, "UTF-32BE"},
      {"\xff\xfe", "UTF-16LE"},
      {"\xfe\xff", "UTF-16BE"},
  }};
  for (const auto& [mark, encoding] : kMarks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero beside each of two ASCII characters.
  if (bytes.size() < 4) return nullptr;
  const auto is_zero = [&](std::size_t index) { return bytes[index] == '\0'; };
  if (is_zero(0) != is_zero(2) || is_zero(1) != is_zero(3) || is_zero(0) == is_zero(1)) {
    return nullptr;
  }
  return is_zero(0) ? "UTF-16BE" : "UTF-16LE";
}

MappedBytes to_utf8(std::span<char> bytes, const char* encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) throw_errno();
  const std::unique_ptr<void, int (*)(iconv_t)> cleanup(handle, iconv_close);

  MappedBytes text;
  char* unread = bytes.data();
  std::size_t unread_size = bytes.size();
  while (unread_size > 0) {
    text.append([&](std::span<char> room) {
      char* free = room.data();
      std::size_t free_size = room.size();
      if (iconv(handle, &unread, &unread_size, &free, &free_size) == SIZE_MAX && errno != E2BIG) {
        throw InputError(fmt::format("the {} text is truncated or damaged", encoding));
      }
      return room.size() - free_size;
    });
  }
  return text;
}

bool looks_binary(std::string_view bytes) {
  constexpr std::size_t kSampleBytes = 4096;
  return bytes.substr(0, kSampleBytes).find('\0') != std::string_view::npos;
}

/// Some spreadsheets still do. The first line speaks for all.
bool ends_lines_with_bare_returns(std::string_view text) {
  const std::size_t line_end = text.find_first_of("\r\n");
  if (line_end == std::string_view::npos) return false;
  const std::size_t after_returns = text.find_first_not_of('\r', line_end);
  return after_returns == std::string_view::npos || text[after_returns] != '\n';
}

MappedBytes decode(MappedBytes bytes) {
  if (const char* encoding = wide_encoding(bytes.view())) bytes = to_utf8(bytes.span(), encoding);
  if (looks_binary(bytes.view())) {
    throw InputError("this is not text, since it holds zero bytes; if it is an archive, unpack it");
  }
  if (ends_lines_with_bare_returns(bytes.view())) std::ranges::replace(bytes.span(), '\r', '\n');
  bytes.end_last_line();
  return bytes;
}

}  // namespace

InputText::InputText(InputBytes input)
    : name_(std::move(input.name)), memory_limit_(input.memory_limit) {
  naming_errors(name_, [&] { bytes_ = decode(std::move(input.bytes)); });
  text_ = bytes_.view();
  while (text_.starts_with(kByteOrderMark)) text_.remove_prefix(kByteOrderMark.size());
}

std::uint64_t InputText::line_number_of(std::string_view part) const noexcept {
  return 1 + static_cast<std::uint64_t>(std::count(text_.data(), part.data(), '\n'));
}

void InputText::check_lines(std::size_t longest) const {
  const std::string_view line = first_long_line(text_, longest);
  if (line.empty()) return;
  throw LimitError(fmt::format("{}, line {}: the line is longer than the limit of {}", name_,
                               line_number_of(line),
                               runtime::describe_bytes(static_cast<double>(longest))));
}

void InputText::check_room(std::uint64_t vertices, std::uint64_t edges) const {
  naming_errors(name_, [&] {
    if (edges > kMostEdges)
      throw LimitError(fmt::format("a graph may have {} edges at most", kMostEdges));
    check_memory("reading its graph takes about", bytes_to_read(vertices, edges), memory_limit_);
  });
}

void InputText::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", name_, cause));
}

void InputText::fail(std::uint64_t line_number, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}: {}", name_, line_number, cause));
}

}  // namespace orbweave::io
