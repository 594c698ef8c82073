// Each edge stands in the lines of both its ends, and only the mention at the lower end is kept.
// To see that the mentions pair up, a 64-bit hash of each is added at the lower end and subtracted
// at the higher. Only if the sum is not 0 are they sorted, to name the pair at fault.
#include "io/graph/metis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "graph/checks.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::io::metis {
namespace {

/// Up to three flags, after any number of zeros.
bool is_format_code(std::string_view code) {
  return code.find_first_not_of("01") == std::string_view::npos &&
         code.size() - std::min(code.find('1'), code.size()) <= 3;
}

struct Header {
  Claim vertex_count;
  Claim edge_count;
  Lines later_lines;
  bool has_sizes = false;
  std::uint64_t weight_count = 0;  ///< For each vertex.
  bool has_edge_values = false;
  bool is_multigraph = false;

  /// Whether the format code is 100, which has two meanings.
  [[nodiscard]] bool could_mark_multigraph() const {
    return has_sizes && weight_count == 0 && !has_edge_values;
  }
};

Header read_header(const InputText& input) {
  LineScanner line(input);
  if (!next_content_line(line)) input.fail(kEmptyFile);
  Header header{.vertex_count = read_vertex_count(line),
                .edge_count = {line.integer("the number of edges"), line.line_number()},
                .later_lines = line.later_lines()};
  if (at_end_of_content(line)) return header;

  const std::string_view code = line.token();
  if (!is_format_code(code)) {
    line.fail(fmt::format("the format code {} is not up to three digits 0 or 1", quote(code)));
  }
  const auto flag = [code](std::size_t place) {
    return place < code.size() && code[code.size() - 1 - place] == '1';
  };
  header.has_edge_values = flag(0);
  header.has_sizes = flag(2);
  const std::uint64_t constraints =
      at_end_of_content(line) ? 0 : line.integer("the number of vertex weights");
  if (constraints > 0 && !flag(1)) {
    line.fail("a number of vertex weights is given, but the format code says that there are none");
  }
  header.weight_count = flag(1) ? std::max<std::uint64_t>(constraints, 1) : 0;
  expect_end_of_content(line);
  return header;
}

/// Moves to the next line that stands for a vertex, as an empty one does.
bool next_vertex_line(LineScanner& line) {
  while (line.next_line()) {
    if (line.at_line_end() || !at_end_of_content(line)) return true;
  }
  return false;
}

class Reader {
 public:
  Reader(const kernels::Team& team, const InputText& input, const Header& header,
         bool ignore_values)
      : team_(team),
        input_(input),
        ignore_values_(ignore_values),
        header_(header),
        chunks_(split_into_chunks(team, header.later_lines)) {
    count_rows();
    parse_rows();
  }

  [[nodiscard]] bool has_every_row() const { return row_count() >= header_.vertex_count.value; }

  /// Whether the rows are symmetric, and hold the edges that the header counts.
  [[nodiscard]] bool bears_out_header() const {
    if (header_.is_multigraph) return totals_hold();
    return total_.imbalance == 0 && total_.loops == 0 &&
           total_.arcs / 2 == header_.edge_count.value;
  }

  GraphListing into_listing() && {
    check_totals();
    const auto vertex_count = static_cast<Vertex>(header_.vertex_count.value);
    return {.instance = {.labels = Labels::from_one(vertex_count), .notes = notes()},
            .vertex_count = vertex_count,
            .edges = join_parts(),
            .vertex_weights = std::move(vertex_weights_),
            .has_edge_values = header_.has_edge_values};
  }

 private:
  struct Tally {
    std::uint64_t arcs = 0;  ///< Loops aside.
    std::uint64_t loops = 0;
    std::uint64_t imbalance = 0;
  };

  [[nodiscard]] std::uint64_t row_count() const { return first_rows_.back(); }

  void count_rows() {
    first_rows_.resize(chunks_.size() + 1);
    std::vector<std::uint64_t> filled(chunks_.size());  // Rows up to the last that is not empty.
    team_.for_each(chunks_.size(), [&](std::size_t chunk) {
      std::uint64_t rows = 0;
      std::uint64_t last_filled = 0;
      for (LineScanner line(input_, chunks_[chunk]); next_vertex_line(line);) {
        ++rows;
        if (!line.at_line_end()) last_filled = rows;
      }
      first_rows_[chunk + 1] = rows;
      filled[chunk] = last_filled;
    });
    std::uint64_t filled_rows = 0;
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
      if (filled[chunk] > 0) filled_rows = first_rows_[chunk] + filled[chunk];
      first_rows_[chunk + 1] += first_rows_[chunk];
    }

    const Claim& declared = header_.vertex_count;
    if (filled_rows > declared.value) {
      input_.fail(declared.line_number,
                  fmt::format("{} vertices are declared, but {} lines follow, and even an empty "
                              "one is a vertex",
                              declared.value, filled_rows));
    }
    const bool may_be_empty = header_.weight_count == 0 && !header_.has_sizes;
    if (row_count() < declared.value && !may_be_empty) reject_row_count();
    check_vertex_count(input_, declared, row_count(), "give each an empty line");
    // An edge takes four bytes at least, so a false count is left for the totals to show.
    input_.check_room(declared.value, std::min<std::uint64_t>(header_.edge_count.value,
                                                              input_.lines().text.size() / 4));
  }

  [[noreturn]] void reject_row_count() const {
    reject_count(input_, header_.vertex_count, "vertices", row_count());
  }

  /// Stores the chunk's vertex weights, and calls `take(arc, line_number)` for each neighbour.
  template <typename Take>
  void parse_chunk(std::size_t chunk, const Take& take) {
    const std::uint64_t vertex_count = header_.vertex_count.value;
    LineScanner line(input_, chunks_[chunk]);
    for (auto row = first_rows_[chunk]; row < vertex_count && next_vertex_line(line); ++row) {
      if (header_.has_sizes) line.number("the vertex size");
      if (header_.weight_count > 0) vertex_weights_[row] = line.weight("the vertex weight");
      for (std::uint64_t further = 1; further < header_.weight_count; ++further) {
        line.number("the vertex weight");
      }
      while (!at_end_of_content(line)) {
        const Vertex head = read_vertex(line, vertex_count);
        const Weight weight = header_.has_edge_values ? read_edge_value(line, ignore_values_) : 1;
        take(Edge{static_cast<Vertex>(row), head, weight}, line.line_number());
      }
    }
  }

  void parse_rows() {
    if (header_.weight_count > 0) {
      vertex_weights_ = kernels::Buffer<Weight>(header_.vertex_count.value);
    }
    parts_.resize(chunks_.size());
    std::vector<Tally> tallies(chunks_.size());
    parse_in_parallel(team_, chunks_.size(), [&](std::size_t chunk) {
      std::vector<Edge> edges;
      Tally tally;
      parse_chunk(chunk, [&](const Edge& arc, std::uint64_t) {
        if (arc.u <= arc.v) edges.push_back(arc);
        if (arc.u == arc.v) {
          ++tally.loops;
          return;
        }
        ++tally.arcs;
        tally.imbalance += graph::symmetry_term(arc);
      });
      parts_[chunk] = std::move(edges);
      tallies[chunk] = tally;
    });
    for (const Tally& tally : tallies) {
      total_.arcs += tally.arcs;
      total_.loops += tally.loops;
      total_.imbalance += tally.imbalance;
    }
  }

  [[nodiscard]] bool totals_hold() const {
    // Writers count a loop as no edge, as half of one, or as one. Some count all the neighbours
    // that a multigraph lists.
    const std::uint64_t edges = total_.arcs / 2;
    const std::uint64_t declared = header_.edge_count.value;
    const bool count_holds = declared == edges || declared == edges + total_.loops / 2 ||
                             declared == edges + total_.loops ||
                             (header_.is_multigraph && declared == total_.arcs + total_.loops);
    return count_holds && total_.imbalance == 0;
  }

  void check_totals() {
    if (totals_hold()) return;
    if (!has_every_row()) reject_row_count();
    if (total_.imbalance != 0) reject_asymmetry();
    reject_count(input_, header_.edge_count, "edges", total_.arcs / 2);
  }

  [[noreturn]] void reject_asymmetry() {
    using Mention = std::tuple<Vertex, Vertex, Weight>;
    parts_.clear();
    std::vector<Mention> mentions;
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
      parse_chunk(chunk, [&](const Edge& arc, std::uint64_t) {
        mentions.emplace_back(arc.u, arc.v, arc.weight);
      });
    }
    kernels::sort(team_, std::span(mentions));
    const auto count = [&](Vertex u, Vertex v, Weight least, Weight most) {
      return std::ranges::upper_bound(mentions, Mention(u, v, most)) -
             std::ranges::lower_bound(mentions, Mention(u, v, least));
    };
    const auto check = [&](const Edge& arc, std::uint64_t line_number) {
      const auto [u, v, weight] = arc;
      const auto returns = count(v, u, weight, weight);
      if (count(u, v, weight, weight) <= returns) return;
      std::string how = returns > 0 ? " as often" : fmt::format(" with the weight {}", weight);
      if (count(v, u, 0, kMaxTotalWeight) == 0) how.clear();
      input_.fail(line_number,
                  fmt::format("vertex {0} lists {1}, but vertex {1} does not list {0}{2}", u + 1,
                              v + 1, how));
    };
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) parse_chunk(chunk, check);
    input_.fail("the file changed while it was being read");
  }

  [[nodiscard]] std::vector<std::string> notes() const {
    std::vector<std::string> notes;
    if (header_.has_sizes) notes.emplace_back("ignored the vertex sizes");
    if (header_.is_multigraph) {
      notes.emplace_back("took the format code 100 for a multigraph, as in DIMACS 10");
    }
    if (header_.weight_count > 1) {
      notes.push_back(
          fmt::format("took the first of the {} weights of each vertex", header_.weight_count));
    }
    // Editors drop the empty lines at the end of a file. The edges show that nothing else is lost.
    if (row_count() < header_.vertex_count.value) {
      notes.push_back(fmt::format("took the vertices from {} on, which have no lines, as isolated",
                                  row_count() + 1));
    }
    return notes;
  }

  kernels::Buffer<Edge> join_parts() {
    input_.release(input_.lines());
    std::vector<std::size_t> starts = {0};
    for (const std::vector<Edge>& part : parts_) starts.push_back(starts.back() + part.size());
    kernels::Buffer<Edge> edges(starts.back());
    team_.for_each(parts_.size(), [&](std::size_t part) {
      std::ranges::copy(std::exchange(parts_[part], {}), edges.data() + starts[part]);
    });
    return edges;
  }

  const kernels::Team& team_;
  const InputText& input_;
  bool ignore_values_;
  Header header_;
  std::vector<Lines> chunks_;
  std::vector<std::uint64_t> first_rows_;  ///< For each chunk, and one more.
  std::vector<std::vector<Edge>> parts_;
  kernels::Buffer<Weight> vertex_weights_;
  Tally total_;
};

std::optional<Reader> read_if_borne_out(const kernels::Team& team, const InputText& input,
                                        const Header& header) try {
  Reader reader(team, input, header, /*ignore_values=*/true);
  if (reader.bears_out_header()) return reader;
  return std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

/// Tries each meaning of the header, and that of METIS first. If both hold, they count the same
/// edges, so the supposed sizes are mere loops and the graph is the same.
std::optional<Reader> read_either_way(const kernels::Team& team, const InputText& input,
                                      Header header) {
  std::optional<Reader> reader = read_if_borne_out(team, input, header);
  if (reader || !header.could_mark_multigraph()) return reader;
  header.has_sizes = false;
  header.is_multigraph = true;
  return read_if_borne_out(team, input, header);
}

}  // namespace

bool could_be_header(LineScanner line) {
  const std::size_t count = count_tokens(line);
  for (std::size_t place = 0; place < count; ++place) {
    const std::string_view token = line.token();
    if (!parse_integer(token) || (place == 2 && !is_format_code(token))) return false;
  }
  return count >= 2 && count <= 4;
}

bool is_flawless(const kernels::Team& team, const InputText& input) {
  try {
    const std::optional<Reader> reader = read_either_way(team, input, read_header(input));
    return reader && reader->has_every_row();
  } catch (const InputError&) {
    return false;
  }
}

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  const Header header = read_header(input);
  if (header.could_mark_multigraph()) {
    if (auto reader = read_either_way(team, input, header)) {
      return std::move(*reader).into_listing();
    }
  }
  try {
    return Reader(team, input, header, options.ignore_edge_values).into_listing();
  } catch (const InputError& error) {
    if (!header.could_mark_multigraph()) throw;
    throw InputError(fmt::format(
        "{} (each line was taken to start with a vertex size; it is no valid multigraph either)",
        error.what()));
  }
}

}  // namespace orbweave::io::metis
