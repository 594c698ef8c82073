// For a person: the table of cells, the failures, and last the summary, which so stays on a screen.
#include <algorithm>
#include <cmath>

#include "cli/figures/text_table.hpp"
#include "cli/report/tally.hpp"
#include "cli/report/writers.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli::report {
namespace {

/// Only a gap of 0 shows as one.
std::string show_gap(double gap) {
  const double percent = 100 * gap;
  if (std::isinf(percent)) return "inf";
  if (percent != 0 && std::abs(percent) < 0.01) return percent > 0 ? "<0.01%" : ">-0.01%";
  return fmt::format("{:.2f}%", percent);
}

std::string show_seconds(double seconds) {
  return fmt::format("{:.4f}", seconds);
}

/// All costs of an instance have the same decimals: none if they are whole, or else enough for
/// seven digits. A mean and a spread have one at least.
int decimals_for(const Question& instance) {
  constexpr int kDigits = 7;
  constexpr int kMostDecimals = 15;
  const Weight known = instance.best_known().value_or(0);
  Weight most = known;
  bool are_whole = known == std::floor(known);
  for (const Cell& cell : instance.cells) {
    for (const io::Run& run : cell.solved) {
      most = std::max(most, run.cost);
      are_whole &=
          run.cost == std::floor(run.cost) && run.lower_bound == std::floor(run.lower_bound);
    }
  }
  if (are_whole || most == 0) return 0;
  return std::clamp(kDigits - 1 - static_cast<int>(std::floor(std::log10(most))), 1, kMostDecimals);
}

void add_cells(TextTable& table, const Experiment& experiment, const Question& instance) {
  const int decimals = decimals_for(instance);
  const auto cost = [&](std::optional<Weight> value, int least_decimals = 0) {
    return value ? fmt::format("{:.{}f}", *value, std::max(decimals, least_decimals)) : "-";
  };
  const bool is_found = !instance.given_best && instance.least_cost;
  const std::string known = cost(instance.best_known()) + (is_found ? "*" : " ");
  for (const Cell& cell : instance.cells) {
    std::vector<std::string> row = {
        instance.label, experiment.configurations[cell.configuration].label,
        std::to_string(cell.run_count()), std::to_string(cell.errors.size())};
    if (const std::optional<CellTally> figures = tally(instance, cell)) {
      row.insert(row.end(), {cost(figures->best), cost(figures->mean, 1), cost(figures->spread, 1),
                             known, show_gap(figures->mean_gap), cost(figures->lower_bound),
                             show_gap(figures->proven_gap), std::to_string(figures->proofs),
                             show_seconds(figures->seconds)});
    } else {
      row.insert(row.end(), {"-", "-", "-", known, "-", "-", "-", "0", "-"});
    }
    row.push_back(flags_of(instance, cell));
    table.add(std::move(row));
  }
}

std::string table_of_cells(const Experiment& experiment) {
  const bool has_flags = std::ranges::any_of(experiment.instances, [](const Question& instance) {
    return std::ranges::any_of(instance.cells,
                               [&](const Cell& cell) { return !flags_of(instance, cell).empty(); });
  });
  TextTable table({{"instance", Align::kLeft},
                   {"configuration", Align::kLeft},
                   {"runs"},
                   {"failed"},
                   {"best"},
                   {"mean"},
                   {"spread"},
                   {"known "},
                   {"gap"},
                   {"bound"},
                   {"proven gap"},
                   {"proofs"},
                   {"seconds"},
                   {has_flags ? "flags" : "", Align::kLeft}});
  for (const Question& instance : experiment.instances) add_cells(table, experiment, instance);
  return table.text() +
         "\nThe gap is from the mean to the best known cost: the manifest's, or with * the least "
         "in "
         "these results.\nThe proven gap is from each run's cost down to its lower bound.\n";
}

std::string table_of_failures(const Experiment& experiment) {
  TextTable table(
      {{"failed on", Align::kLeft}, {"configuration", Align::kLeft}, {"error", Align::kLeft}});
  bool has_rows = false;
  for (const Question& instance : experiment.instances) {
    for (const Cell& cell : instance.cells) {
      for (const std::string& error : distinct_errors(cell)) {
        table.add({instance.label, experiment.configurations[cell.configuration].label, error});
        has_rows = true;
      }
    }
  }
  return has_rows ? '\n' + table.text() : "";
}

std::string table_of_totals(const Experiment& experiment) {
  TextTable table({{"configuration", Align::kLeft},
                   {"solved"},
                   {"not run"},
                   {"wins"},
                   {"runs"},
                   {"failed"},
                   {"gap"},
                   {"proven gap"},
                   {"proofs"},
                   {"seconds"}});
  const std::vector<Total> totals = totals_of(experiment);
  const auto answered = static_cast<std::size_t>(std::ranges::count_if(
      experiment.instances,
      [](const Question& instance) { return instance.least_cost.has_value(); }));
  bool are_alike = true;
  for (std::size_t index = 0; index < totals.size(); ++index) {
    const Total& total = totals[index];
    const auto if_solved = [&](const std::string& text) { return total.solved > 0 ? text : "-"; };
    table.add({experiment.configurations[index].label,
               fmt::format("{}/{}", total.solved, experiment.instances.size()),
               std::to_string(total.missing), std::to_string(total.wins),
               std::to_string(total.runs), std::to_string(total.failed),
               if_solved(show_gap(total.mean_gap)), if_solved(show_gap(total.proven_gap)),
               std::to_string(total.proofs), if_solved(show_seconds(total.seconds))});
    are_alike &= total.solved == answered || total.solved == 0;
  }
  return table.text() + (are_alike ? ""
                                   : "\nThe configurations solved different instances, and each "
                                     "has the means of its own. Compare them with care.\n");
}

}  // namespace

void write_text(io::Output& out, const Experiment& experiment) {
  if (!experiment.in_common.empty())
    out.put("All runs: ", io::printable(experiment.in_common), "\n\n");
  out.put(table_of_cells(experiment), table_of_failures(experiment), '\n',
          table_of_totals(experiment));
}

}  // namespace orbweave::cli::report
