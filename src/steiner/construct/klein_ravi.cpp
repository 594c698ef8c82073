#include "steiner/construct/klein_ravi.hpp"

#include <cmath>
#include <queue>
#include <tuple>
#include <vector>

#include "steiner/construct/spider_search.hpp"

namespace orbweave::steiner {
namespace {

// Only the speed depends on it: narrow levels keep the heap small, and wide ones batch more work.
constexpr double kRatioSlack = 1.0 / 16;

// A centre under a lower bound on its ratio, or a link under its ratio.
struct Waiting {
  Weight key;
  Vertex centre;       // kNoVertex for a link.
  std::uint32_t link;  // A position among the due links.

  friend bool operator>(const Waiting& a, const Waiting& b) {
    return std::tie(a.key, a.centre, a.link) > std::tie(b.key, b.centre, b.link);
  }
};

class KleinRavi {
 public:
  KleinRavi(const Problem& problem, SpiderTrace* trace)
      : problem_(problem), search_(problem, kernels::Levels(kRatioSlack), 1, trace) {}

  Construction run() {
    while (search_.tree_count() > 0) {
      drain_level();
      if (search_.tree_count() > 0) search_.climb();
    }
    return search_.finish(2 * std::log(static_cast<double>(problem_.terminals.size())));
  }

 private:
  void drain_level() {
    // Most centres that come due have lost their spider to a merge. A batch finds that out faster.
    spiders_.clear();
    search_.scan_due(0, spiders_, legs_);
    for (const Spider& spider : spiders_) heap_.push({spider.ratio, spider.centre, 0});
    queued_links_ = 0;
    queue_due();

    while (!heap_.empty() && search_.tree_count() > 0) {
      const Waiting top = heap_.top();
      heap_.pop();
      if (top.centre == kNoVertex) {
        try_link(search_.due(0).links[top.link]);
      } else if (top.key == search_.diagram()[top.centre].bound) {
        try_centre(top.centre);
      }
    }
  }

  // Unscanned, so that a hub is not scanned again for each neighbour that changes.
  void queue_due() {
    SpiderSearch::Due& due = search_.due(0);
    for (const Vertex centre : due.centres)
      heap_.push({search_.diagram()[centre].bound, centre, 0});
    due.centres.clear();
    for (; queued_links_ < due.links.size(); ++queued_links_) {
      const Link& link = due.links[queued_links_];
      if (search_.joins_two_trees(link)) heap_.push({link.weight / 2, kNoVertex, queued_links_});
    }
  }

  void try_link(Link link) {
    problem_.context.monitor.work_or_throw(1);
    if (!search_.joins_two_trees(link)) return;
    search_.note_least_ratio(link.weight / 2);
    search_.contract(link);
    search_.repair();
    queue_due();
  }

  void try_centre(Vertex centre) {
    problem_.context.monitor.work_or_throw(problem_.graph.neighbours(centre).size());
    legs_.clear();
    const Spider spider = search_.scan(centre, legs_);
    search_.set_ratio(0, centre, spider.ratio);
    if (!search_.is_due(spider.ratio)) return;
    if (!heap_.empty() && spider.ratio > heap_.top().key) {
      heap_.push({spider.ratio, centre, 0});
      return;
    }
    search_.note_least_ratio(spider.ratio);
    search_.contract(spider);
    search_.repair();
    queue_due();
  }

  const Problem& problem_;
  SpiderSearch search_;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> heap_;
  std::uint32_t queued_links_ = 0;
  std::vector<Spider> spiders_;
  std::vector<Leg> legs_;
};

}  // namespace

Construction klein_ravi(const Problem& problem, SpiderTrace* trace) {
  return KleinRavi(problem, trace).run();
}

}  // namespace orbweave::steiner
