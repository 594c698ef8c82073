// Two small charts for each study, on logarithmic axes: speed-up by threads, and time by size.
#include <algorithm>
#include <array>

#include "cli/figures/chart.hpp"
#include "cli/scale/study.hpp"
#include "cli/summary.hpp"

namespace orbweave::cli {
namespace {

constexpr std::size_t kStudiesInRow = 2;
constexpr double kStudyWidth = 560;
constexpr double kStudyChartHeight = 130;

constexpr Pen kMeasuredPen = {.colour = "#1f5fa8", .marker = Marker::kDisc, .width = 2};
constexpr Pen kPredictedPen = {
    .colour = "#c8372d", .marker = Marker::kDisc, .is_hollow = true, .is_dashed = true, .width = 1};
constexpr Pen kLinearPen = {.colour = "#aaaaaa", .width = 1};

struct StudySeries {
  std::vector<Point> values;
  Pen pen;
};

void plot_series(Sheet& sheet, Point corner, std::span<const StudySeries> all,
                 std::string_view x_caption, std::string_view y_caption, double base) {
  constexpr double kGutter = 20;
  Extent xs;
  Extent ys;
  for (const StudySeries& series : all) {
    for (const Point value : series.values) {
      xs.add(value.x);
      ys.add(value.y);
    }
  }
  const Axis y = Axis::logarithmic(ys, base);
  const double side = Chart::side_width(y);
  const Chart chart(
      sheet, {{corner.x + side, corner.y}, {kStudyWidth / 2 - side - kGutter, kStudyChartHeight}},
      Axis::logarithmic(xs, base), y);
  chart.label_x(x_caption);
  chart.label_y(y_caption, side);
  for (const auto& [values, pen] : all) {
    chart.line(values, pen);
    chart.marks(values, pen);
  }
}

void plot_speed_up(Sheet& sheet, const Study& study, Point corner) {
  std::vector<Point> measured;
  std::vector<Point> predicted{{1, 1}};
  double most = 8;
  const auto add = [&](std::vector<Point>& points, int threads, double speed_up) {
    points.push_back({static_cast<double>(threads), speed_up});
    most = std::max(most, points.back().x);
  };
  for (const Measurement& run : study.by_threads) add(measured, run.threads, study.speed_up(run));
  for (const Measurement& run : study.predicted)
    add(predicted, run.threads, study.predicted_speed_up(run));
  const std::vector<StudySeries> all = {
      {{{1, 1}, {most, most}}, kLinearPen}, {predicted, kPredictedPen}, {measured, kMeasuredPen}};
  plot_series(sheet, corner, all, "threads", "speed-up", /*base=*/4);
}

void plot_growth(Sheet& sheet, const Study& study, Point corner) {
  std::vector<Point> runs;
  runs.reserve(study.by_size.size());
  for (const Measurement& run : study.by_size)
    runs.push_back({static_cast<double>(run.vertices), run.seconds});
  const Point first = runs.front();
  const Point linear = {runs.back().x, first.y * runs.back().x / first.x};
  const std::vector<StudySeries> all = {{{first, linear}, kLinearPen}, {runs, kMeasuredPen}};
  plot_series(sheet, corner, all, "vertices", "seconds", /*base=*/10);
}

std::string title_of(const Study& study) {
  const std::optional<double> fraction = study.serial_fraction();
  return fmt::format("{}, {}{}{}", study.algorithm, study.input,
                     fraction ? fmt::format(": {:.1f}% serial", 100 * *fraction) : "",
                     study.load.complaint() ? ", on a busy machine" : "");
}

}  // namespace

void write_scale_plot(io::Output& out, std::span<const Study> studies) {
  constexpr double kTitleHeight = 2.2 * kLineHeight;
  Sheet sheet(kStudiesInRow * kStudyWidth + 2 * Sheet::kMargin);
  sheet.add_legend(std::vector<LegendEntry>{
      {kMeasuredPen, "measured"}, {kPredictedPen, "predicted"}, {kLinearPen, "linear"}});
  sheet.add_paragraph(
      fmt::format("A prediction is made on simulated cores, and is not a measurement: {}.",
                  kLimitsOfPrediction));
  Point corner{};
  for (std::size_t index = 0; index < studies.size(); ++index) {
    corner = index % kStudiesInRow == 0
                 ? sheet.take_band(kTitleHeight + kStudyChartHeight + Chart::kFootHeight)
                 : Point{corner.x + kStudyWidth, corner.y};
    const double top = corner.y + kTitleHeight;
    sheet.text({corner.x, top - kLineHeight / 2}, title_of(studies[index]), {.is_bold = true});
    plot_speed_up(sheet, studies[index], {corner.x, top});
    plot_growth(sheet, studies[index], {corner.x + kStudyWidth / 2, top});
  }
  sheet.write(out);
}

}  // namespace orbweave::cli
