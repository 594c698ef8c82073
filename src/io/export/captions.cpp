// Each caption in turn takes its cheapest free spot: beside its mark, or else on one of ever
// wider rings around it, at the end of a leader. Some ring is always free. Later rounds let each
// choose again, now that it can see all the others.
#include "io/export/captions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "io/text/label_text.hpp"

namespace orbweave::io {
namespace {

// A spot costs its distance from the mark, and these for what makes it harder to read.
constexpr double kLeaderCost = 40;
constexpr double kCoveredLineCost = 45;
constexpr double kCrossedLineCost = 6;
constexpr double kCrossedLeaderCost = 30;
constexpr double kStruckCaptionCost = 200;
constexpr double kWrongNeighbourCost = 70;
/// A caption under this many lines is as bad as it gets.
constexpr std::size_t kMostCountedLines = 3;

constexpr double kTaken = std::numeric_limits<double>::infinity();

bool boxes_meet(const Box& a, const Box& b, double gap = 0) {
  return 2 * (std::abs(a.centre.x - b.centre.x) - gap) < a.width + b.width &&
         2 * (std::abs(a.centre.y - b.centre.y) - gap) < a.height + b.height;
}

/// Positive on one side of the segment's line and negative on the other, in proportion to distance.
double side_of(const Segment& line, Point point) {
  return (line.to.x - line.from.x) * (point.y - line.from.y) -
         (line.to.y - line.from.y) * (point.x - line.from.x);
}

bool segments_cross(const Segment& a, const Segment& b) {
  return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

/// They are apart only if an axis or the segment's own line separates them.
bool passes_through(const Segment& line, const Box& box) {
  const Box span = {{(line.from.x + line.to.x) / 2, (line.from.y + line.to.y) / 2},
                    std::abs(line.to.x - line.from.x),
                    std::abs(line.to.y - line.from.y)};
  return boxes_meet(span, box) && 2 * std::abs(side_of(line, box.centre)) <
                                      span.width * box.height + span.height * box.width;
}

class CaptionPlacer {
 public:
  CaptionPlacer(std::span<Caption> captions, std::span<const Segment> lines)
      : captions_(captions), lines_(lines) {}

  /// Moves each caption to its cheapest spot, and returns the sum of their costs.
  double run_round() {
    double cost = 0;
    for (std::size_t index = 0; index < captions_.size(); ++index) {
      cost += place(captions_[index]);
      placed_count_ = std::max(placed_count_, index + 1);
    }
    return cost;
  }

 private:
  struct Spot {
    Box box{};
    std::optional<Segment> leader;
    double cost = kTaken;
  };

  static constexpr int kDirections = 40;
  /// Around a square, in order of preference.
  static constexpr auto kSides = std::to_array<Point>({{1, 0},
                                                       {-1, 0},
                                                       {0, -1},
                                                       {0, 1},
                                                       {1, -0.5},
                                                       {1, 0.5},
                                                       {-1, -0.5},
                                                       {-1, 0.5},
                                                       {0.6, -1},
                                                       {-0.6, -1},
                                                       {0.6, 1},
                                                       {-0.6, 1},
                                                       {1, -1},
                                                       {1, 1},
                                                       {-1, -1},
                                                       {-1, 1}});

  double place(Caption& caption) const {
    // The padding keeps neighbouring texts from reading as one.
    const double width = text_width(caption.text) + kCaptionFontSize / 3;
    const double height = kCaptionFontSize * 1.25;
    const Point anchor = caption.mark.centre;
    const double clearance = caption.mark.width / 2 + 1;
    Spot best;
    // `side` says where the box lies from `point`, from -1 to 1 on each axis.
    const auto consider = [&](Point point, Point side, double cost, bool has_leader) {
      Spot spot = {
          Box{{point.x + side.x * width / 2, point.y + side.y * height / 2}, width, height}};
      if (has_leader) spot.leader = Segment{anchor, point};
      spot.cost = cost + hindrance(caption, spot.box, spot.leader, best.cost - cost);
      if (spot.cost < best.cost) best = spot;
    };

    for (const Point side : kSides) {
      const Point point = {anchor.x + side.x * clearance, anchor.y + side.y * clearance};
      consider(point, side, std::hypot(side.x, side.y), /*has_leader=*/false);
    }
    for (double reach = clearance + height; kLeaderCost + reach < best.cost;
         reach += std::max(height / 2, reach / 12)) {
      for (int turn = 0; turn < kDirections; ++turn) {
        const double angle = 2 * std::numbers::pi * (turn + 0.5) / kDirections;
        const Point way = {std::cos(angle), std::sin(angle)};
        consider({anchor.x + reach * way.x, anchor.y + reach * way.y}, {way.x > 0 ? 1.0 : -1.0, 0},
                 kLeaderCost + reach, /*has_leader=*/true);
      }
    }
    caption.box = best.box;
    caption.leader = best.leader;
    return best.cost;
  }

  /// What a spot costs beyond its distance. It may stop counting at `limit`.
  [[nodiscard]] double hindrance(const Caption& caption, const Box& box,
                                 const std::optional<Segment>& leader, double limit) const {
    double cost = 0;
    for (const Caption& other : captions_.first(placed_count_)) {
      if (&other == &caption) continue;
      if (cost >= limit || boxes_meet(box, other.box, 1)) return kTaken;
      if (other.leader && passes_through(*other.leader, box)) cost += kStruckCaptionCost;
      if (leader && passes_through(*leader, other.box)) cost += kStruckCaptionCost;
      if (leader && other.leader && segments_cross(*leader, *other.leader))
        cost += kCrossedLeaderCost;
    }
    for (const Caption& other : captions_) {
      if (cost >= limit || boxes_meet(box, other.mark, 0.5)) return kTaken;
      if (&other != &caption && boxes_meet(box, other.mark, kCaptionFontSize / 2))
        cost += kWrongNeighbourCost;
    }
    std::size_t covered = 0;
    std::size_t crossed = 0;
    for (const Segment& line : lines_) {
      if (covered == kMostCountedLines) break;
      if (passes_through(line, box)) ++covered;
      if (leader && crossed < kMostCountedLines && segments_cross(*leader, line)) ++crossed;
    }
    return cost + static_cast<double>(covered) * kCoveredLineCost +
           static_cast<double>(crossed) * kCrossedLineCost;
  }

  std::span<Caption> captions_;
  std::span<const Segment> lines_;
  std::size_t placed_count_ = 0;
};

}  // namespace

double text_width(std::string_view text) {
  constexpr double kCellWidth = 0.61;  // Common fonts have from 0.55 to a little over 0.6.
  return static_cast<double>(cell_count(text)) * kCellWidth * kCaptionFontSize;
}

double place_captions(std::span<Caption> captions, std::span<const Segment> lines) {
  constexpr int kRounds = 3;
  CaptionPlacer placer(captions, lines);
  double cost = 0;
  for (int round = 0; round < kRounds; ++round) cost = placer.run_round();
  return cost;
}

}  // namespace orbweave::io
