#include "cli/scale/study.hpp"

#include <algorithm>
#include <cmath>

namespace orbweave::cli {

std::optional<double> Study::serial_fraction() const {
  // The law says that T(p) / T(1) - 1 / p is f times 1 - 1 / p.
  double product = 0;
  double square = 0;
  for (const Measurement& run : by_threads) {
    const double ideal = 1.0 / run.threads;
    product += (1 - ideal) * (1 / speed_up(run) - ideal);
    square += (1 - ideal) * (1 - ideal);
  }
  return square > 0 ? std::optional(std::clamp(product / square, 0.0, 1.0)) : std::nullopt;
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
      "growth_exponent\n");
  const auto cell = [](std::optional<double> value) {
    return value ? fmt::format("{:.4f}", *value) : "";
  };
  for (const Study& study : studies) {
    const std::optional<double> fraction = study.serial_fraction();
    const auto write_row = [&](std::string_view series, std::string_view source,
                               const Measurement& run) {
      out.print("{},{},{},{},{},{},{},{:.6f},{},{},{}\n", study.algorithm, study.input, series,
                source, run.vertices, run.edges, run.threads, run.seconds,
                series == "threads" ? cell(study.speed_up(run)) : "", cell(fraction),
                cell(study.growth_exponent()));
    };
    for (const Measurement& run : study.by_threads) write_row("threads", "measured", run);
    for (const int cores : kPredictedCores) {
      if (!fraction) break;
      const Measurement& alone = study.by_threads.front();
      write_row(
          "threads", "predicted",
          {alone.vertices, alone.edges, cores, alone.seconds / amdahl_speed_up(*fraction, cores)});
    }
    for (const Measurement& run : study.by_size) write_row("sizes", "measured", run);
  }
}

}  // namespace orbweave::cli
