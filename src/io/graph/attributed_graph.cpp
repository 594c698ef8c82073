#include "io/graph/attributed_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/weights.hpp"
#include "io/graph/markup_limits.hpp"
#include "io/tables/headings.hpp"
#include "io/tables/weight_column.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::io {
namespace {

using graph::NameTable;

constexpr std::string_view kSpacesAndBreaks = " \t\r\n";

std::string_view without_outer_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kSpacesAndBreaks), text.size()));
  return text.substr(0, text.find_last_not_of(kSpacesAndBreaks) + 1);
}

Vertex add_name(NameTable& table, std::string_view name) {
  return table.add(name, NameTable::hash_of(name));
}

/// Spells the names as a table would, so that side files and answers can give them. One that would
/// then be empty, or the same as another, stays as it is.
void tidy_names(std::vector<std::string>& names) {
  NameTable taken;
  for (std::string& name : names) {
    std::string spaced = with_plain_spaces(name);
    std::ranges::replace_if(spaced, [](char c) { return c == '\r' || c == '\t'; }, ' ');
    const std::string_view tidy = without_invisible_ends(spaced);
    if (tidy == name || tidy.empty()) continue;
    if (taken.size() == 0) {
      for (const std::string& other : names) add_name(taken, other);
    }
    if (taken.find(tidy)) continue;
    add_name(taken, tidy);
    name = tidy;
  }
}

/// Puts the vertices in ascending order of their labels, if those are plain integers.
bool label_by_integers(const std::vector<std::string>& names, GraphListing& listing) {
  std::vector<std::uint64_t> numbers;
  for (const std::string& name : names) {
    const std::optional<std::uint64_t> number = parse_integer(name);
    if (!number || std::to_string(*number) != name) return false;
    numbers.push_back(*number);
  }
  std::vector<std::uint64_t> sorted = numbers;
  std::ranges::sort(sorted);
  std::vector<Vertex> ranks(numbers.size());
  std::ranges::transform(numbers, ranks.begin(), [&](std::uint64_t number) {
    return static_cast<Vertex>(std::ranges::lower_bound(sorted, number) - sorted.begin());
  });

  for (Edge& edge : listing.edges.span()) edge = {ranks[edge.u], ranks[edge.v], edge.weight};
  const auto reorder = [&ranks](auto values) {
    const std::vector before(values.begin(), values.end());
    for (std::size_t v = 0; v < before.size(); ++v) values[ranks[v]] = before[v];
  };
  reorder(listing.vertex_weights.span());
  reorder(std::span(listing.instance.signed_weights));
  reorder(std::span(listing.instance.coordinates));
  listing.instance.labels = Labels::from_integers(std::move(sorted));
  return true;
}

}  // namespace

void AttributeColumn::set(std::size_t item, std::string_view text, std::uint64_t line_number) {
  if (item < next_item_) {
    if (!first_flaw_) first_flaw_ = {std::string(text), line_number, /*is_repeat=*/true};
    has_other_flaw_ = true;
    return;
  }
  next_item_ = item + 1;
  ++value_count_;
  if (const auto number = examine(text, line_number)) numbers_.push_back({item, *number});
  if (!keeps_text_) return;
  if (!texts_) texts_.emplace();
  add_name(*texts_, text);
}

void AttributeColumn::set_default(std::string_view text, std::uint64_t line_number) {
  default_number_ = examine(text, line_number);
}

std::optional<double> AttributeColumn::examine(std::string_view text, std::uint64_t line_number) {
  const std::optional<double> number = parse_number(text);
  if (!first_flaw_ && !(number && graph::is_valid(*number))) {
    first_flaw_ = {std::string(text), line_number, /*is_repeat=*/false};
  }
  has_negative_ |= number && *number < 0;
  has_other_flaw_ |= !(number && graph::is_valid(std::abs(*number)));
  has_zero_ |= number == 0;
  has_only_bits_ &= number == 0 || number == 1;
  return number && std::isfinite(*number) ? number : std::nullopt;
}

bool AttributeColumn::is_numeric() const {
  return (!numbers_.empty() || default_number_) && 2 * numbers_.size() >= value_count_;
}

void AttributeColumn::check_weights(const InputText& input, std::string_view what) const {
  if (!first_flaw_) return;
  const auto& [text, line_number, is_repeat] = *first_flaw_;
  if (is_repeat) input.fail(line_number, fmt::format("{} is given twice", what));
  // The text is gone. A scanner that stands before the next line words the fault as in any format.
  std::ignore = LineScanner(input, {{}, line_number + 1}).to_weight(text, what);
}

std::optional<std::size_t> AttributeColumn::for_each_number(
    std::size_t count, kernels::FunctionRef<void(std::size_t, double)> use) const {
  auto next = numbers_.begin();
  for (std::size_t item = 0; item < count; ++item) {
    const bool has_own = next != numbers_.end() && next->item == item;
    const std::optional<double> number = has_own ? next++->value : default_number_;
    if (!number) return item;
    use(item, *number);
  }
  return std::nullopt;
}

AttributedGraph::AttributedGraph(const InputText& input, const ReadOptions& options)
    : input_(input), options_(options) {
  std::vector<std::string>& columns = options_.columns;
  if (columns.size() >= 2 && columns[0] == columns[1]) {
    chosen_names_ = columns[0];
    if (columns.size() == 2) columns.clear();
  } else if (!columns.empty() && !(columns.size() >= 2 && is_word(columns[0], "source") &&
                                   is_word(columns[1], "target"))) {
    input.fail(
        "--columns must start with source,target here, or with the nodes' attribute that names "
        "both ends, as in label,label");
  }
}

void AttributedGraph::set(Owner owner, std::string_view name, std::string_view value,
                          std::uint64_t line_number) {
  value = without_outer_spaces(value);
  if (value.empty()) return;
  const std::size_t item = owner == Owner::kVertex ? vertex_count_ : edges_.size();
  column(owner, name, line_number).set(item, value, line_number);
}

void AttributedGraph::set_default(Owner owner, std::string_view name, std::string_view value,
                                  std::uint64_t line_number) {
  value = without_outer_spaces(value);
  if (!value.empty()) column(owner, name, line_number).set_default(value, line_number);
}

AttributeColumn& AttributedGraph::column(Owner owner, std::string_view name,
                                         std::uint64_t line_number) {
  auto& [names, columns] = owner == Owner::kVertex ? of_vertices_ : of_edges_;
  const Vertex index = add_name(names, name);
  if (index < columns.size()) return columns[index];
  if (columns.size() == kMostAttributes) {
    reject_past_limit(input_, line_number,
                      fmt::format("there are more attributes than the limit of {}", index));
  }
  const bool may_name = is_word(name, "label") || is_word(name, "name") || name == chosen_names_;
  return columns.emplace_back(owner == Owner::kVertex && may_name);
}

Vertex AttributedGraph::number_of(std::string_view id) {
  // Often enough to stop near the memory limit, and too seldom to cost time.
  constexpr std::size_t kItemsBetweenChecks = 1 << 12;
  if ((vertex_count_ + edges_.size()) % kItemsBetweenChecks == 0) {
    input_.check_room(ids_.size(), edges_.size());
  }
  const Vertex number = add_name(ids_, id);
  if (number == vertex_of_id_.size()) vertex_of_id_.push_back(kNoVertex);
  return number;
}

void AttributedGraph::add_vertex(std::string_view id, std::uint64_t line_number) {
  if (id.empty()) input_.fail(line_number, "the node has no id");
  Vertex& vertex = vertex_of_id_[number_of(id)];
  if (vertex != kNoVertex) {
    input_.fail(line_number, fmt::format("a second node has the id {}", quote(id)));
  }
  vertex = vertex_count_++;
}

void AttributedGraph::add_edge(std::string_view source, std::string_view target, bool is_directed,
                               std::uint64_t line_number) {
  if (source.empty() || target.empty()) {
    input_.fail(line_number,
                fmt::format("the edge has no {}", source.empty() ? "source" : "target"));
  }
  edges_.push_back({number_of(source), number_of(target), 1});
  has_arcs_ |= is_directed;
}

GraphListing AttributedGraph::finish(bool prefers_labels) && {
  check_ids();
  GraphListing listing{.vertex_count = vertex_count_};
  std::vector<std::string>& notes = listing.instance.notes;
  if (has_arcs_) notes.emplace_back(kTookArcsAsEdges);
  list_edges(listing);

  is_used_.resize(of_vertices_.columns.size());
  weigh_vertices(listing);
  place_vertices(listing.instance);
  std::vector<std::string> names = name_vertices(prefers_labels, notes);
  note_unused(notes);

  // The labels may be the largest part of a terse file, so all else goes before they are built.
  of_vertices_ = {};
  tidy_names(names);
  if (!label_by_integers(names, listing)) listing.instance.labels = Labels::from_text(names);
  return listing;
}

void AttributedGraph::check_ids() const {
  const auto missing = std::ranges::find(vertex_of_id_, kNoVertex);
  if (missing != vertex_of_id_.end()) {
    input_.fail(
        fmt::format("an edge ends at {}, but no node has that id",
                    quote(ids_.name(static_cast<Vertex>(missing - vertex_of_id_.begin())))));
  }
  if (vertex_count_ == 0) input_.fail("the graph has no nodes");
}

std::optional<Vertex> AttributedGraph::choose_edge_weight(std::vector<std::string>& notes) const {
  const auto& [names, columns] = of_edges_;
  std::vector<Attribute> all;
  std::vector<Attribute> given;
  for (Vertex index = 0; index < names.size(); ++index) {
    const AttributeColumn& column = columns[index];
    all.push_back({names.name(index), column.is_numeric(), column.is_flag()});
    if (column.is_given()) given.push_back(all.back());
  }
  // An attribute that has only its default gives way to any that could be the weight.
  const bool is_open = options_.columns.empty();
  const WeightChoice choice =
      choose_weight(given, options_.weight_transform != WeightTransform::kNone);
  const auto& offered = is_open && (choice.index || !choice.rivals.empty()) ? given : all;
  if (const auto place = weight_attribute(input_, offered, options_, notes)) {
    return names.find(offered[*place].name);
  }
  // A drawing has no other place for its weights, but edges may as well be numbered.
  const std::optional<Vertex> label = names.find("label");
  if (label && columns[*label].is_numeric() && is_open && !options_.ignore_edge_values) {
    input_.fail(
        "the edges' labels are numbers; take them for weights with --columns source,target,label, "
        "or none with --columns source,target");
  }
  return std::nullopt;
}

void AttributedGraph::list_edges(GraphListing& listing) {
  const std::optional<Vertex> index = choose_edge_weight(listing.instance.notes);
  const auto [names, columns] = std::exchange(of_edges_, {});
  std::vector<Edge> edges = std::exchange(edges_, {});
  if (index) {
    const std::string name = quote(names.name(*index));
    columns[*index].check_weights(input_, "the edge's " + name);
    const auto lacking = columns[*index].for_each_number(
        edges.size(), [&](std::size_t edge, double weight) { edges[edge].weight = weight; });
    if (lacking) {
      const Edge& edge = edges[*lacking];
      input_.fail(fmt::format(
          "{} has no {}; give it one, or choose with --columns source,target[,ATTRIBUTE]",
          describe_edge(ids_.name(edge.u), ids_.name(edge.v)), name));
    }
    listing.has_edge_values = true;
  }
  listing.edges = room_for_edges(input_, edges.size());
  std::ranges::transform(edges, listing.edges.data(), [&](const Edge& edge) {
    return Edge{vertex_of_id_[edge.u], vertex_of_id_[edge.v], edge.weight};
  });
}

std::optional<Vertex> AttributedGraph::find_attribute(
    kernels::FunctionRef<bool(std::string_view)> fits) const {
  for (Vertex index = 0; index < of_vertices_.names.size(); ++index) {
    if (fits(of_vertices_.names.name(index))) return index;
  }
  return std::nullopt;
}

std::optional<Vertex> AttributedGraph::attribute_called(std::string_view word,
                                                        std::string_view or_else) const {
  const auto index = find_attribute([&](std::string_view name) { return is_word(name, word); });
  return index ? index : find_attribute([&](auto name) { return is_word(name, or_else); });
}

void AttributedGraph::weigh_vertices(GraphListing& listing) {
  const std::optional<Vertex> index = attribute_called("weight", "cost");
  if (!index || options_.ignore_vertex_weights) return;
  constexpr std::string_view kWayRound = "--node-weight replaces the nodes' weights";
  is_used_[*index] = true;
  const std::string name = quote(of_vertices_.names.name(*index));
  if (!is_word(of_vertices_.names.name(*index), "weight")) {
    listing.instance.notes.push_back(fmt::format("took the nodes' {} for their weights", name));
  }
  const AttributeColumn& weights = of_vertices_.columns[*index];
  const bool are_signed =
      weights.holds_signed_weights() && is_word(of_vertices_.names.name(*index), "weight");
  try {
    if (!are_signed || !options_.accept_signed_weights)
      weights.check_weights(input_, "the node's " + name);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; {}{}", error.what(), kWayRound,
                                 are_signed ? ", and the command mwcs takes signed ones" : ""));
  }
  listing.instance.signed_weights.resize(are_signed ? vertex_count_ : 0);
  listing.vertex_weights = kernels::Buffer<Weight>(are_signed ? 0 : vertex_count_);
  const std::span<Weight> values =
      are_signed ? std::span(listing.instance.signed_weights) : listing.vertex_weights.span();
  const auto lacking = weights.for_each_number(
      vertex_count_, [&](std::size_t v, double weight) { values[v] = weight; });
  if (!lacking) return;
  const auto id = std::ranges::find(vertex_of_id_, *lacking) - vertex_of_id_.begin();
  input_.fail(fmt::format("the node {} has no {}, though others have; {}",
                          quote(ids_.name(static_cast<Vertex>(id))), name, kWayRound));
}

void AttributedGraph::place_vertices(Instance& instance) {
  const auto find = [&](Axis axis) {
    return find_attribute([axis](std::string_view name) { return axis_named_by(name) == axis; });
  };
  for (const auto& [x, y] : {std::pair(find(Axis::kX), find(Axis::kY)),
                             std::pair(find(Axis::kLongitude), find(Axis::kLatitude))}) {
    if (!x || !y) continue;
    std::vector<Point> points(vertex_count_);
    const auto fill = [&](Vertex index, double Point::* axis) {
      return !of_vertices_.columns[index].for_each_number(
          points.size(), [&](std::size_t v, double value) { points[v].*axis = value; });
    };
    if (!fill(*x, &Point::x) || !fill(*y, &Point::y)) continue;
    is_used_[*x] = is_used_[*y] = true;
    instance.coordinates = std::move(points);
    return;
  }
}

const NameTable* AttributedGraph::labels_under(std::optional<Vertex> index) const {
  const NameTable* const texts = index ? of_vertices_.columns[*index].texts() : nullptr;
  return texts != nullptr && texts->size() == vertex_count_ ? texts : nullptr;
}

std::vector<std::string> AttributedGraph::name_vertices(bool prefers_labels,
                                                        std::vector<std::string>& notes) {
  std::vector<std::string> names(vertex_count_);
  for (Vertex id = 0; id < ids_.size(); ++id) names[vertex_of_id_[id]] = ids_.name(id);
  ids_ = {};
  const std::string_view chosen = chosen_names_;
  if (chosen.empty() ? !prefers_labels : chosen == "id") return names;

  const std::optional<Vertex> index =
      chosen.empty() ? attribute_called("label", "name") : of_vertices_.names.find(chosen);
  const std::string attribute = quote(index ? of_vertices_.names.name(*index) : chosen);
  const NameTable* const labels = labels_under(index);
  if (labels == nullptr) {
    const std::string cause = fmt::format("not every node has a {} of its own", attribute);
    if (!chosen.empty()) input_.fail("--columns: " + cause);
    if (index) notes.push_back("named the vertices by id, since " + cause);
    return names;
  }
  is_used_[*index] = true;
  bool differs = false;
  for (Vertex v = 0; v < vertex_count_; ++v) {
    differs |= names[v] != labels->name(v);
    names[v] = labels->name(v);
  }
  if (differs) notes.push_back("named the vertices by " + attribute);
  return names;
}

void AttributedGraph::note_unused(std::vector<std::string>& notes) const {
  std::vector<std::string_view> unused;
  for (Vertex index = 0; index < is_used_.size(); ++index) {
    if (!is_used_[index]) unused.push_back(of_vertices_.names.name(index));
  }
  if (unused.empty()) return;
  notes.push_back(fmt::format("ignored the nodes' {}", quote_all(unused)));
  const std::optional<Vertex> label = attribute_called("label", "name");
  if (label && !is_used_[*label] && labels_under(label) != nullptr && chosen_names_.empty()) {
    notes.back() += fmt::format("; --columns {0},{0} names the vertices by that, and not by id",
                                of_vertices_.names.name(*label));
  }
}

}  // namespace orbweave::io
