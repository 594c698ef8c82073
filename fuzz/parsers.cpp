#include "fuzz/parsers.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <string>

#include "io/answer/runs.hpp"
#include "io/batch/results.hpp"
#include "io/bytes/descriptor.hpp"
#include "io/text/escape.hpp"
#include "orbweave/answer.hpp"
#include "orbweave/io.hpp"

namespace orbweave::fuzz {
namespace {

/// A file that lives in memory.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes = {}) : number_(memfd_create("fuzz", MFD_CLOEXEC)) {
    io::Descriptor::duplicate(number_).write(bytes);
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(number_); }

  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(number_); }

 private:
  int number_;
};

void require(bool holds, const std::string& property) {
  if (!holds) throw std::logic_error("this does not hold: " + property);
}

/// What `parse` returns, or nothing if it refuses the input as it should.
template <typename Parse>
auto unless_refused(const Parse& parse) -> std::optional<decltype(parse())> {
  try {
    return parse();
  } catch (const Error& error) {
    require(io::printable(error.what()) == error.what(), "a message is one printable line");
    return std::nullopt;
  }
}

ReadOptions lenient(Format format) {
  constexpr std::uint64_t kMemoryLimit = 1 << 20;  // Larger graphs would only slow the fuzzer.
  return {.threads = 1,
          .accept_pairs = true,
          .format = format,
          .accept_points = true,
          .memory_limit = kMemoryLimit,
          .accept_prizes = true,
          .accept_signed_weights = true,
          .accept_groups = true};
}

Instance copy_through(Format format, const Instance& instance) {
  const MemoryFile file;
  write(file.path(), instance, format);
  ReadOptions options = lenient(format);
  options.memory_limit.reset();
  return read(file.path(), options);
}

bool has_same_rows(const Graph& a, const Graph& b) {
  return std::ranges::equal(a.csr().offsets, b.csr().offsets) &&
         std::ranges::equal(a.csr().heads, b.csr().heads) &&
         std::ranges::equal(a.csr().edge_weights, b.csr().edge_weights);
}

bool states_the_same(const Instance& a, const Instance& b) {
  return a.terminals == b.terminals && a.pairs == b.pairs && a.prizes == b.prizes &&
         a.root == b.root && a.signed_weights == b.signed_weights &&
         a.groups.members == b.groups.members && a.fixed_cost == b.fixed_cost;
}

void check_labelled_copy(const Instance& instance, const Instance& copy) {
  const Graph& graph = instance.graph;
  require(copy.graph.vertex_count() == graph.vertex_count() &&
              copy.graph.edge_count() == graph.edge_count(),
          "a copy has the same size");
  const auto twin = [&](Vertex v) {
    return copy.labels.find(instance.labels.name(v)).value_or(kNoVertex);
  };
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    require(twin(u) != kNoVertex, "a copy has the same labels");
    for (const Vertex v : graph.neighbours(u)) {
      require(copy.graph.edge_weight(twin(u), twin(v)) == graph.edge_weight(u, v),
              "a copy has the same edges");
    }
  }
}

/// Whether the instance can be written in the format that it was read in.
bool has_writer(Format format, const Instance& instance) {
  if (format == Format::kTsplib) return instance.distance.has_value();
  return format > Format::kAuto && format < Format::kOwg;
}

void check_copies(const Instance& instance, Format format) {
  const Instance binary = copy_through(Format::kOwg, instance);
  check_labelled_copy(instance, binary);
  require(states_the_same(binary, instance) && binary.distance == instance.distance,
          "OWG holds all");
  if (!has_writer(format, instance)) return;
  if (format == Format::kEdgeList || format == Format::kMatrixMarket) {
    // The writer refuses what it cannot write, and the reader must take all else.
    const MemoryFile file;
    if (unless_refused([&] { return write(file.path(), instance, Format::kEdgeList); })) {
      check_labelled_copy(instance, read(file.path(), {.threads = 1}));
    }
  }
  if (format == Format::kEdgeList) return;
  const Instance copy = copy_through(format, instance);
  require(has_same_rows(instance.graph, copy.graph), "a copy has the same rows");
  require(format != Format::kStp || states_the_same(instance, copy),
          "a copy states the same problem");
  require(std::ranges::equal(instance.graph.csr().vertex_weights, copy.graph.csr().vertex_weights),
          "a copy has the same vertex weights");
  require(std::ranges::equal(instance.coordinates, copy.coordinates,
                             [](Point a, Point b) { return a.x == b.x && a.y == b.y; }),
          "a copy has the same coordinates");
}

void check_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) {
    require(io::printable(note) == note, "a note is one printable line");
  }
}

/// The size of the input chooses the options, so that a seed is a plain file.
ReadOptions options_for(Format format, std::size_t size) {
  ReadOptions options = lenient(format);
  options.ignore_edge_values = size % 4 == 3;
  if (size % 16 == 5) options.weight_transform = WeightTransform::kInverse;
  if (size % 16 == 9) options.columns = {"name", "name", "length"};
  if (size % 16 == 13) options.columns = {"2", "1"};
  if (size % 8 == 2) options.accept_pairs = false;
  if (size % 8 == 4) options.accept_prizes = options.accept_signed_weights = false;
  if (size % 16 == 14) options.instance = 2;
  return options;
}

template <Format Kind>
void feed_graph(std::string_view bytes) {
  const MemoryFile file(bytes);
  const ReadOptions options = options_for(Kind, bytes.size());
  if (const auto instance = unless_refused([&] { return read(file.path(), options); })) {
    check_notes(instance->notes);
    check_copies(*instance, Kind);
  }
}

/// No mutation would keep the checksum right, so it is made right.
void feed_owg(std::string_view bytes) {
  constexpr std::size_t kChecksumAt = 12;
  constexpr std::size_t kCheckedFrom = 16;
  std::string sealed(bytes);
  if (sealed.size() >= kCheckedFrom) {
    const auto checksum = static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef*>(sealed.data()) + kCheckedFrom,
                sealed.size() - kCheckedFrom));
    std::memcpy(&sealed[kChecksumAt], &checksum, sizeof checksum);
  }
  feed_graph<Format::kOwg>(sealed);
}

const std::array<Labels, 2>& sample_labels() {
  static const std::array labels = {Labels::from_one(4),
                                    Labels::from_text({"a", "b", "Le Mans", "source"})};
  return labels;
}

void feed_side_file(std::string_view bytes) {
  using ReadList = std::vector<Vertex> (*)(const std::filesystem::path&, const Labels&,
                                           const ReadOptions&, std::vector<std::string>&);
  const MemoryFile file(bytes);
  const std::string path = file.path();
  const ReadOptions options{.skip_unknown = bytes.size() % 2 == 1};
  std::vector<std::string> notes;
  for (const Labels& labels : sample_labels()) {
    const auto exists = [&](Vertex v) { return v < labels.size(); };
    for (const ReadList read_list :
         std::array<ReadList, 3>{read_terminals, read_sources, read_sinks}) {
      const auto list = unless_refused([&] { return read_list(path, labels, options, notes); });
      require(!list || (!list->empty() && std::ranges::all_of(*list, exists)), "vertices exist");
    }
    if (const auto pairs =
            unless_refused([&] { return read_pairs(path, labels, options, notes); })) {
      for (const auto& [u, v] : *pairs) require(exists(u) && exists(v), "ends exist");
    }
    const auto weights = unless_refused([&] {
      return read_vertex_weights(path, labels, std::vector<Weight>(labels.size()), options, notes);
    });
    require(!weights || std::ranges::min(*weights) >= 0, "no weight is negative");
    const auto prizes = unless_refused([&] { return read_prizes(path, labels, options, notes); });
    require(!prizes || std::ranges::min(*prizes) >= 0, "no prize is negative");
    const auto scores = unless_refused([&] {
      return read_signed_weights(path, labels, std::vector<Weight>(labels.size()), options, notes);
    });
    require(!scores || std::ranges::all_of(*scores, [](Weight w) { return std::isfinite(w); }),
            "signed weights are finite");
    const VertexGroups groups = unless_refused([&] {
                                  return read_groups(path, labels, options, notes);
                                }).value_or(VertexGroups());
    for (const std::vector<Vertex>& group : groups.members)
      require(!group.empty() && std::ranges::all_of(group, exists), "members exist");
  }
  check_notes(notes);
}

void feed_coordinates(std::string_view bytes) {
  const MemoryFile file(bytes);
  const ReadOptions options{.skip_unknown = bytes.size() % 2 == 1};
  const auto is_finite = [](Point at) { return std::isfinite(at.x) && std::isfinite(at.y); };
  std::vector<std::string> notes;
  for (const Labels& labels : sample_labels()) {
    const auto points =
        unless_refused([&] { return read_coordinates(file.path(), labels, options, notes); });
    require(!points || (points->size() == labels.size() && std::ranges::all_of(*points, is_finite)),
            "each vertex has a finite point");
  }
  check_notes(notes);
}

void feed_answer(std::string_view bytes) {
  const MemoryFile file(bytes);
  const auto opened = unless_refused([&] { return AnswerFile(file.path()); });
  if (!opened) return;
  const auto shape = static_cast<AnswerShape>(bytes.size() % 4);
  for (const Labels& labels : sample_labels()) {
    const auto answer = unless_refused([&] { return opened->read(labels, shape); });
    if (!answer || answer->problem.empty()) continue;
    const MemoryFile copy_file;
    write_answer(copy_file.path(), {Graph::from_edges(labels.size(), {}, {}, 1), {}, labels},
                 *answer);
    const Result copy = AnswerFile(copy_file.path()).read(labels, shape).result;
    require(copy.cost == answer->result.cost && copy.vertices == answer->result.vertices &&
                copy.edges == answer->result.edges && copy.walks == answer->result.walks,
            "a copy is the same answer");
  }
}

void feed_manifest(std::string_view bytes) {
  const MemoryFile file(bytes);
  const auto jobs = unless_refused([&] { return io::read_manifest(file.path()); });
  std::set<std::string> keys;
  for (const io::ManifestJob& job : jobs.value_or(std::vector<io::ManifestJob>())) {
    require(keys.insert(job.key).second, "keys are distinct");
    const std::string row = io::failed_row(job, 2, bytes).text;
    require(row.find('\n') == row.size() - 1, "a row is one line");
  }
}

/// Results are read only from a file with a name.
void feed_results(std::string_view bytes) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("orbweave-fuzz-" + std::to_string(getpid()));
  io::Descriptor::open(file, O_WRONLY | O_CREAT | O_TRUNC).write(bytes);
  if (auto results = unless_refused([&] { return io::ResultsFile(file); })) {
    results->append(io::failed_row({.key = "new"}, 3, "failed"));
    require(io::ResultsFile(file).find("new") != nullptr, "a row reads back");
    results->drop({"new"});
    require(results->find("new") == nullptr, "a dropped row is gone");
  } else {
    require(std::filesystem::file_size(file) == bytes.size(), "a foreign file is left alone");
  }
  std::filesystem::remove(file);
}

void feed_runs(std::string_view bytes) {
  const MemoryFile file(bytes);
  std::vector<std::string> notes;
  const auto runs = unless_refused([&] { return io::read_runs(file.path(), notes); });
  for (const io::Run& run : runs.value_or(std::vector<io::Run>())) {
    require(run.error.has_value() == run.trace.empty(), "a run has an error or a trace");
    for (const double amount : {run.cost, run.lower_bound, run.seconds, run.best_known.value_or(0)})
      require(std::isfinite(amount) && !std::signbit(amount),
              "amounts are finite and not negative");
  }
  check_notes(notes);
}

}  // namespace

void feed(std::string_view parser, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(std::string_view)> parsers = {
      {"any-format", feed_graph<Format::kAuto>},
      {"archive", feed_graph<Format::kAuto>},
      {"coordinates", feed_coordinates},
      {"dimacs", feed_graph<Format::kDimacs>},
      {"edge-list", feed_graph<Format::kEdgeList>},
      {"gml", feed_graph<Format::kGml>},
      {"graphml", feed_graph<Format::kGraphml>},
      {"json-answer", feed_answer},
      {"manifest", feed_manifest},
      {"matrix", feed_graph<Format::kMatrix>},
      {"matrix-market", feed_graph<Format::kMatrixMarket>},
      {"metis", feed_graph<Format::kMetis>},
      {"or-library", feed_graph<Format::kOrLibrary>},
      {"owg", feed_owg},
      {"pace-answer", feed_answer},
      {"points", feed_graph<Format::kPoints>},
      {"results", feed_results},
      {"runs", feed_runs},
      {"side-file", feed_side_file},
      {"sif", feed_graph<Format::kSif>},
      {"stp", feed_graph<Format::kStp>},
      {"tsplib", feed_graph<Format::kTsplib>},
  };
  parsers.at(parser)(bytes);
}

}  // namespace orbweave::fuzz
