#include "io/tables/weight_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/headings.hpp"
#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::io {
namespace {

bool is_reward(const Attribute& attribute) {
  return mentions(attribute.name, Topic::kReward) && weight_rank(attribute.name) == 0;
}

std::vector<std::string_view> names_of(std::span<const Attribute> attributes) {
  std::vector<std::string_view> names(attributes.size());
  std::ranges::transform(attributes, names.begin(), &Attribute::name);
  return names;
}

/// The attribute that ranks highest, if only one does. Those of rank 0 are out.
WeightChoice highest(std::span<const Attribute> attributes, const auto& rank_of) {
  WeightChoice choice;
  int best = 1;
  for (std::size_t index = 0; index < attributes.size(); ++index) {
    const int rank = rank_of(attributes[index]);
    if (rank < best) continue;
    if (rank > best) choice.rivals.clear();
    best = rank;
    choice.index = index;
    choice.rivals.push_back(attributes[index]);
  }
  if (choice.rivals.size() == 1) choice.rivals.clear();
  if (!choice.rivals.empty()) choice.index.reset();
  return choice;
}

}  // namespace

WeightChoice choose_weight(std::span<const Attribute> attributes, bool is_transformed) {
  if (is_transformed && std::ranges::any_of(attributes, is_reward)) {
    // NetworkX and igraph call a confidence "weight" too.
    return highest(attributes, [](const Attribute& attribute) {
      return is_reward(attribute) || is_word(attribute.name, "weight") ? 1 + attribute.is_numeric
                                                                       : 0;
    });
  }
  WeightChoice choice = highest(attributes, [](const Attribute& attribute) {
    if (const int rank = weight_rank(attribute.name); rank > 0) {
      return 2 * rank + attribute.is_numeric;
    }
    return attribute.is_numeric &&
                   (is_reward(attribute) || !mentions(attribute.name, Topic::kNoCost))
               ? 1
               : 0;
  });
  if (!choice.index) return choice;
  const Attribute& best = attributes[*choice.index];
  if (is_reward(best) || (best.is_flag && weight_rank(best.name) == 0)) return {.rivals = {best}};
  return choice;
}

WeightChoice choose_gain(std::span<const Attribute> attributes, std::string_view word) {
  return highest(attributes, [word](const Attribute& attribute) {
    if (const int rank = gain_rank(attribute.name, word); rank > 0)
      return 2 * rank + attribute.is_numeric;
    const bool is_else =
        weight_rank(attribute.name) > 0 || mentions(attribute.name, Topic::kNoCost);
    return attribute.is_numeric && !is_else ? 1 : 0;
  });
}

std::string why_no_cost(const Attribute& rival) {
  return fmt::format("{} is no cost, since {}", quote(rival.name),
                     is_reward(rival) ? "more of it is better" : "it holds only flags, 0 or 1");
}

std::string doubt_about_edges(const WeightChoice& choice) {
  constexpr std::string_view kNameTheWeight =
      "name the weight with --columns FROM,TO,WEIGHT, or none with --columns FROM,TO";
  const std::string cause =
      choice.rivals.size() == 1
          ? why_no_cost(choice.rivals.front())
          : fmt::format("each of {} could be the weight", quote_all(names_of(choice.rivals)));
  const bool has_reward = std::ranges::any_of(choice.rivals, is_reward);
  return fmt::format(
      "{}; {}{}", cause,
      has_reward ? "--weight-transform one-minus, neg-log or inverse makes a cost of a score; "
                 : "",
      kNameTheWeight);
}

std::optional<std::size_t> weight_attribute(const InputText& input,
                                            std::span<const Attribute> attributes,
                                            const ReadOptions& options,
                                            std::vector<std::string>& notes) {
  std::vector<std::string_view> names = names_of(attributes);
  std::optional<std::size_t> index;
  if (options.columns.size() > 2) {
    index = place_of_name(names, options.columns[2]);
    if (!index) {
      input.fail(fmt::format("--columns: the edges have no attribute {}; they have {}",
                             quote(options.columns[2]),
                             names.empty() ? "none" : quote_all(names, kMostNamesToChoose)));
    }
  } else if (options.columns.empty()) {
    const WeightChoice choice =
        choose_weight(attributes, options.weight_transform != WeightTransform::kNone);
    index = choice.index;
    if (!options.ignore_edge_values) {
      if (!choice.rivals.empty()) input.fail(doubt_about_edges(choice));
      if (index && !is_word(names[*index], "weight")) {
        notes.push_back(fmt::format("took the attribute {} for the weight", quote(names[*index])));
      }
    }
  }
  if (index) names.erase(names.begin() + static_cast<std::ptrdiff_t>(*index));
  if (!names.empty()) notes.push_back(fmt::format("ignored the edges' {}", quote_all(names)));
  return options.ignore_edge_values ? std::nullopt : index;
}

std::optional<std::size_t> place_of_name(Fields names, std::string_view name) {
  auto found = std::ranges::find(names, name, label_in);
  if (found == names.end()) found = std::ranges::find(names, lower_case(name), lower_case);
  if (found == names.end()) return std::nullopt;
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace orbweave::io
