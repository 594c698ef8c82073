// A row for each cell, with every digit. Scripts rely on the headings, so new columns go last.
#include <fmt/ranges.h>

#include "cli/report/settings.hpp"
#include "cli/report/tally.hpp"
#include "cli/report/writers.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli::report {
namespace {

std::string in_full(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "";
}

std::string_view source_of_best(const Question& instance) {
  if (instance.given_best) return "manifest";
  return instance.least_cost ? "results" : "";
}

void write_csv_row(io::Output& out, const Question& instance, const Configuration& configuration,
                   const Cell& cell) {
  const std::optional<CellTally> figures = tally(instance, cell);
  const auto figure = [&](double CellTally::* member, double factor = 1) {
    return figures ? in_full(factor * (*figures).*member) : "";
  };
  const CellTally counts = figures.value_or(CellTally());
  const std::vector<std::string> fields = {
      io::table_field(instance.label),
      io::table_field(configuration.label),
      io::table_field(instance.file),
      io::table_field(instance.command),
      io::table_field(spell(instance.parameters)),
      io::table_field(spell(configuration.options)),
      std::to_string(cell.run_count()),
      std::to_string(cell.errors.size()),
      figure(&CellTally::best),
      figure(&CellTally::mean),
      figure(&CellTally::worst),
      in_full(counts.spread),
      in_full(instance.best_known()),
      std::string(source_of_best(instance)),
      figure(&CellTally::best_gap, 100),
      figure(&CellTally::mean_gap, 100),
      figure(&CellTally::lower_bound),
      figure(&CellTally::proven_gap, 100),
      std::to_string(counts.proofs),
      std::to_string(counts.stopped),
      figure(&CellTally::seconds),
      io::table_field(flags_of(instance, cell)),
      io::table_field(fmt::format("{}", fmt::join(distinct_errors(cell), "; ")))};
  out.print("{}\n", fmt::join(fields, ","));
}

}  // namespace

void write_csv(io::Output& out, const Experiment& experiment) {
  out.write(
      "instance,configuration,file,command,parameters,options,runs,failed,best_cost,mean_cost,"
      "worst_cost,spread,best_known,best_known_from,best_gap_percent,mean_gap_percent,lower_bound,"
      "proven_gap_percent,proofs,stopped,mean_seconds,flags,errors\n");
  for (const Question& instance : experiment.instances) {
    for (const Cell& cell : instance.cells)
      write_csv_row(out, instance, experiment.configurations[cell.configuration], cell);
  }
}

}  // namespace orbweave::cli::report
