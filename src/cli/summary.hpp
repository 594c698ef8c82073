// The short reports that the commands print for a person.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/console.hpp"
#include "job/problem.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::cli {

/// Goes with every prediction that is shown.
inline constexpr std::string_view kLimitsOfPrediction =
    "a best case, which ignores memory bandwidth and NUMA";

/// A line of a report, with its value in a column.
[[nodiscard]] std::string row(std::string_view heading, std::string_view value);

/// Leaves a note if the user has asked for more threads than can run at once, or than are granted.
void note_surplus_threads(int threads, Console& console);

[[nodiscard]] std::string describe_distance(Distance distance);

/// The rows that the parameters have in one kind of report.
[[nodiscard]] std::string parameter_rows(
    const job::Input& input, io::ReportLine io::Parameter::* line = &io::Parameter::in_summary);

/// The rows on the graph, and on what is asked of it.
[[nodiscard]] std::string describe_question(const job::Input& input);

/// The row that counts `Result::left_out` and names the first few, or nothing if there are none.
[[nodiscard]] std::string describe_left_out(const Labels& labels, std::span<const Vertex> left_out);

/// The rows on what the answer collects, spends and weighs, where it states that.
[[nodiscard]] std::string describe_amounts(const Result& result);

/// A search's cost, bound and gap, or nothing outside a search.
[[nodiscard]] std::string standing(const Progress& progress);

/// The rows on the predicted time and its limits, or nothing if no cores were simulated.
[[nodiscard]] std::string describe_prediction(const Statistics& statistics);

/// The answer must be valid.
[[nodiscard]] std::string summarise(const job::Problem& problem, const job::Input& input,
                                    const Answer& answer);

/// The phases and the counters as tables, and then the other figures. A blank line leads each part.
[[nodiscard]] std::string describe_statistics(const Statistics& statistics);

}  // namespace orbweave::cli
