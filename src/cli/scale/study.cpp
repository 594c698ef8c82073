#include "cli/scale/study.hpp"

#include <algorithm>
#include <cmath>

#include "cli/summary.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli {

std::optional<double> karp_flatt_fraction(double speed_up, int threads) {
  if (threads == 1) return std::nullopt;
  const double ideal = 1.0 / threads;
  return std::clamp((1 / speed_up - ideal) / (1 - ideal), 0.0, 1.0);
}

std::optional<double> Study::serial_fraction() const {
  return karp_flatt_fraction(speed_up(by_threads.back()), by_threads.back().threads);
}

bool Study::is_steady() const {
  constexpr double kLeastSeconds = 0.01;
  return std::ranges::all_of(by_threads, [&](const Measurement& run) {
    return run.seconds >= kLeastSeconds && speed_up(run) <= run.threads;
  });
}

std::optional<double> Study::growth_exponent() const {
  if (by_size.size() < 2) return std::nullopt;
  const auto log_size = [](const Measurement& run) {
    return std::log(static_cast<double>(run.vertices));
  };
  double mean = 0;
  for (const Measurement& run : by_size)
    mean += log_size(run) / static_cast<double>(by_size.size());
  double product = 0;
  double square = 0;
  for (const Measurement& run : by_size) {
    product += (log_size(run) - mean) * std::log(run.seconds);
    square += (log_size(run) - mean) * (log_size(run) - mean);
  }
  return product / square;
}

void write_scale_table(io::Output& out, std::span<const Study> studies) {
  out.write(
      "algorithm,input,series,source,vertices,edges,threads,seconds,speed_up,serial_fraction,"
      "growth_exponent,note\n");
  const auto cell = [](std::optional<double> value) {
    return value ? fmt::format("{:.4f}", *value) : "";
  };
  for (const Study& study : studies) {
    const auto write_row = [&](std::string_view series_and_source, const Measurement& run,
                               std::optional<double> speed_up, const std::string& note) {
      out.print("{},{},{},{},{},{},{:.6f},{},{},{},{}\n", study.algorithm,
                io::table_field(study.input), series_and_source, run.vertices, run.edges,
                run.threads, run.seconds, cell(speed_up), cell(study.serial_fraction()),
                cell(study.growth_exponent()), note.empty() ? "" : io::table_field(note));
    };
    const std::string complaint = study.load.complaint().value_or("");
    for (const Measurement& run : study.by_threads)
      write_row("threads,measured", run, study.speed_up(run), complaint);
    for (const Measurement& run : study.predicted) {
      write_row("threads,predicted", run, study.predicted_speed_up(run),
                std::string(kLimitsOfPrediction));
    }
    for (const Measurement& run : study.by_size)
      write_row("sizes,measured", run, std::nullopt, complaint);
  }
}

}  // namespace orbweave::cli
