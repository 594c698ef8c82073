// What a heading says about its column. Every word that a reader of tables knows is in
// headings.cpp, and docs/tables.md lists the main ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/tables/fields.hpp"

namespace orbweave::io {

/// The groups of words.
enum class Topic : std::uint8_t {
  kVertex,     ///< "node", "terminal"
  kThing,      ///< What a vertex may stand for: "gene", "bus"
  kName,       ///< "id", "label", "name"
  kTerminal,   ///< It may head labels, or flags that pick some.
  kSource,     ///< "from"
  kTarget,     ///< "to"
  kRowNumber,  ///< "index", "OBJECTID"
  kCost,       ///< "weight", "price"
  kLength,     ///< "distance"
  kReward,     ///< More of it is better, so it is no cost: "score", "confidence"
  kUnit,       ///< What a row of units has under a column of labels: "text"
  kRelation,   ///< No heading, but what an interaction file has between its ends: "binds"
  kSentence,   ///< It shows words between blanks to be a title: "of", "list"
  kNoCost,     ///< It may head numbers, but never weights: "year", "key"
};

/// Whether some word of the heading is about the topic, as one of "Cost (EUR)" is about cost.
[[nodiscard]] bool mentions(std::string_view heading, Topic topic);
/// Whether all its words are.
[[nodiscard]] bool consists_of(std::string_view heading, Topic topic);
/// Whether the heading names an end or an axis, or has only known words.
[[nodiscard]] bool is_known_heading(std::string_view heading);

/// How surely a heading names weights: 0 for not at all, and most for "weight" itself.
[[nodiscard]] int weight_rank(std::string_view heading);
/// Whether it names weights or rewards.
[[nodiscard]] bool names_value(std::string_view heading);
/// How surely it names values of which more is better: most for `word` itself, such as "prize",
/// and 0 for not at all.
[[nodiscard]] int gain_rank(std::string_view heading, std::string_view word);
/// Whether it names p-values or the like, which have not been turned into scores by a logarithm.
[[nodiscard]] bool names_p_value(std::string_view heading);
/// Whether it names groups of vertices, as "group" and "Pathway ID" do.
[[nodiscard]] bool names_group(std::string_view heading);
/// How surely it names labels: 2 for "node", 1 for "id" or "Gene symbol", and otherwise 0.
[[nodiscard]] int label_rank(std::string_view heading);
/// Whether it names an end of an edge or a pair, as "from", "node2" and "Terminal B" do.
[[nodiscard]] bool names_end(std::string_view heading);

struct NamedEnds {
  std::size_t first;
  std::size_t second;
  bool are_source_and_target;  ///< Other names, such as "a" and "b", could as well be labels.
};

/// The columns that a header names as the ends of an edge.
[[nodiscard]] std::optional<NamedEnds> named_ends(Fields headings);

enum class Axis : std::uint8_t { kNone, kX, kY, kLongitude, kLatitude };

/// A unit may follow an axis, as in "x (km)", but "x_err" is something else.
[[nodiscard]] Axis axis_named_by(std::string_view heading);

struct NamedAxes {
  std::size_t x;
  std::size_t y;
  bool are_degrees;  ///< Then x is the longitude.
};

/// The first columns that a header names x and y, or else longitude and latitude.
[[nodiscard]] std::optional<NamedAxes> named_axes(Fields headings);

}  // namespace orbweave::io
