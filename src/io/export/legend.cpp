#include "io/export/legend.hpp"

#include <algorithm>
#include <set>

#include "io/export/canvas.hpp"
#include "io/text/escape.hpp"
#include "io/text/wording.hpp"

namespace orbweave::io {

Mark mark_of(VertexRole role) {
  switch (role) {
    case VertexRole::kRoot:
      return {Figure::kDiamond, "#222222"};
    case VertexRole::kTerminal:
    case VertexRole::kCentre:
    case VertexRole::kTarget:
    case VertexRole::kInner:
    case VertexRole::kStart:
      return {Figure::kSquare, "#c8372d"};
    case VertexRole::kPrize:
    case VertexRole::kPositive:
    case VertexRole::kGroup:
      return {Figure::kTriangle, "#1b7837"};
    case VertexRole::kSteiner:
    case VertexRole::kConnector:
    case VertexRole::kLeaf:
    case VertexRole::kVisited:
    case VertexRole::kMember:
      break;
  }
  return {Figure::kDisc, kAnswerEdgeMark.colour};
}

std::string title_of(const Answer& answer) {
  std::string title = answer.problem.empty() ? "" : printable(answer.problem) + ", ";
  const Result& result = answer.result;
  title += result.weight ? "weight " + format_weight(*result.weight)
                         : "cost " + format_weight(result.cost);
  if (result.collected) title += ", collected " + format_weight(*result.collected);
  if (result.spent) title += ", spent " + format_weight(*result.spent);
  if (const std::size_t count = left_out_count(answer); count > 0) {
    title += ", " + count_required(count) + " left out";
  }
  return title;
}

std::vector<LegendRow> legend_of(const Canvas& canvas) {
  std::set<VertexRole> roles;
  for (const Vertex v : canvas.vertices()) roles.insert(canvas.role(v));
  std::vector<LegendRow> rows;
  rows.reserve(roles.size());
  for (const VertexRole role : roles) rows.push_back({mark_of(role), role_phrase(role)});
  if (!canvas.passed_over().empty())
    rows.push_back(
        {kPassedOverMark, phrase_if_passed_over(canvas.role(canvas.passed_over().front()))});
  if (!canvas.edges().empty()) rows.push_back({kAnswerEdgeMark, "edge of the answer"});
  if (!canvas.background().empty()) rows.push_back({kBackgroundMark, "rest of the graph"});
  if (std::ranges::any_of(canvas.names(),
                          [](const Caption& name) { return name.leader.has_value(); }))
    rows.push_back({kLeaderMark, "line to a label"});
  return rows;
}

}  // namespace orbweave::io
