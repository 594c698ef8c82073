// How a picture marks each thing, and the list that explains those marks.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/answer/views.hpp"

namespace orbweave::io {

class Canvas;

enum class Figure : std::uint8_t {
  kDisc,
  kSquare,
  kDiamond,
  kTriangle,
  kRing,
  kThickLine,
  kThinLine
};

struct Mark {
  Figure figure;
  std::string_view colour;
};

inline constexpr Mark kAnswerEdgeMark = {Figure::kThickLine, "#1f5fa8"};
inline constexpr Mark kBackgroundMark = {Figure::kThinLine, "#d0d0d0"};
inline constexpr Mark kPassedOverMark = {Figure::kRing, "#d9730d"};
inline constexpr Mark kLeaderMark = {Figure::kThinLine, "#b8860b"};

/// The roles that can meet in one answer differ in figure as well as in colour.
[[nodiscard]] Mark mark_of(VertexRole role);

struct LegendRow {
  Mark mark;
  std::string_view meaning;
};

/// Such as "steiner, cost 60", and what the answer leaves out.
[[nodiscard]] std::string title_of(const Answer& answer);
/// A row for each role and each kind of line that the picture has.
[[nodiscard]] std::vector<LegendRow> legend_of(const Canvas& canvas);

}  // namespace orbweave::io
