#include "group/search/ruin_annealing.hpp"

#include <algorithm>
#include <vector>

#include "group/search/undoable_forest.hpp"
#include "group/trimmer.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rough_log.hpp"
#include "kernels/shuffle.hpp"

namespace orbweave::group {
namespace {

// How many vertices a move deletes at most: about as many as a few groups add to the tree.
std::size_t most_ruined(const Instance& instance, const Solution& tree) {
  constexpr std::size_t kGroupsPerRuin = 5;
  return 2 + kGroupsPerRuin * tree.items.size() / instance.groups().size();
}

class RuinAndRecreate {
 public:
  RuinAndRecreate(const Instance& instance, const Solution& start, WorkBudget& budget)
      : instance_(instance),
        graph_(instance.view()),
        budget_(budget),
        forest_(instance, start, budget),
        labels_(graph_.vertex_count()),
        most_ruined_(most_ruined(instance, start)) {}

  [[nodiscard]] std::span<const Vertex> vertices() const noexcept { return forest_.vertices(); }

  // Keeps the move if it adds at most `allowance` to the cost.
  void move(Weight allowance) {
    allowance_ = allowance;
    ruin();
    if (recreate()) {
      forest_.commit();
    } else {
      forest_.undo();
    }
  }

 private:
  struct Label {
    Weight distance = kernels::kInfinity;
    Weight edge = 0;
    Vertex parent = kNoVertex;
  };

  // Each removal lists its neighbours, so the ruin spreads breadth first.
  void ruin() {
    kernels::Random& random = budget_.random();
    ends_.assign(1, vertices()[random.below(vertices().size())]);
    const std::size_t count = 1 + random.below(most_ruined_);
    for (std::size_t next = 0; next < std::min(count, ends_.size()); ++next)
      forest_.remove(ends_[next], ends_);
    cut_spare_ends();
  }

  void cut_spare_ends() {
    for (std::size_t next = 0; next < ends_.size(); ++next) {
      if (forest_.is_spare_end(ends_[next])) forest_.remove(ends_[next], ends_);
    }
    std::erase_if(ends_, [&](Vertex v) { return !forest_.holds(v); });
  }

  // Each piece has an end, and each search from one leaves a piece less.
  bool recreate() {
    if (ends_.empty()) return false;
    const Vertex first_group = graph_.vertex_count();
    for (const std::uint32_t group : forest_.lost_groups()) ends_.push_back(first_group + group);
    kernels::shuffle(ends_, budget_.random());
    for (const Vertex end : ends_) {
      if (!(end < first_group ? join_piece(end) : join_group(end - first_group))) return false;
    }
    ends_.assign(forest_.relieved().begin(), forest_.relieved().end());
    cut_spare_ends();
    return true;
  }

  // The path may leave the piece anywhere near its end.
  bool join_piece(Vertex end) {
    constexpr std::size_t kSources = 16;
    if (forest_.piece_count() == 1) return true;
    lower(end, {0});
    for (std::size_t next = 0; next < labelled_.size() && labelled_.size() < kSources; ++next)
      forest_.for_each_neighbour(labelled_[next], [&](Vertex u) { lower(u, {0}); });
    return join_nearest(forest_.root_of(end));
  }

  bool join_group(std::uint32_t group) {
    constexpr double kShareOverlooked = 0.3;
    if (forest_.touches(group)) return true;
    const Group& members = instance_.groups()[group];
    kernels::Random& random = budget_.random();
    const Vertex certain = members[random.below(members.size())];
    for (const Vertex v : members) {
      if (v == certain || random.fraction() >= kShareOverlooked) lower(v, {graph_.weight(v)});
    }
    budget_.spend(members.size());
    return join_nearest(kNoVertex);
  }

  // Dijkstra's algorithm from the labelled vertices to the nearest piece but that of `own_root`.
  bool join_nearest(Vertex own_root) {
    const Weight radius = allowance_ - forest_.added_cost();
    Vertex found = kNoVertex;
    while (found == kNoVertex && !heap_.empty() && heap_.top().key <= radius) {
      const auto [distance, v] = heap_.pop();
      if (distance != labels_[v].distance) continue;
      if (!forest_.holds(v) || labels_[v].parent == kNoVertex) {
        scan(v);
      } else if (own_root == kNoVertex || forest_.root_of(v) != own_root) {
        found = v;
      }
    }
    for (Vertex v = found; v != kNoVertex && labels_[v].parent != kNoVertex; v = labels_[v].parent)
      forest_.hang(labels_[v].parent, v, labels_[v].edge);
    for (const Vertex v : labelled_) labels_[v] = {};
    labelled_.clear();
    heap_.clear();
    return found != kNoVertex;
  }

  void scan(Vertex v) {
    budget_.spend(graph_.degree(v) + steiner::kHeapSteps);
    const Weight distance = labels_[v].distance;
    graph_.for_each_arc(v, [&](Vertex u, Weight edge) {
      lower(u, {distance + edge + (forest_.holds(u) ? 0 : graph_.weight(u)), edge, v});
    });
  }

  void lower(Vertex v, const Label& label) {
    if (label.distance >= labels_[v].distance) return;
    if (labels_[v].distance == kernels::kInfinity) labelled_.push_back(v);
    labels_[v] = label;
    heap_.push(label.distance, v);
  }

  const Instance& instance_;
  steiner::SteinerView graph_;
  WorkBudget& budget_;
  UndoableForest forest_;
  std::vector<Label> labels_;
  std::size_t most_ruined_;
  Weight allowance_ = 0;
  std::vector<Vertex>
      ends_;  // While it recreates, the lost groups too, numbered after the vertices.
  std::vector<Vertex> labelled_;
  kernels::MinHeap<Weight> heap_;
};

}  // namespace

Solution anneal(const Instance& instance, const Solution& start, Steps steps, WorkBudget& budget) {
  // The first temperature is a share of what a group costs. A short run has no time to mend what
  // that breaks, and starts cooler.
  constexpr double kShareOfGroup = 0.5;
  constexpr double kStepsPerTreeVertex = 1000;
  const double leisure = static_cast<double>(steps) / static_cast<double>(start.items.size());
  const Weight hottest = kShareOfGroup * std::min(1.0, leisure / kStepsPerTreeVertex) * start.cost /
                         static_cast<double>(instance.groups().size());
  RuinAndRecreate search(instance, start, budget);
  const Steps end = budget.spent() + steps;
  while (budget.spent() < end && !budget.stopped()) {
    const double left = static_cast<double>(end - budget.spent()) / static_cast<double>(steps);
    search.move(hottest * left * -kernels::rough_log2(1 - budget.random().fraction()));
  }
  return Trimmer(instance).trim(search.vertices(), budget);
}

}  // namespace orbweave::group
