#include <algorithm>
#include <charconv>
#include <cstdint>
#include <functional>
#include <system_error>

#include "graph/name_table.hpp"
#include "orbweave/error.hpp"
#include "orbweave/instance.hpp"

namespace orbweave {
namespace {

template <typename Integer>
std::optional<Integer> integer_named(std::string_view name) {
  const char* const end = name.data() + name.size();
  Integer number = 0;
  const auto [stop, error] = std::from_chars(name.data(), end, number);
  return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

bool is_plain_integer(std::string_view name) {
  if (name.starts_with('-')) return !name.starts_with("-0") && integer_named<std::int64_t>(name);
  return name == "0" || (!name.starts_with('0') && integer_named<std::uint64_t>(name));
}

}  // namespace

struct Labels::Text : graph::NameTable {};

Labels Labels::from_one(Vertex count) {
  Labels labels;
  labels.count_ = count;
  return labels;
}

Labels Labels::from_integers(std::vector<std::uint64_t> numbers) {
  if (std::ranges::adjacent_find(numbers, std::greater_equal<>()) != numbers.end()) {
    throw InputError("integer labels must rise strictly");
  }
  Labels labels;
  labels.count_ = static_cast<Vertex>(numbers.size());
  labels.numbers_ = std::make_shared<const std::vector<std::uint64_t>>(std::move(numbers));
  return labels;
}

Labels Labels::from_text(const std::vector<std::string>& names) {
  auto text = std::make_shared<Text>();
  for (const std::string& name : names) {
    const Vertex next = text->size();
    if (text->add(name, Text::hash_of(name)) != next) {
      throw InputError("the label of vertex " + std::to_string(next) + " is already taken");
    }
  }
  Labels labels;
  labels.count_ = text->size();
  labels.text_ = std::move(text);
  labels.all_integers_ = std::ranges::all_of(names, is_plain_integer);
  return labels;
}

std::string Labels::name(Vertex v) const {
  if (text_) return std::string(text_->name(v));
  return std::to_string(numbers_ ? (*numbers_)[v] : std::uint64_t{v} + 1);
}

std::optional<Vertex> Labels::find(std::string_view name) const {
  if (text_) return text_->find(name);
  const std::optional<std::uint64_t> number = integer_named<std::uint64_t>(name);
  if (!number) return std::nullopt;
  if (numbers_) {
    const auto found = std::ranges::lower_bound(*numbers_, *number);
    if (found == numbers_->end() || *found != *number) return std::nullopt;
    return static_cast<Vertex>(found - numbers_->begin());
  }
  if (*number == 0 || *number > count_) return std::nullopt;
  return static_cast<Vertex>(*number - 1);
}

}  // namespace orbweave
