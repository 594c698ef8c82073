#include "cli/report/traces.hpp"

#include <algorithm>

#include "cli/figures/chart.hpp"

namespace orbweave::cli::report {
namespace {

constexpr std::size_t kMostPanels = 12;
constexpr std::size_t kMostTitleLines = 3;
constexpr double kPanelGutter = 22;

struct Curve {
  std::vector<Point> values;
  Pen pen;
};

/// One chart of a panel.
struct Strip {
  std::string_view caption;
  std::vector<Curve> curves;
  Extent values;
};

struct Panel {
  std::string title;
  Extent seconds;
  std::vector<Strip> strips;  ///< From the top down.
};

Pen bound_pen(Pen pen) {
  return {.colour = pen.colour, .marker = Marker::kBar, .is_dashed = true, .width = 1.2};
}

/// A bound of 0 only says that there is none yet, and would stretch the axis down to it.
void add_run(Panel& panel, const io::Run& run, const Pen& pen) {
  constexpr double kEarliest = 1e-6;  // A row's times have six decimals.
  Curve costs = {.pen = pen};
  Curve bounds = {.pen = bound_pen(pen)};
  for (const TracePoint& point : run.trace) {
    const double seconds = std::max(point.seconds, kEarliest);
    panel.seconds.add(seconds);
    costs.values.push_back({seconds, point.cost});
    if (point.lower_bound > 0 || &point == &run.trace.back())
      bounds.values.push_back({seconds, point.lower_bound});
  }
  const auto add = [](Strip& strip, Curve curve) {
    for (const Point value : curve.values) strip.values.add(value.y);
    strip.curves.push_back(std::move(curve));
  };
  add(panel.strips.front(), std::move(costs));
  add(panel.strips.back(), std::move(bounds));
}

/// Costs and bounds share an axis, unless that would press the costs into a sliver of it.
Panel panel_of(const Question& instance, const Pens& pens) {
  constexpr double kLeastShare = 0.25;
  Panel panel = {.title = instance.label, .strips = {{"cost"}, {"bound"}}};
  for (const Cell& cell : instance.cells) {
    if (cell.solved.empty() || !pens.contains(cell.configuration)) continue;
    add_run(panel, cell.solved[(cell.solved.size() - 1) / 2], pens.at(cell.configuration));
  }
  const Strip& costs = panel.strips.front();
  Strip both = panel.strips.back();
  both.caption = "cost and bound";
  both.curves.insert(both.curves.end(), costs.curves.begin(), costs.curves.end());
  both.values.add(costs.values.least);
  both.values.add(costs.values.most);
  if (costs.values.length() == 0 || costs.values.length() >= kLeastShare * both.values.length())
    panel.strips = {both};
  return panel;
}

/// `area` holds the frames and their side, and has the foot below it.
void draw_panel(Sheet& sheet, const Panel& panel, Area area, double side) {
  constexpr double kStripGap = 12;
  const auto count = static_cast<double>(panel.strips.size());
  Area frame = {{area.corner.x + side, area.corner.y},
                {area.size.x - side, (area.size.y + kStripGap) / count - kStripGap}};
  for (const Strip& strip : panel.strips) {
    const Chart chart(sheet, frame, Axis::logarithmic(panel.seconds), Axis::linear(strip.values));
    chart.label_y(strip.caption, side);
    if (&strip == &panel.strips.back()) chart.label_x("seconds");
    for (const auto& [values, pen] : strip.curves) chart.steps(values, pen);
    for (const auto& [values, pen] : strip.curves) chart.marks(std::span(values).last(1), pen);
    frame.corner.y += frame.size.y + kStripGap;
  }
}

void add_panels(Sheet& sheet, std::span<const Panel> panels) {
  const std::size_t columns = panels.size() == 4 ? 2 : std::min<std::size_t>(panels.size(), 3);
  const double pitch = (sheet.room() + kPanelGutter) / static_cast<double>(columns);
  const Point size = {pitch - kPanelGutter, columns == 3 ? 190.0 : 260.0};
  double side = 0;
  for (const Panel& panel : panels) {
    for (const Strip& strip : panel.strips)
      side = std::max(side, Chart::side_width(Axis::linear(strip.values)));
  }
  for (std::size_t first = 0; first < panels.size(); first += columns) {
    const std::span row = panels.subspan(first, std::min(columns, panels.size() - first));
    const auto title_of = [&](const Panel& panel) {
      return wrapped(panel.title, size.x - side, kMostTitleLines);
    };
    std::size_t lines = 0;
    for (const Panel& panel : row) lines = std::max(lines, title_of(panel).size());
    const double head = kLineHeight * static_cast<double>(lines + 1);
    Point corner = sheet.take_band(head + size.y + Chart::kFootHeight);
    corner.y += head;
    for (const Panel& panel : row) {
      const std::vector<std::string> title = title_of(panel);
      double baseline = corner.y - kLineHeight * (static_cast<double>(title.size()) + 0.4);
      for (const std::string& line : title)
        sheet.text({corner.x + side, baseline += kLineHeight}, line);
      draw_panel(sheet, panel, {corner, size}, side);
      corner.x += pitch;
    }
  }
}

}  // namespace

void add_traces(Sheet& sheet, const Experiment& experiment, const Pens& pens) {
  std::vector<const Question*> solved;
  for (const Question& instance : experiment.instances) {
    const auto is_drawn = [&](const Cell& cell) {
      return !cell.solved.empty() && pens.contains(cell.configuration);
    };
    if (std::ranges::any_of(instance.cells, is_drawn)) solved.push_back(&instance);
  }
  if (solved.empty()) return;
  const std::size_t count = std::min(solved.size(), kMostPanels);
  std::vector<Panel> panels;
  panels.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    const std::size_t chosen = index * (solved.size() - 1) / std::max<std::size_t>(count - 1, 1);
    panels.push_back(panel_of(*solved[chosen], pens));
  }

  sheet.take_band(kLineHeight);
  sheet.add_heading("Cost and lower bound over time");
  std::string caption =
      "Solid: cost. Dashed: lower bound. Each configuration shows its run of median cost, with "
      "marks where it ends.";
  if (count < solved.size()) {
    caption += fmt::format(" These are {} of the {} solved instances, evenly spaced by name.",
                           count, solved.size());
  }
  sheet.add_paragraph(caption);
  add_panels(sheet, panels);
}

}  // namespace orbweave::cli::report
