#include "cli/scale/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/figures/text_table.hpp"
#include "cli/summary.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/wording.hpp"
#include "job/files.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::cli {
namespace {

/// Its rows come one by one, so the widths are set beforehand.
TextTable table_of_studies(std::span<const int> simulated_cores) {
  std::vector<TextColumn> columns = {{"algorithm", Align::kLeft, 22}, {"vertices"},
                                     {"seconds", Align::kRight, 8},   {"speed-up"},
                                     {"serial", Align::kRight, 7},    {"growth", Align::kRight, 7}};
  for (const int cores : simulated_cores) columns.push_back({fmt::format("predicted: {}", cores)});
  return TextTable(std::move(columns));
}

std::string describe_study(const Study& study, std::span<const int> simulated_cores) {
  const Measurement& widest = study.by_threads.back();
  const std::optional<double> fraction = study.serial_fraction();
  const std::optional<double> exponent = study.growth_exponent();
  std::vector<std::string> cells = {study.algorithm,
                                    std::to_string(widest.vertices),
                                    fmt::format("{:.3f}", widest.seconds),
                                    fmt::format("{:.2f}", study.speed_up(widest)),
                                    fraction ? fmt::format("{:.1f}%", 100 * *fraction) : "-",
                                    exponent ? fmt::format("n^{:.2f}", *exponent) : "-"};
  for (const int cores : simulated_cores) {
    const auto run = std::ranges::find(study.predicted, cores, &Measurement::threads);
    cells.push_back(
        run != study.predicted.end() ? fmt::format("{:.1f}", study.predicted_speed_up(*run)) : "-");
  }
  return table_of_studies(simulated_cores).line(cells);
}

void save_studies(const std::filesystem::path& file, std::span<const Study> studies,
                  void (*write)(io::Output&, std::span<const Study>)) {
  io::OutputFile out(file);
  write(out, studies);
  out.commit();
}

}  // namespace

ScaleReport::ScaleReport(std::filesystem::path stem,
                         const std::vector<std::filesystem::path>& inputs, Console& console)
    : console_(console) {
  if (stem.extension() == ".csv" || stem.extension() == ".svg") stem.replace_extension();
  table_ = stem.string() + ".csv";
  plot_ = stem.string() + ".svg";
  for (const std::string& file : {table_, plot_}) job::check_output(file, inputs);
}

void ScaleReport::begin(const Meter& meter) {
  simulated_cores_ = meter.simulated_cores;
  if (meter.most_threads > usable_threads()) {
    console_.note(fmt::format("there are only {} cores here, so more threads will look serial",
                              usable_threads()));
  }
  const std::string text = fmt::format(
      "Measured on {} against one. The last columns are speed-ups on simulated cores.\n"
      "Each is a prediction: {}.\n\n",
      io::count_of(static_cast<std::size_t>(meter.most_threads), "thread", "threads"),
      kLimitsOfPrediction);
  console_.print(text + table_of_studies(simulated_cores_).text());
}

void ScaleReport::add(Study study) {
  console_.print(describe_study(study, simulated_cores_));
  if (const std::optional<std::string> complaint = study.load.complaint()) {
    console_.note(
        fmt::format("the machine is too busy to measure {}: {}", study.algorithm, *complaint));
  } else if (!study.is_steady()) {
    console_.note(
        fmt::format("the runs of {} are too short or too uneven to rely on", study.algorithm));
  }
  studies_.push_back(std::move(study));
  save_studies(table_, studies_, write_scale_table);
  save_studies(plot_, studies_, write_scale_plot);
}

void ScaleReport::end() const {
  console_.print(fmt::format("\n{}", row("written to", table_ + " and " + plot_)));
}

}  // namespace orbweave::cli
