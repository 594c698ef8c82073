// Picks the format to write, and says what that cannot hold.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <limits>

#include "graph/points.hpp"
#include "io/bytes/limits.hpp"
#include "io/bytes/output_file.hpp"
#include "io/graph/assemble.hpp"
#include "io/graph/detect.hpp"
#include "io/graph/owg.hpp"
#include "io/write/writers.hpp"
#include "kernels/plane.hpp"
#include "orbweave/io.hpp"
#include "orbweave/machine.hpp"

namespace orbweave {
namespace io {
namespace {

enum Holds : std::uint8_t {
  kEdges = 1,
  kLabels = 2,
  kVertexWeights = 4,
  kSteinerData = 8,  ///< Terminals, pairs, prizes, signed weights, groups and a fixed cost.
  kCoordinates = 16,
};

struct GraphWriter {
  Format format;
  std::string_view description;
  unsigned holds;
  void (*write)(Output&, const Instance&, char delimiter);
};

template <void (*Write)(Output&, const Instance&)>
void without_delimiter(Output& out, const Instance& instance, char /*delimiter*/) {
  Write(out, instance);
}

constexpr auto kGraphWriters = std::to_array<GraphWriter>({
    {Format::kStp, "STP", kEdges | kVertexWeights | kSteinerData | kCoordinates,
     without_delimiter<write_stp>},
    {Format::kMetis, "METIS", kEdges | kVertexWeights, without_delimiter<write_metis>},
    {Format::kDimacs, "DIMACS", kEdges | kVertexWeights, without_delimiter<write_dimacs>},
    {Format::kMatrixMarket, "Matrix Market", kEdges, without_delimiter<write_matrix_market>},
    {Format::kEdgeList, "an edge list", kEdges | kLabels, write_edge_list},
    {Format::kPoints, "a point set", kVertexWeights | kCoordinates, write_points},
    {Format::kTsplib, "TSPLIB", kCoordinates, without_delimiter<write_tsplib>},
    {Format::kOwg, "OWG", kEdges | kLabels | kVertexWeights | kSteinerData | kCoordinates,
     without_delimiter<owg::write>},
});

/// Null for a format that is only read.
const GraphWriter* writer_of(Format format) {
  const auto* const writer = std::ranges::find(kGraphWriters, format, &GraphWriter::format);
  return writer == kGraphWriters.end() ? nullptr : writer;
}

bool is_numbered_from_one(const Labels& labels) {
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (labels.name(v) != std::to_string(v + 1)) return false;
  }
  return true;
}

Instance as_complete_graph(Instance points) {
  const kernels::Plane plane(points.coordinates, *points.distance);
  const std::uint64_t edge_count = std::uint64_t{plane.size()} * (plane.size() - 1) / 2;
  check_memory("the complete graph of the points would take",
               bytes_to_read(plane.size(), std::min(edge_count, kMostEdges)), usable_memory());
  std::vector<Edge> edges;
  edges.reserve(edge_count);
  for (Vertex u = 0; u < plane.size(); ++u) {
    for (Vertex v = u + 1; v < plane.size(); ++v) edges.push_back({u, v, plane.distance(u, v)});
  }
  const Graph& bare = points.graph;
  points.graph = Graph::from_edges(
      plane.size(), edges,
      bare.has_vertex_weights() ? bare.csr().vertex_weights : std::span<const Weight>());
  points.distance.reset();
  return points;
}

void note_losses(const GraphWriter& writer, const Instance& instance,
                 std::vector<std::string>& notes) {
  std::vector<std::string_view> lost;
  const auto note_if = [&](Holds what, bool is_there, std::string_view name) {
    if ((writer.holds & what) == 0 && is_there) lost.push_back(name);
  };
  note_if(kEdges, instance.graph.edge_count() > 0, "the edges");
  note_if(kVertexWeights, instance.graph.has_vertex_weights(), "the vertex weights");
  note_if(kSteinerData, !instance.terminals.empty() && instance.pairs.empty(), "the terminals");
  note_if(kSteinerData, !instance.pairs.empty(), "the pairs");
  note_if(kSteinerData, !instance.prizes.empty(), "the prizes");
  note_if(kSteinerData, instance.root.has_value(), "the root");
  note_if(kSteinerData, !instance.signed_weights.empty(), "the signed weights");
  note_if(kSteinerData, !instance.groups.members.empty(), "the groups");
  note_if(kSteinerData, instance.fixed_cost != 0, "the fixed cost");
  note_if(kCoordinates, !instance.coordinates.empty(), "the coordinates");
  if (!lost.empty()) {
    notes.push_back(fmt::format("{} cannot hold {}", writer.description, fmt::join(lost, ", or ")));
  }
  if ((writer.holds & kLabels) == 0 && !is_numbered_from_one(instance.labels)) {
    notes.push_back(fmt::format(
        "{} cannot hold the labels: the vertices are numbered from 1, {}", writer.description,
        instance.labels.all_integers() ? "in rising order"
                                       : "in the order of their first mention"));
  }
}

/// What Orbweave reads back, but METIS's own programs refuse or misread.
void note_metis_limits(const Graph& graph, std::vector<std::string>& notes) {
  const auto note_if = [&](bool is_there, std::string_view what) {
    if (is_there) notes.push_back(fmt::format("{}, which METIS's own programs do not read", what));
  };
  const Csr& csr = graph.csr();
  const auto is_too_large = [](Weight weight) {
    return weight > std::numeric_limits<std::int32_t>::max();
  };
  note_if(!graph.has_integer_weights(), "kept the weights' fractions");
  note_if(std::ranges::count(csr.edge_weights, 0) > 0, "kept the edges of weight zero");
  note_if(graph.edge_count() == 0, "wrote a graph with no edges");
  if (std::ranges::any_of(csr.edge_weights, is_too_large) ||
      std::ranges::any_of(csr.vertex_weights, is_too_large)) {
    notes.emplace_back("kept the weights of 2^31 or more, which only a 64-bit METIS reads");
  }
}

void note_changes(const GraphWriter& writer, const Instance& instance,
                  std::vector<std::string>& notes) {
  const Format format = writer.format;
  if ((writer.holds & kEdges) == 0 && !instance.distance) {
    notes.push_back(fmt::format("the distances become Euclidean ones between the coordinates{}",
                                format == Format::kTsplib ? ", rounded to whole numbers" : ""));
  }
  if (format == Format::kTsplib && instance.distance == Distance::kExact) {
    notes.emplace_back("TSPLIB cannot hold exact distances: it rounds them to whole numbers");
  }
  if (format == Format::kPoints && instance.distance == Distance::kRounded) {
    notes.emplace_back("a point set cannot hold rounded distances: they become exact");
  }
  if (format == Format::kStp && !is_numbered_from_one(instance.groups.labels)) {
    notes.emplace_back("STP cannot hold the groups' names: they are numbered from 1");
  }
  if (format == Format::kMetis) note_metis_limits(instance.graph, notes);
  if (const std::size_t count = format == Format::kEdgeList ? count_isolated(instance.graph) : 0) {
    notes.push_back(fmt::format(
        "an edge list cannot hold a vertex with no edge: gave a loop to each of the {}", count));
  }
}

}  // namespace

}  // namespace io

Format format_to_write(const std::filesystem::path& file) {
  const std::string extension = io::format_extension(file);
  if (extension == ".txt") return Format::kEdgeList;
  if (extension == ".col" || extension == ".clq" || extension == ".dimacs") return Format::kDimacs;
  return io::format_hinted_by(extension);
}

std::vector<std::string> write(const std::filesystem::path& file, const Instance& instance,
                               Format format) {
  const Format named = format_to_write(file);
  if (format == Format::kAuto) format = named;
  if (format == Format::kAuto) {
    throw InputError(
        fmt::format("{}: its name does not tell which format to write", file.string()));
  }
  const io::GraphWriter* const writer = io::writer_of(format);
  if (writer == nullptr) {
    throw InputError(
        fmt::format("{}: a graph can be read in that format, but not written; choose another, such "
                    "as .stp, .csv or .owg",
                    file.string()));
  }
  io::check_instance(instance);
  const bool holds_edges = (writer->holds & io::kEdges) != 0;
  if (!holds_edges && instance.coordinates.empty()) {
    throw InputError(
        fmt::format("{} holds only coordinates, and the graph has none", writer->description));
  }
  if (!holds_edges) graph::check_points({instance.coordinates});

  std::vector<std::string> notes;
  std::optional<Instance> complete;
  if (instance.distance && holds_edges && format != Format::kOwg) {
    complete = io::as_complete_graph(instance);
    notes.push_back(fmt::format("{} cannot hold a point set: wrote the {} edges between the points",
                                writer->description, complete->graph.edge_count()));
  }
  const Instance& written = complete ? *complete : instance;
  io::note_losses(*writer, written, notes);
  io::note_changes(*writer, written, notes);

  // Their content may fit another format too.
  if ((format == Format::kPoints || format == Format::kMetis) && named != format) {
    notes.push_back(fmt::format("its name does not show its format, so read it with --format {}",
                                format == Format::kMetis ? "metis" : "points"));
  } else if (named != Format::kAuto && io::writer_of(named) == nullptr) {
    notes.push_back(fmt::format("wrote {}, though its name says otherwise", writer->description));
  }

  const std::string extension = io::format_extension(file);
  io::OutputFile out(file);
  writer->write(out, written, extension == ".csv" ? ',' : extension == ".tsv" ? '\t' : ' ');
  out.commit();
  return notes;
}

}  // namespace orbweave
