// The records of an STP file: edges, terminals, pairs, prizes, groups, weights and coordinates.
#include <fmt/format.h>

#include <algorithm>
#include <map>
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
  if (is_word(keyword, "tp")) return Record::kPairOrPrize;
  if (is_word(keyword, "tg")) return Record::kGroupMember;
  const auto is_d = [](char c) { return c == 'D' || c == 'd'; };
  if (std::ranges::all_of(keyword, is_d)) return Record::kCoordinates;  // One for each dimension.
  return std::nullopt;
}

struct PlacedVertex {
  Vertex vertex;
  Point point;
};

/// A prize or a signed weight.
struct ValuedVertex {
  Vertex vertex;
  Weight value;
  std::uint64_t line_number;
};

struct Membership {
  Vertex vertex;
  std::uint64_t group;
};

/// The values of all records. Each run has its own part of an array, so runs parse side by side.
class Records {
 public:
  Records(const InputText& input, const Survey& survey, const ReadOptions& options)
      : input_(input),
        survey_(survey),
        accepts_signed_weights_(options.accept_signed_weights),
        // A survey that failed early may not have come to the count.
        vertex_count_(survey.vertex_count ? survey.vertex_count->value : kNoVertex),
        syntax_{vertex_count_, survey.has_edge_weights, options.ignore_edge_values},
        edges_(room_for_edges(input, survey.count(Record::kEdge))),
        terminals_(survey.has_signed_weights ? 0 : survey.count(Record::kTerminal)),
        signed_weights_(survey.count(Record::kTerminal) - terminals_.size()),
        pairs_(survey.has_prizes ? 0 : survey.count(Record::kPairOrPrize)),
        prizes_(survey.count(Record::kPairOrPrize) - pairs_.size()),
        members_(survey.count(Record::kGroupMember)),
        vertex_weights_(survey.count(Record::kVertexWeight)),
        places_(survey.count(Record::kCoordinates)) {}

  void parse(const Run& run) {
    switch (*run.kind) {
      case Record::kEdge:
        fill(run, edges_.data(),
             [syntax = syntax_](LineScanner& line, auto) { return syntax.read(line); });
        break;
      case Record::kTerminal:
        parse_terminals(run);
        break;
      case Record::kPairOrPrize:
        parse_pairs_or_prizes(run);
        break;
      case Record::kGroupMember:
        fill(run, members_.data(), [&](LineScanner& line, auto) {
          return Membership{vertex(line), line.integer("the group")};
        });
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
                                     signed_weights_.size() + prizes_.size() + members_.size() +
                                     vertex_weights_.size() + places_.size();
    check_vertex_count(input_, *survey_.vertex_count, most_named,
                       "list them in a NodeWeights section");
    const auto vertex_count = static_cast<Vertex>(vertex_count_);
    Instance instance{.terminals = std::move(terminals_),
                      .labels = Labels::from_one(vertex_count),
                      .fixed_cost = survey_.fixed_cost.value_or(0),
                      .notes = survey_.notes,
                      .pairs = std::move(pairs_),
                      .root = root(),
                      .groups = groups()};
    if (survey_.has_prizes) instance.prizes = by_vertex(prizes_.span(), "prize");
    if (survey_.has_signed_weights)
      instance.signed_weights = by_vertex(signed_weights_.span(), "weight");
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

  void parse_terminals(const Run& run) {
    if (!survey_.has_signed_weights)
      return fill(run, terminals_.data(), [&](LineScanner& line, auto) { return terminal(line); });
    fill(run, signed_weights_.data(), [&](LineScanner& line, auto) {
      return ValuedVertex{vertex(line), line.to_signed_weight(line.word(), "the weight"),
                          line.line_number()};
    });
  }

  void parse_pairs_or_prizes(const Run& run) {
    if (!survey_.has_prizes)
      return fill(run, pairs_.data(), [&](LineScanner& line, auto) { return pair(line); });
    fill(run, prizes_.data(), [&](LineScanner& line, auto) {
      return ValuedVertex{vertex(line), line.weight("the prize"), line.line_number()};
    });
  }

  Vertex vertex(LineScanner& line) const { return read_vertex(line, vertex_count_); }

  Vertex terminal(LineScanner& line) const {
    const Vertex v = vertex(line);
    if (!at_end_of_content(line) && parse_number(LineScanner(line).word())) {
      line.fail(accepts_signed_weights_
                    ? "this terminal has a weight, but the first has none"
                    : fmt::format("a value after a terminal {}", kStatesSignedWeights));
    }
    return v;
  }

  VertexPair pair(LineScanner& line) const {
    const Vertex first = vertex(line);
    const std::string_view second = LineScanner(line).word();
    if (must_be_prize(second, vertex_count_)) {
      line.fail(fmt::format("{} is no vertex from 1 to {}; as a prize, it {}", quote(second),
                            vertex_count_, kStatesPrizes));
    }
    return {first, vertex(line)};
  }

  /// A vertex with no line gets 0.
  [[nodiscard]] std::vector<Weight> by_vertex(std::span<const ValuedVertex> lines,
                                              std::string_view what) const {
    std::vector<Weight> values(vertex_count_);
    std::vector<bool> is_listed(vertex_count_);
    for (const auto& [v, value, line_number] : lines) {
      if (is_listed[v] && values[v] != value) {
        input_.fail(line_number,
                    fmt::format("vertex {} has the {} {} here, and {} on an earlier line", v + 1,
                                what, value, values[v]));
      }
      is_listed[v] = true;
      values[v] = value;
    }
    return values;
  }

  [[nodiscard]] std::optional<Vertex> root() const {
    if (!survey_.root) return std::nullopt;
    const auto [number, line_number] = *survey_.root;
    if (number == 0 || number > vertex_count_) {
      input_.fail(line_number,
                  fmt::format("the root {} is no vertex from 1 to {}", number, vertex_count_));
    }
    return static_cast<Vertex>(number - 1);
  }

  /// In the order of their numbers, which need not be consecutive.
  [[nodiscard]] VertexGroups groups() const {
    std::map<std::uint64_t, std::vector<Vertex>> by_number;
    for (const auto& [v, group] : members_.span()) by_number[group].push_back(v);
    if (const auto& claim = survey_.group_count; claim && claim->value != by_number.size()) {
      input_.fail(claim->line_number,
                  fmt::format("{} groups are declared, but the TG lines name {}", claim->value,
                              by_number.size()));
    }
    VertexGroups groups;
    std::vector<std::uint64_t> numbers;
    numbers.reserve(by_number.size());
    for (auto& [number, members] : by_number) {
      numbers.push_back(number);
      groups.members.push_back(std::move(members));
    }
    groups.labels = Labels::from_integers(std::move(numbers));
    return groups;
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
  bool accepts_signed_weights_;
  std::uint64_t vertex_count_;
  EdgeSyntax syntax_;
  Buffer<Edge> edges_;
  std::vector<Vertex> terminals_;
  Buffer<ValuedVertex> signed_weights_;
  std::vector<VertexPair> pairs_;
  Buffer<ValuedVertex> prizes_;
  Buffer<Membership> members_;
  Buffer<Weight> vertex_weights_;
  Buffer<PlacedVertex> places_;
};

}  // namespace

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  const auto classify = [](LineScanner& line) { return record_for(line.token()); };
  const Survey layout = survey(input, find_runs(team, input, input.lines(), classify), options);
  Records records(input, layout, options);
  parse_in_parallel(team, layout.runs.size(),
                    [&](std::size_t run) { records.parse(layout.runs[run]); });
  if (layout.error) std::rethrow_exception(layout.error);
  return std::move(records).into_listing();
}

}  // namespace orbweave::io::stp
