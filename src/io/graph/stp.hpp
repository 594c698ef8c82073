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

/// How a message ends that finds, or suspects, prizes in the TP lines.
inline constexpr std::string_view kStatesPrizes =
    "states a prize-collecting Steiner problem, which is not supported";

/// The kinds of line that come in bulk. All others are directives.
enum class Record : std::uint8_t { kEdge, kTerminal, kVertexWeight, kCoordinates, kPair };
inline constexpr std::size_t kRecordKinds = 5;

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
  std::optional<Weight> fixed_cost;
  std::vector<std::string> notes;
  /// The fault that ended the survey early. One inside `runs` stands before it in the file.
  std::exception_ptr error;
};

Survey survey(const InputText& input, const std::vector<Run>& runs, bool accept_pairs);
GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options);

}  // namespace orbweave::io::stp
