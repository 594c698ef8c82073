// One picture of bounded size: a legend, the profiles of cost and of time, and the traces.
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "cli/figures/chart.hpp"
#include "cli/report/profile.hpp"
#include "cli/report/tally.hpp"
#include "cli/report/traces.hpp"
#include "cli/report/writers.hpp"
#include "io/text/wording.hpp"

namespace orbweave::cli::report {
namespace {

constexpr double kSheetWidth = 900;
constexpr double kProfileHeight = 260;

/// If there are too many, it takes those that solved most, and then those of the least gap.
Pens pens_for(const std::vector<Total>& totals) {
  std::vector<std::size_t> numbers(totals.size());
  std::iota(numbers.begin(), numbers.end(), std::size_t{0});
  std::ranges::stable_sort(numbers, [&](std::size_t a, std::size_t b) {
    return std::tie(totals[b].solved, totals[a].mean_gap) <
           std::tie(totals[a].solved, totals[b].mean_gap);
  });
  numbers.resize(std::min(numbers.size(), kDistinctPens));
  std::ranges::sort(numbers);
  Pens pens;
  for (const std::size_t number : numbers) pens.emplace(number, distinct_pen(pens.size()));
  return pens;
}

std::string legend_text(const Configuration& configuration, const Total& total) {
  std::vector<std::string> lacks;
  if (total.failed > 0) lacks.push_back(fmt::format("{} failed", total.failed));
  if (total.missing > 0) lacks.push_back(fmt::format("{} not run", total.missing));
  if (lacks.empty()) return configuration.label;
  return fmt::format("{} ({})", configuration.label, fmt::join(lacks, ", "));
}

std::string describe_experiment(const Experiment& experiment, const std::vector<Total>& totals) {
  std::size_t runs = 0;
  bool lacks_answers = false;
  for (const Total& total : totals) {
    runs += total.runs;
    lacks_answers |= total.failed + total.missing > 0;
  }
  std::string text =
      fmt::format("{} on {}{}.", io::count_of(runs, "run", "runs"),
                  io::count_of(experiment.instances.size(), "instance", "instances"),
                  experiment.in_common.empty() ? "" : " (" + experiment.in_common + ")");
  if (lacks_answers) text += " Failed runs, and instances that were not run, count as unsolved.";
  if (totals.size() > kDistinctPens) {
    text +=
        fmt::format(" Of {} configurations, the best {} are drawn.", totals.size(), kDistinctPens);
  }
  return text;
}

/// Costs differ by small shares, which a percentage spreads out, and times by factors.
void draw_profiles(Sheet& sheet, Area area, const Experiment& experiment, const Pens& pens,
                   Measure measure) {
  const bool is_cost = measure == Measure::kCost;
  std::vector<Profile> profiles = profiles_of(experiment, measure);
  Extent reach = is_cost ? Extent() : Extent{1, 10};
  for (const auto& [number, pen] : pens) {
    for (Point& step : profiles[number]) {
      step.x = is_cost ? 100 * step.x : 1 + step.x;
      if (step.x > 0) reach.add(step.x);
    }
  }
  const Axis y = Axis::linear({0, 1});
  const double side = Chart::side_width(y);
  const Chart chart(sheet,
                    {{area.corner.x + side, area.corner.y}, {area.size.x - side, area.size.y}},
                    is_cost ? Axis::logarithmic_from_zero(reach) : Axis::logarithmic(reach), y);
  chart.label_x(is_cost ? "τ: cost above the least found, in percent"
                        : "τ: time as a multiple of the shortest");
  chart.label_y("share of instances within τ", side);

  for (const auto& [number, pen] : pens) {
    Profile& profile = profiles[number];
    profile.push_back({std::numeric_limits<double>::infinity(), profile.back().y});
    chart.steps(profile, pen);
  }
  const int marks = pens.size() > 6 ? 3 : 5;
  double rank = 0;
  for (const auto& [number, pen] : pens)
    chart.mark_steps(profiles[number], pen, marks,
                     (rank++ + 0.5) / static_cast<double>(pens.size()));
}

}  // namespace

void write_plot(io::Output& out, const Experiment& experiment) {
  constexpr double kGutter = 30;
  const std::vector<Total> totals = totals_of(experiment);
  const Pens pens = pens_for(totals);
  std::vector<LegendEntry> legend;
  legend.reserve(pens.size());
  for (const auto& [number, pen] : pens)
    legend.push_back({pen, legend_text(experiment.configurations[number], totals[number])});

  Sheet sheet(kSheetWidth);
  sheet.add_heading("Performance profiles");
  sheet.add_paragraph(describe_experiment(experiment, totals));
  sheet.take_band(kLineHeight / 2);
  sheet.add_legend(legend);
  sheet.take_band(kLineHeight / 2);
  Area area = {sheet.take_band(kProfileHeight + Chart::kFootHeight),
               {(sheet.room() - kGutter) / 2, kProfileHeight}};
  for (const Measure measure : {Measure::kCost, Measure::kSeconds}) {
    draw_profiles(sheet, area, experiment, pens, measure);
    area.corner.x += area.size.x + kGutter;
  }
  add_traces(sheet, experiment, pens);
  sheet.write(out);
}

}  // namespace orbweave::cli::report
