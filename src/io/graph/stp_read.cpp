// The records of an STP file: edges, terminals, pairs, vertex weights and coordinates.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/graph/stp.hpp"
#include "kernels/buffer.hpp"

namespace orbweave::io::stp {
namespace {

using kernels::Buffer;

std::optional<Record> record_for(std::string_view keyword) {
  if (is_word(keyword, "e")) return Record::kEdge;
  if (is_word(keyword, "nw")) return Record::kVertexWeight;
  if (is_word(keyword, "t")) return Record::kTerminal;
  if (is_word(keyword, "tp")) return Record::kPair;
  const auto is_d = [](char c) { return c == 'D' || c == 'd'; };
  if (std::ranges::all_of(keyword, is_d)) return Record::kCoordinates;  // One for each dimension.
  return std::nullopt;
}

struct PlacedVertex {
  Vertex vertex;
  Point point;
};

/// The values of all records. Each run has its own part of an array, so runs parse side by side.
class Records {
 public:
  Records(const InputText& input, const Survey& survey, bool ignore_edge_values)
      : input_(input),
        survey_(survey),
        // A survey that failed early may not have come to the count.
        vertex_count_(survey.vertex_count ? survey.vertex_count->value : kNoVertex),
        syntax_{vertex_count_, survey.has_edge_weights, ignore_edge_values},
        edges_(room_for_edges(input, survey.count(Record::kEdge))),
        terminals_(survey.count(Record::kTerminal)),
        pairs_(survey.count(Record::kPair)),
        vertex_weights_(survey.count(Record::kVertexWeight)),
        places_(survey.count(Record::kCoordinates)) {}

  void parse(const Run& run) {
    switch (*run.kind) {
      case Record::kEdge:
        fill(run, edges_.data(),
             [syntax = syntax_](LineScanner& line, auto) { return syntax.read(line); });
        break;
      case Record::kTerminal:
        fill(run, terminals_.data(), [&](LineScanner& line, auto) { return terminal(line); });
        break;
      case Record::kPair:
        fill(run, pairs_.data(), [&](LineScanner& line, auto) { return pair(line); });
        break;
      case Record::kVertexWeight:
        fill(run, vertex_weights_.data(),
             [](LineScanner& line, auto) { return line.weight("the vertex weight"); });
        break;
      case Record::kCoordinates:
        fill(run, places_.data(), [&](LineScanner& line, std::string_view keyword) {
          return PlacedVertex{vertex(line), read_position(line, keyword.size())};
        });
        break;
    }
  }

  /// Call it when all runs are parsed.
  GraphListing into_listing() && {
    const std::uint64_t most_named = 2 * (edges_.size() + pairs_.size()) + terminals_.size() +
                                     vertex_weights_.size() + places_.size();
    check_vertex_count(input_, *survey_.vertex_count, most_named,
                       "list them in a NodeWeights section");
    const auto vertex_count = static_cast<Vertex>(vertex_count_);
    Instance instance{.terminals = std::move(terminals_),
                      .labels = Labels::from_one(vertex_count),
                      .fixed_cost = survey_.fixed_cost.value_or(0),
                      .notes = survey_.notes,
                      .pairs = std::move(pairs_)};
    if (places_.size() > 0) move_coordinates_to(instance);
    return {.instance = std::move(instance),
            .vertex_count = vertex_count,
            .edges = std::move(edges_),
            .vertex_weights = std::move(vertex_weights_),
            .has_edge_values = survey_.has_edge_weights};
  }

 private:
  /// Stores `read_values(line, keyword)` for each record of the run.
  template <typename T, typename ReadValues>
  void fill(const Run& run, T* records, const ReadValues& read_values) const {
    parse_run(input_, run, records, [&](LineScanner& line) {
      const std::string_view keyword = line.token();
      return read_values(line, keyword);
    });
  }

  Vertex vertex(LineScanner& line) const { return read_vertex(line, vertex_count_); }

  Vertex terminal(LineScanner& line) const {
    const Vertex v = vertex(line);
    if (!at_end_of_content(line) && parse_number(LineScanner(line).word())) {
      line.fail(
          "a value after a terminal states a maximum-weight connected subgraph problem, which is "
          "not supported");
    }
    return v;
  }

  VertexPair pair(LineScanner& line) const {
    const Vertex first = vertex(line);
    const std::string_view second = LineScanner(line).word();
    if (const std::optional<double> value = parse_number(second);
        value && (*value != std::floor(*value) || *value < 1 ||
                  *value > static_cast<double>(vertex_count_))) {
      line.fail(fmt::format("{} is no vertex from 1 to {}; as a prize, it {}", quote(second),
                            vertex_count_, kStatesPrizes));
    }
    return {first, vertex(line)};
  }

  void move_coordinates_to(Instance& instance) {
    const Buffer<PlacedVertex> places = std::move(places_);
    std::vector<bool> is_placed(vertex_count_);
    for (const PlacedVertex& placed : places.span()) is_placed[placed.vertex] = true;
    if (const auto gap = std::ranges::find(is_placed, false); gap != is_placed.end()) {
      instance.notes.push_back(fmt::format("ignored the coordinates, since vertex {} has none",
                                           gap - is_placed.begin() + 1));
      return;
    }
    instance.coordinates.resize(vertex_count_);
    for (const auto& [vertex, point] : places.span()) instance.coordinates[vertex] = point;
  }

  const InputText& input_;
  const Survey& survey_;
  std::uint64_t vertex_count_;
  EdgeSyntax syntax_;
  Buffer<Edge> edges_;
  std::vector<Vertex> terminals_;
  std::vector<VertexPair> pairs_;
  Buffer<Weight> vertex_weights_;
  Buffer<PlacedVertex> places_;
};

}  // namespace

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  const auto classify = [](LineScanner& line) { return record_for(line.token()); };
  const Survey layout =
      survey(input, find_runs(team, input, input.lines(), classify), options.accept_pairs);
  Records records(input, layout, options.ignore_edge_values);
  parse_in_parallel(team, layout.runs.size(),
                    [&](std::size_t run) { records.parse(layout.runs[run]); });
  if (layout.error) std::rethrow_exception(layout.error);
  return std::move(records).into_listing();
}

}  // namespace orbweave::io::stp
