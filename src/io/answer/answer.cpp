#include "orbweave/answer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/answer/formats.hpp"
#include "io/answer/parameters.hpp"
#include "io/answer/result_lists.hpp"
#include "io/answer/views.hpp"
#include "io/bytes/compression.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/label_lookup.hpp"
#include "io/text/line_scanner.hpp"
#include "kernels/distinct.hpp"
#include "kernels/parallel.hpp"
#include "runtime/threads.hpp"

namespace orbweave {
namespace {

struct AnswerFormat {
  std::string_view extension;
  void (*write)(io::Output&, const Instance&, const Answer&, const kernels::Team&);
};

constexpr std::array kFormats{
    AnswerFormat{".json", io::write_json},       AnswerFormat{".pace", io::write_pace},
    AnswerFormat{".ost", io::write_pace},        AnswerFormat{".sol", io::write_pace},
    AnswerFormat{".txt", io::write_pace},        AnswerFormat{".csv", io::write_csv},
    AnswerFormat{".dot", io::write_dot},         AnswerFormat{".gv", io::write_dot},
    AnswerFormat{".svg", io::write_svg},         AnswerFormat{".graphml", io::write_graphml},
    AnswerFormat{".geojson", io::write_geojson},
};

const AnswerFormat& format_of(const std::filesystem::path& file) {
  const std::string extension = io::format_extension(file);
  std::string known;
  for (const AnswerFormat& format : kFormats) {
    if (extension == format.extension) return format;
    known += fmt::format(" {}", format.extension);
  }
  if (!io::replaced_file(file)) return kFormats.front();
  throw InputError(
      fmt::format("{}: the name of an answer must end in one of{}", file.string(), known));
}

bool is_in(const Graph& graph, Vertex v) {
  return v < graph.vertex_count();
}

bool is_in(const Graph& graph, const Edge& edge) {
  return is_in(graph, edge.u) && is_in(graph, edge.v);
}

template <typename Item>
bool is_in(const Graph& graph, const std::vector<Item>& list) {
  return std::ranges::all_of(list, [&](const Item& item) { return is_in(graph, item); });
}

/// Brings what a file lists into the order that Result and Parameters promise. Repeats in the
/// result stay, for a verifier to find.
void put_in_order(Answer& answer) {
  for (const io::ResultList& list : io::kResultLists) {
    if (const auto* const vertices = std::get_if<std::vector<Vertex> Result::*>(&list.member)) {
      std::ranges::sort(answer.result.**vertices);
    }
  }
  for (Edge& edge : answer.result.edges) {
    if (edge.u > edge.v) std::swap(edge.u, edge.v);
  }
  for (const io::Parameter& parameter : io::parameter_table()) {
    const auto* const list = std::get_if<io::kind::VertexList>(&parameter.kind);
    if (list == nullptr || !list->is_set) continue;
    if (auto& set = answer.parameters.*list->member) kernels::keep_distinct(*set);
  }
}

bool starts_as_json(const io::InputText& input) {
  for (io::LineScanner line(input); line.next_line();) {
    if (!line.at_line_end()) return line.peek() == '{';
  }
  return false;
}

}  // namespace

Vertex io::vertex_named(std::string_view label, const Labels& labels, std::string_view file) {
  if (const std::optional<Vertex> v = find_label(labels, label)) return *v;
  throw ForeignAnswerError(fmt::format("{}: the graph has no vertex {}", file, quote(label)));
}

void io::check_can_write(const std::filesystem::path& file, const Instance& instance) {
  if (format_extension(file) != ".geojson" || has_coordinates(instance)) return;
  throw InputError(
      fmt::format("{}: GeoJSON needs a place for each vertex; give them with --coordinates FILE",
                  file.string()));
}

std::size_t leaf_count(const Result& tree) noexcept {
  return tree.vertices.size() - tree.inner_vertices.size();
}

std::string_view to_string(Status status) noexcept {
  switch (status) {
    case Status::kOptimal:
      return "optimal";
    case Status::kFeasible:
      return "feasible";
    case Status::kTimeLimit:
      return "time-limit";
    case Status::kInterrupted:
      return "interrupted";
    case Status::kMemoryLimit:
      return "memory-limit";
  }
  return {};
}

std::string_view to_string(Preset preset) noexcept {
  switch (preset) {
    case Preset::kPlain:
      return "plain";
    case Preset::kDefault:
      return "default";
    case Preset::kStrong:
      return "strong";
  }
  return {};
}

std::string_view to_string(Components components) noexcept {
  switch (components) {
    case Components::kOne:
      return "one";
    case Components::kEach:
      return "each";
    case Components::kLargest:
      return "largest";
  }
  return {};
}

void check_answer_extension(const std::filesystem::path& file) {
  format_of(file);
}

void write_answer(const std::filesystem::path& file, const Instance& instance,
                  const Answer& answer) {
  write_answer(file, instance, answer, /*threads=*/1);
}

void write_answer(const std::filesystem::path& file, const Instance& instance, const Answer& answer,
                  int threads) {
  const AnswerFormat& format = format_of(file);
  io::check_can_write(file, instance);
  const auto is_in_graph = [&](auto member) {
    return is_in(instance.graph, answer.result.*member);
  };
  for (const io::ResultList& list : io::kResultLists) {
    if (!std::visit(is_in_graph, list.member))
      throw ForeignAnswerError("the answer has a vertex that the graph does not");
  }
  io::write_to_file(file, answer, threads, [&](io::Output& out, const kernels::Team& team) {
    format.write(out, instance, answer, team);
  });
}

void io::write_to_file(const std::filesystem::path& file, const Answer& answer, int threads,
                       kernels::FunctionRef<void(Output&, const kernels::Team&)> write) {
  OutputFile out(file);
  const bool is_short = answer.result.vertices.size() <= kernels::kBlockSize;
  runtime::with_team(is_short ? 1 : threads, /*pin=*/false,
                     [&](const kernels::Team& team) { write(out, team); });
  out.commit();
}

struct AnswerFile::Content {
  explicit Content(const std::filesystem::path& file)
      : input(file), answer(starts_as_json(input) ? io::open_json(input) : io::open_pace(input)) {}

  io::InputText input;
  io::OpenAnswer answer;
};

AnswerFile::AnswerFile(const std::filesystem::path& file)
    : content_(std::make_shared<const Content>(file)) {}

const Answer& AnswerFile::outline() const noexcept {
  return content_->answer.outline;
}

Answer AnswerFile::read(const Labels& labels, AnswerShape shape) const {
  Answer answer = outline();
  answer.shape = shape;
  content_->answer.read_lists(labels, answer);
  put_in_order(answer);
  return answer;
}

}  // namespace orbweave
