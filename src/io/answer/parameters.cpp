#include "io/answer/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <ranges>
#include <stdexcept>

#include "io/bytes/input_bytes.hpp"
#include "io/text/wording.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io {
namespace {

constexpr auto kNamesOfFormats = std::to_array<Named<Format>>({
    {"stp", Format::kStp},
    {"metis", Format::kMetis},
    {"dimacs", Format::kDimacs},
    {"matrix-market", Format::kMatrixMarket},
    {"edge-list", Format::kEdgeList},
    {"points", Format::kPoints},
    {"tsplib", Format::kTsplib},
    {"owg", Format::kOwg},
    {"graphml", Format::kGraphml},
    {"gml", Format::kGml},
    {"or-library", Format::kOrLibrary},
    {"sif", Format::kSif},
    {"matrix", Format::kMatrix},
});

constexpr auto kNamesOfTransforms = std::to_array<Named<WeightTransform>>({
    {"one-minus", WeightTransform::kOneMinus},
    {"neg-log", WeightTransform::kNegLog},
    {"inverse", WeightTransform::kInverse},
    {"none", WeightTransform::kNone},
});

constexpr kind::Word<Format> kFormatWord = {&Parameters::format, kNamesOfFormats};
constexpr kind::Word<WeightTransform> kTransformWord = {&Parameters::weight_transform,
                                                        kNamesOfTransforms};

template <auto Member>
std::string show_as_given(const Instance& /*instance*/, const Parameters& given) {
  return given.*Member ? "as given, not the graph's own" : "";
}

/// The graph's own pairs are demands too.
std::string show_pairs(const Instance& instance, const Parameters& given) {
  if (!given.pairs && instance.pairs.empty()) return "";
  return count_of(instance.pairs.size(), "pair", "pairs");
}

std::string show_sources_and_sinks(const Instance& /*instance*/, const Parameters& given) {
  if (!given.sources || !given.sinks) return "";
  return count_of(given.sources->size(), "source", "sources") + ", " +
         count_of(given.sinks->size(), "sink", "sinks");
}

std::string show_odd(const Instance& /*instance*/, const Parameters& given) {
  return given.odd ? count_of(given.odd->size(), "odd vertex", "odd vertices") : "";
}

std::string show_targets(const Instance& /*instance*/, const Parameters& given) {
  return given.targets ? count_vertices(given.targets->size()) : "";
}

std::string show_diameter(const Instance& /*instance*/, const Parameters& given) {
  return given.diameter ? fmt::format("at most {}", *given.diameter) : "";
}

std::string show_hops(const Instance& instance, const Parameters& given) {
  if (!given.root || !given.hops) return "";
  return fmt::format("at most {} from {}", *given.hops, instance.labels.name(*given.root));
}

/// The graph's own prizes and root count too.
std::string show_prizes(const Instance& instance, const Parameters& /*given*/) {
  if (instance.prizes.empty()) return "";
  const auto count = std::ranges::count_if(instance.prizes, [](Weight prize) { return prize > 0; });
  return fmt::format(
      "{} in all, on {}",
      format_weight(std::accumulate(instance.prizes.begin(), instance.prizes.end(), 0.0)),
      count_vertices(static_cast<std::size_t>(count)));
}

std::string show_root(const Instance& instance, const Parameters& /*given*/) {
  return instance.root ? instance.labels.name(*instance.root) : "";
}

std::string show_trees(const Instance& /*instance*/, const Parameters& given) {
  return given.trees ? fmt::format("at most {}", *given.trees) : "";
}

std::string show_groups(const Instance& instance, const Parameters& /*given*/) {
  const std::vector<std::vector<Vertex>>& groups = instance.groups.members;
  if (groups.empty()) return "";
  const auto [least, most] = std::ranges::minmax(groups | std::views::transform(std::ranges::size));
  return fmt::format("{}, of {}{}", groups.size(),
                     least == most ? "" : fmt::format("{} to ", least), count_vertices(most));
}

template <auto Member>
std::string show_amount(const Instance& /*instance*/, const Parameters& given) {
  return given.*Member ? format_weight(*(given.*Member)) : "";
}

template <auto Member>
std::string show_file(const Instance& /*instance*/, const Parameters& given) {
  return given.*Member ? input_name(*(given.*Member)) : "";
}

std::string show_components(const Instance& /*instance*/, const Parameters& given) {
  return given.components == Components::kOne ? "" : std::string(to_string(given.components));
}

template <const auto& Kind>
std::string show_word(const Instance& /*instance*/, const Parameters& given) {
  return std::string(Kind.name_in(given));
}

std::string show_columns(const Instance& /*instance*/, const Parameters& given) {
  return given.columns ? fmt::format("{}", fmt::join(*given.columns, ", ")) : "";
}

std::string show_instance(const Instance& /*instance*/, const Parameters& given) {
  return given.instance ? std::to_string(*given.instance) : "";
}

std::string show_skip_unknown(const Instance& /*instance*/, const Parameters& given) {
  return given.skip_unknown ? "without the labels that the graph lacks" : "";
}

}  // namespace

std::span<const Named<Format>> format_names() {
  return kNamesOfFormats;
}

std::span<const Parameter> parameter_table() {
  static const std::vector<Parameter> table = {
      {.name = "terminals",
       .option = "--terminals",
       .kind = kind::VertexList{&Parameters::terminals, read_terminals},
       .help = "The terminals, in place of the graph's own: a label on each line",
       .in_verification = {"terminals", show_as_given<&Parameters::terminals>}},
      {.name = "pairs",
       .option = "--pairs",
       .kind = kind::PairList{&Parameters::pairs, read_pairs},
       .help = "Pairs to connect, in place of the graph's own: two labels on each line",
       .replaces = {"sources", "sinks", "odd"},
       .in_summary = {"demands", show_pairs},
       .in_verification = {"pairs", show_as_given<&Parameters::pairs>}},
      {.name = "sources",
       .option = "--sources",
       .kind = kind::VertexList{&Parameters::sources, read_sources, /*is_set=*/false},
       .help = "Each tree gets as many of these as of the sinks: a label on each line",
       .replaces = {"pairs", "odd"},
       .in_summary = {"demands", show_sources_and_sinks}},
      {.name = "sinks",
       .option = "--sinks",
       .kind = kind::VertexList{&Parameters::sinks, read_sinks, /*is_set=*/false},
       .help = "The sinks that go with --sources",
       .replaces = {"pairs", "odd"}},
      {.name = "odd",
       .option = "--odd",
       .kind = kind::VertexList{&Parameters::odd, read_terminals},
       .help = "Each tree gets an even number of these: a label on each line",
       .replaces = {"pairs", "sources", "sinks"},
       .in_summary = {"demands", show_odd}},
      {.name = "targets",
       .option = "--dominate",
       .kind =
           kind::VertexList{
               .member = &Parameters::targets, .read = read_terminals, .may_be_empty = false},
       .help = "The vertices to dominate (default: all): a label on each line",
       .in_summary = {"to dominate", show_targets}},
      {.name = "diameter",
       .option = "--diameter",
       .kind = kind::Count{&Parameters::diameter},
       .help = "The most edges on any path in the tree",
       .replaces = {"root", "hops"},
       .in_summary = {"diameter", show_diameter}},
      {.name = "root",
       .option = "--root",
       .kind = kind::OneVertex{&Parameters::root},
       .help = "A vertex that the answer must hold",
       .replaces = {"diameter"},
       .in_summary = {"root", show_root}},
      {.name = "hops",
       .option = "--hops",
       .kind = kind::Count{&Parameters::hops},
       .help = "With --root, in place of --diameter: the most edges on any path from the root",
       .replaces = {"diameter"},
       .in_summary = {"hops", show_hops}},
      {.name = "prizes_file",
       .option = "--prizes",
       .kind = kind::FileName{&Parameters::prizes_file, "prizes"},
       .help = "The prizes, in place of the graph's own: 'label prize' on each line",
       .in_summary = {"prizes", show_prizes},
       .in_verification = {"prizes from", show_file<&Parameters::prizes_file>}},
      {.name = "trees",
       .option = "--trees",
       .kind = kind::Ordinal{&Parameters::trees},
       .help = "Allow a forest of at most so many trees (default: 1)",
       .in_summary = {"trees", show_trees}},
      {.name = "budget",
       .option = "--budget",
       .kind = kind::Amount{&Parameters::budget},
       .help = "Collect the most prize by edges and vertices that weigh at most so much",
       .in_summary = {"budget", show_amount<&Parameters::budget>}},
      {.name = "groups_file",
       .option = "--groups",
       .kind = kind::FileName{&Parameters::groups_file, "groups"},
       .help = "The groups, in place of the graph's own: 'label group' on each line",
       .in_summary = {"groups", show_groups},
       .in_verification = {"groups from", show_file<&Parameters::groups_file>}},
      {.name = "node_weight",
       .option = "--node-weight",
       .kind = kind::Amount{&Parameters::node_weight, /*may_be_negative=*/true},
       .help = "The weight of every vertex, in place of the graph's own",
       .is_common = true,
       .in_verification = {"node weight", show_amount<&Parameters::node_weight>}},
      {.name = "node_weights_file",
       .option = "--node-weights",
       .kind = kind::FileName{&Parameters::node_weights_file, "vertex weights"},
       .help = "Weights for some or all vertices: 'label weight' on each line",
       .is_common = true,
       .in_verification = {"node weights", show_file<&Parameters::node_weights_file>}},
      {.name = "radius",
       .option = "--radius",
       .kind = kind::Amount{&Parameters::radius},
       .help = "For points: join those that are at most so far apart, and no others",
       .is_common = true,
       .in_summary = {"radius", show_amount<&Parameters::radius>}},
      {.name = "components",
       .option = "--components",
       .kind = kind::Scope{&Parameters::components},
       .help = "For a graph in several pieces: each, or the largest alone",
       .is_common = true,
       .in_summary = {"components", show_components}},
      {.name = "format",
       .option = "--format",
       .kind = kFormatWord,
       .help = "stp, metis, dimacs, matrix-market, edge-list, points, tsplib, owg, graphml, gml, "
               "or-library, sif or matrix (default: by content)",
       .is_common = true,
       .in_verification = {"format", show_word<kFormatWord>}},
      {.name = "columns",
       .option = "--columns",
       .kind = kind::Columns{&Parameters::columns},
       .help = "The columns of an edge table, by heading or by number from 1",
       .is_common = true,
       .in_verification = {"columns", show_columns}},
      {.name = "weight_transform",
       .option = "--weight-transform",
       .kind = kTransformWord,
       .help = "Turn an edge's confidence x into a cost: one-minus, neg-log or inverse",
       .is_common = true,
       .in_verification = {"transform", show_word<kTransformWord>}},
      {.name = "instance",
       .option = "--instance",
       .kind = kind::Ordinal{&Parameters::instance},
       .help = "One of several instances in the file, from 1",
       .is_common = true,
       .in_verification = {"instance", show_instance}},
      {.name = "skip_unknown",
       .option = "--skip-unknown",
       .kind = kind::Switch{&Parameters::skip_unknown},
       .help = "Leave out the labels in side files that the graph lacks",
       .is_common = true,
       .in_verification = {"side files", show_skip_unknown}},
  };
  return table;
}

const Parameter* find_parameter(std::string_view name) {
  const std::span table = parameter_table();
  const auto row = std::ranges::find(table, name, &Parameter::name);
  return row == table.end() ? nullptr : &*row;
}

const Parameter& parameter_named(std::string_view name) {
  if (const Parameter* const row = find_parameter(name)) return *row;
  throw std::logic_error(fmt::format("there is no parameter '{}'", name));
}

bool Parameter::is_set(const Parameters& parameters) const {
  const Parameters unset;
  return std::visit([&](const auto& own) { return parameters.*own.member != unset.*own.member; },
                    kind);
}

bool Parameter::is_list() const noexcept {
  return std::holds_alternative<kind::VertexList>(kind) ||
         std::holds_alternative<kind::PairList>(kind);
}

void Parameter::copy(const Parameters& from, Parameters& to) const {
  std::visit([&](const auto& own) { to.*own.member = from.*own.member; }, kind);
}

}  // namespace orbweave::io
