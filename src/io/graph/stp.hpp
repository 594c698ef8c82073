// SteinLib's STP format, of which the PACE 2018 format is a subset.
//
// What a line means depends on its section, which a thread in the middle of the file cannot know.
// So reading takes three steps, and the two that touch every line run in parallel:
//   1. find_runs groups the lines by their first word;
//   2. survey takes the few runs in order, checks the sections, and places each run's records;
//   3. read parses the records straight into arrays of the size that the survey counted.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/graph/assemble.hpp"
#include "io/graph/records.hpp"
#include "kernels/team.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io::stp {

inline constexpr std::string_view kMagic = "33d32945";

/// The kinds of line that come in bulk. All others are directives.
enum class Record : std::uint8_t {
  kEdge,
  kTerminal,  ///< Or a signed weight, if the first has a value.
  kVertexWeight,
  kCoordinates,
  kPairOrPrize,
  kGroupMember,
};
inline constexpr std::size_t kRecordKinds = 6;

/// A run of directives has no kind.
using Run = RunOf<std::optional<Record>>;

/// All that a file says, other than the values in its records.
struct Survey {
  [[nodiscard]] std::size_t count(Record record) const {
    return counts[static_cast<std::size_t>(record)];
  }

  std::vector<Run> runs;  ///< The records to parse, in file order.
  std::array<std::size_t, kRecordKinds> counts{};
  std::optional<Claim> vertex_count;
  bool has_edge_weights = true;
  bool has_prizes = false;          ///< Then the TP lines hold them, and otherwise pairs.
  bool has_signed_weights = false;  ///< Then the T lines hold them, and otherwise terminals.
  std::optional<Claim> root;        ///< As the file numbers it.
  std::optional<Claim> group_count;
  std::optional<Weight> fixed_cost;
  std::vector<std::string> notes;
  /// The fault that ended the survey early. One inside `runs` stands before it in the file.
  std::exception_ptr error;
};

/// Whether the second word of a TP line is a number, but no vertex.
[[nodiscard]] bool must_be_prize(std::string_view word, std::uint64_t vertex_count);

Survey survey(const InputText& input, const std::vector<Run>& runs, const ReadOptions& options);
GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options);

}  // namespace orbweave::io::stp
