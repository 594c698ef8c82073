// The tables of the lists that make up an answer, among which a problem chooses by its shape, and
// of the amounts that only some answers state.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "orbweave/answer.hpp"

namespace orbweave::io {

using Walks = std::vector<std::vector<Vertex>>;

struct ResultList {
  std::string_view name;  ///< In a JSON answer.
  std::variant<std::vector<Vertex> Result::*, std::vector<Edge> Result::*, Walks Result::*> member;
  std::optional<AnswerShape> only_for;      ///< Unset if answers of all shapes have it.
  std::optional<AnswerShape> optional_for;  ///< A file of this shape may leave it out.

  [[nodiscard]] constexpr bool belongs_to(AnswerShape shape) const noexcept {
    return only_for.value_or(shape) == shape;
  }
};

/// In the order of a JSON answer.
inline constexpr std::array kResultLists = {
    ResultList{.name = "vertices", .member = &Result::vertices},
    ResultList{.name = "edges", .member = &Result::edges, .optional_for = AnswerShape::kVertexSet},
    ResultList{.name = "inner_vertices",
               .member = &Result::inner_vertices,
               .only_for = AnswerShape::kSpanningTree},
    ResultList{.name = "walks", .member = &Result::walks, .only_for = AnswerShape::kWalks},
};

struct ResultAmount {
  std::string_view name;  ///< In every format that has it.
  std::optional<Weight> Result::* member;
};

inline constexpr std::array kResultAmounts = {
    ResultAmount{"collected", &Result::collected},
    ResultAmount{"spent", &Result::spent},
    ResultAmount{"weight", &Result::weight},
    ResultAmount{"upper_bound", &Result::upper_bound},
};

/// Stands in a JSON answer for "walks" where there can be only one.
inline constexpr std::string_view kOneWalk = "walk";

}  // namespace orbweave::io
