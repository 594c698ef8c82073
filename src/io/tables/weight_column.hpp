// Which of the values that an edge carries is its weight: the columns of a table, or the attributes
// of GraphML, GML and NetworkX.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/fields.hpp"
#include "io/text/input_text.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io {

struct Attribute {
  std::string_view name;
  bool is_numeric;
  bool is_flag = false;  ///< Its values are 0, or 0 and 1.
};

struct WeightChoice {
  std::optional<std::size_t> index;  ///< Unset if the edges have no weights.
  /// What stands in the way of a choice: several that could be meant, or one that is no cost.
  std::vector<Attribute> rivals;
};

/// The attribute whose name says that it is the weight, or else the only one that could be, unless
/// that is a flag. A score or a confidence is chosen only if it is to be transformed.
[[nodiscard]] WeightChoice choose_weight(std::span<const Attribute> attributes,
                                         bool is_transformed);

/// The same for values of which more is better, and whose own name is `word`. A cost is never
/// chosen.
[[nodiscard]] WeightChoice choose_gain(std::span<const Attribute> attributes,
                                       std::string_view word);

/// Says why the one rival of a choice is no cost.
[[nodiscard]] std::string why_no_cost(const Attribute& rival);
/// Says why a choice with rivals is none, and which options make one.
[[nodiscard]] std::string doubt_about_edges(const WeightChoice& choice);

/// The choice for the edges of `input`, unless `options.columns` names one or their values are
/// ignored. Throws InputError for a doubt, and notes the attributes that are left unused.
[[nodiscard]] std::optional<std::size_t> weight_attribute(const InputText& input,
                                                          std::span<const Attribute> attributes,
                                                          const ReadOptions& options,
                                                          std::vector<std::string>& notes);

/// The place of `name`, whose case counts only if it must to tell two names apart.
[[nodiscard]] std::optional<std::size_t> place_of_name(Fields names, std::string_view name);

}  // namespace orbweave::io
