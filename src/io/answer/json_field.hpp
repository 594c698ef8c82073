// Typed access to a JSON document, with errors that name the file and the field.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <initializer_list>
#include <limits>
#include <nlohmann/json.hpp>

#include "io/answer/formats.hpp"
#include "io/answer/parameters.hpp"
#include "io/answer/result_lists.hpp"
#include "io/text/line_scanner.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {

/// JSON has one kind of number, and some programs write 1 as 1.0.
[[nodiscard]] inline std::optional<std::uint64_t> as_unsigned(const nlohmann::json& value) {
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (!value.is_number_float()) return std::nullopt;
  const double real = value.get<double>();
  const bool is_exact = real >= 0 && real < 0x1p53 && real == std::floor(real);
  return is_exact ? std::optional(static_cast<std::uint64_t>(real)) : std::nullopt;
}

/// A value in the document, whose conversions fail with the name of the field that holds it.
class JsonField {
 public:
  /// `place` starts each message, as "file" or "file, line 3". It must outlive the field.
  JsonField(std::string_view place, std::string_view name, const nlohmann::json& value)
      : place_(place), name_(name), value_(&value) {}

  /// A member of this object, unless it is missing or null.
  [[nodiscard]] std::optional<JsonField> find(std::string_view name) const {
    expect(value_->is_object(), "an object");
    const auto member = value_->find(name);
    if (member == value_->end() || member->is_null()) return std::nullopt;
    return JsonField(place_, name, *member);
  }

  [[nodiscard]] JsonField at(std::string_view name) const {
    if (const std::optional<JsonField> member = find(name)) return *member;
    fail(fmt::format("the field \"{}\" is missing", name));
  }

  /// Visits the members of this object that are not null.
  template <typename Visit>
  void for_each_member(const Visit& visit) const {
    expect(value_->is_object(), "an object");
    for (auto member = value_->begin(); member != value_->end(); ++member) {
      if (!member->is_null()) visit(JsonField(place_, member.key(), *member));
    }
  }

  /// The items of this list, each under the list's name.
  [[nodiscard]] std::vector<JsonField> items() const {
    expect(value_->is_array(), "a list");
    std::vector<JsonField> items;
    items.reserve(value_->size());
    for (const nlohmann::json& item : *value_) items.emplace_back(place_, name_, item);
    return items;
  }

  [[nodiscard]] double number_or_zero(std::string_view name) const {
    const std::optional<JsonField> member = find(name);
    return member ? member->number() : 0;
  }

  [[nodiscard]] std::string_view name() const noexcept { return name_; }

  [[nodiscard]] std::string text() const {
    expect(value_->is_string(), "text");
    return value_->get<std::string>();
  }

  [[nodiscard]] double number() const {
    expect(value_->is_number(), "a number");
    return value_->get<double>();
  }

  [[nodiscard]] bool boolean() const {
    expect(value_->is_boolean(), "true or false");
    return value_->get<bool>();
  }

  template <typename Integer>
  [[nodiscard]] Integer unsigned_integer() const {
    constexpr std::uint64_t kMost = std::numeric_limits<Integer>::max();
    const std::optional<std::uint64_t> number = as_unsigned(*value_);
    expect(number && *number <= kMost, "a whole number");
    return static_cast<Integer>(*number);
  }

  template <typename Enum>
  [[nodiscard]] Enum one_of(std::span<const Named<Enum>> choices) const {
    const std::string word = text();
    for (const auto& [name, choice] : choices) {
      if (name == word) return choice;
    }
    fail(fmt::format("the {} {} is unknown", name_, quote(word)));
  }

  template <typename Enum>
  [[nodiscard]] Enum one_of(std::initializer_list<Enum> choices) const {
    std::vector<Named<Enum>> named;
    for (const Enum choice : choices) named.emplace_back(to_string(choice), choice);
    return one_of(std::span<const Named<Enum>>(named));
  }

  [[nodiscard]] Vertex vertex(const Labels& labels) const {
    return vertex(*value_, labels, "a label");
  }

  [[nodiscard]] std::vector<Vertex> vertices(const Labels& labels) const {
    constexpr std::string_view kExpected = "a list of labels";
    expect(value_->is_array(), kExpected);
    std::vector<Vertex> vertices;
    vertices.reserve(value_->size());
    for (const nlohmann::json& label : *value_)
      vertices.push_back(vertex(label, labels, kExpected));
    return vertices;
  }

  [[nodiscard]] Walks walks(const Labels& labels) const {
    constexpr std::string_view kExpected = "a list of lists of labels";
    expect(value_->is_array(), kExpected);
    Walks walks;
    walks.reserve(value_->size());
    for (const nlohmann::json& walk : *value_) {
      expect(walk.is_array(), kExpected);
      walks.push_back(JsonField(place_, name_, walk).vertices(labels));
    }
    return walks;
  }

  [[nodiscard]] std::vector<VertexPair> pairs(const Labels& labels) const {
    constexpr std::string_view kExpected = "a list of pairs of labels";
    expect(value_->is_array(), kExpected);
    std::vector<VertexPair> pairs;
    pairs.reserve(value_->size());
    for (const nlohmann::json& ends : *value_) {
      expect(ends.is_array() && ends.size() == 2, kExpected);
      pairs.push_back({vertex(ends[0], labels, kExpected), vertex(ends[1], labels, kExpected)});
    }
    return pairs;
  }

  void expect(bool holds, std::string_view expected) const {
    if (!holds) fail(fmt::format("the field \"{}\" must be {}", name_, expected));
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place_, cause));
  }

 private:
  [[nodiscard]] Vertex vertex(const nlohmann::json& label, const Labels& labels,
                              std::string_view expected) const {
    if (label.is_string()) return vertex_named(label.get<std::string>(), labels, place_);
    if (const auto number = as_unsigned(label)) {
      return vertex_named(std::to_string(*number), labels, place_);
    }
    expect(label.is_number_integer(), expected);
    return vertex_named(std::to_string(label.get<std::int64_t>()), labels, place_);
  }

  std::string_view place_;
  std::string_view name_;
  const nlohmann::json* value_;
};

/// All of an answer but what names vertices. `root` is its whole document.
[[nodiscard]] Answer read_json_outline(const JsonField& root);

}  // namespace orbweave::io
