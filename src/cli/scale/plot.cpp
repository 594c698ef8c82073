// Two small charts for each study, on logarithmic axes: speed-up by threads, and time by size.
#include <algorithm>
#include <array>
#include <cmath>

#include "cli/scale/study.hpp"
#include "cli/summary.hpp"
#include "io/text/escape.hpp"
#include "orbweave/points.hpp"

namespace orbweave::cli {
namespace {

constexpr std::size_t kPlotColumns = 2;
constexpr Point kChartSize = {190, 130};
constexpr Point kCellSize = {540, 215};
constexpr double kLegendHeight = 30;

constexpr std::string_view kPlotStyle = R"(<style>
text { font: 11px sans-serif; fill: #333 }
.title { font-size: 13px; font-weight: bold }
.frame, .ideal { fill: none; stroke: #bbb }
polyline.measured { fill: none; stroke: #1f5fa8; stroke-width: 2 }
circle.measured { fill: #1f5fa8 }
polyline.predicted { fill: none; stroke: #c8372d; stroke-dasharray: 4 3 }
circle.predicted { fill: white; stroke: #c8372d }
</style>
)";

class Chart {
 public:
  /// `least` and `most` are the values at the lower left and the upper right.
  Chart(io::Output& out, Point corner, Point least, Point most, std::string_view caption)
      : out_(out), corner_(corner), least_(least), most_(most) {
    out.print("<rect class=\"frame\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>\n", corner.x,
              corner.y, kChartSize.x, kChartSize.y);
    text({corner.x + kChartSize.x / 2, corner.y + kChartSize.y + 29}, "middle", caption);
  }

  void line(std::span<const Point> values, std::string_view style) const {
    out_.print("<polyline class=\"{}\" points=\"", style);
    for (const Point value : values) out_.print("{:.1f},{:.1f} ", at(value).x, at(value).y);
    out_.write("\"/>\n");
  }

  void line_with_dots(std::span<const Point> values, std::string_view style) const {
    line(values, style);
    for (const Point value : values) {
      out_.print("<circle class=\"{}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\"/>\n", style, at(value).x,
                 at(value).y);
    }
  }

  /// Labels both axes at a value.
  void ticks(Point value) const {
    text({at(value).x, corner_.y + kChartSize.y + 14}, "middle", fmt::format("{:.0f}", value.x));
    text({corner_.x - 4, at(value).y + 4}, "end", fmt::format("{:.3g}", value.y));
  }

 private:
  [[nodiscard]] Point at(Point value) const {
    const auto share = [](double x, double least, double most) {
      return std::log(x / least) / std::log(most / least);
    };
    return {corner_.x + kChartSize.x * share(value.x, least_.x, most_.x),
            corner_.y + kChartSize.y * (1 - share(value.y, least_.y, most_.y))};
  }

  void text(Point place, std::string_view anchor, std::string_view words) const {
    out_.print("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", place.x, place.y,
               anchor, words);
  }

  io::Output& out_;
  Point corner_;
  Point least_;
  Point most_;
};

void plot_speed_up(io::Output& out, const Study& study, Point corner) {
  std::vector<Point> measured;
  std::vector<Point> predicted{{1, 1}};
  double most = 2;
  double lowest = 1;
  const auto add = [&](std::vector<Point>& points, int threads, double speed_up) {
    points.push_back({static_cast<double>(threads), speed_up});
    most = std::max(most, points.back().x);
    lowest = std::min(lowest, speed_up);
  };
  for (const Measurement& run : study.by_threads) add(measured, run.threads, study.speed_up(run));
  for (const Measurement& run : study.predicted)
    add(predicted, run.threads, study.predicted_speed_up(run));
  const Chart chart(out, corner, {1, lowest}, {most, most}, "speed-up by threads");
  for (int tick = 1; tick <= most; tick *= 4) chart.ticks({1.0 * tick, 1.0 * tick});
  chart.line(std::array<Point, 2>{{{1, 1}, {most, most}}}, "ideal");
  chart.line_with_dots(predicted, "predicted");
  chart.line_with_dots(measured, "measured");
}

void plot_growth(io::Output& out, const Study& study, Point corner) {
  constexpr double kMargin = 1.3;
  std::vector<Point> runs;
  runs.reserve(study.by_size.size());
  for (const Measurement& run : study.by_size)
    runs.push_back({static_cast<double>(run.vertices), run.seconds});
  const Point first = runs.front();
  const Point linear = {runs.back().x, first.y * runs.back().x / first.x};
  const auto [fastest, slowest] = std::ranges::minmax(runs, {}, &Point::y);
  const Chart chart(out, corner, {first.x / kMargin, fastest.y / kMargin},
                    {linear.x * kMargin, std::max(slowest.y, linear.y) * kMargin},
                    "seconds by vertices");
  chart.ticks(first);
  if (runs.size() > 1) chart.ticks(runs.back());
  chart.line(std::array{first, linear}, "ideal");
  chart.line_with_dots(runs, "measured");
}

}  // namespace

void write_scale_plot(io::Output& out, std::span<const Study> studies) {
  const auto corner_of = [](std::size_t index) {
    const std::size_t row = index / kPlotColumns;
    return Point{kCellSize.x * static_cast<double>(index % kPlotColumns),
                 kLegendHeight + kCellSize.y * static_cast<double>(row)};
  };
  out.print("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\">\n{}",
            kCellSize.x * kPlotColumns, corner_of(studies.size() - 1).y + kCellSize.y, kPlotStyle);
  out.print(
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
      "<text x=\"15\" y=\"20\">Blue: measured. Grey: linear. Dashed red: a prediction on simulated "
      "cores, not a measurement; {}.</text>\n",
      kLimitsOfPrediction);
  for (std::size_t index = 0; index < studies.size(); ++index) {
    const Study& study = studies[index];
    const auto [x, y] = corner_of(index);
    const std::optional<double> fraction = study.serial_fraction();
    out.print("<text class=\"title\" x=\"{}\" y=\"{}\">{}, {}{}{}</text>\n", x + 15, y + 20,
              study.algorithm, io::xml_text(study.input),
              fraction ? fmt::format(": {:.1f}% serial", 100 * *fraction) : "",
              study.load.complaint() ? ", on a busy machine" : "");
    plot_speed_up(out, study, {x + 45, y + 32});
    plot_growth(out, study, {x + 305, y + 32});
  }
  out.write("</svg>\n");
}

}  // namespace orbweave::cli
