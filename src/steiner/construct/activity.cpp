#include "steiner/construct/activity.hpp"

namespace orbweave::steiner {

Activity::Activity(const Problem& problem)
    : problem_(problem),
      merge_(problem.demands != nullptr ? problem.demands->start() : nullptr),
      states_(problem.terminals.size(), kActive),
      count_(problem.terminals.size()) {}

void Activity::merge(Tree into, Tree from) {
  if (!merge_) {
    states_[from] = kGone;
    --count_;
    return;
  }
  count_ -= std::size_t{is_active(into)} + std::size_t{is_active(from)};
  states_[from] = kGone;
  states_[into] = merge_(into, from) ? kActive : kInactive;
  if (is_active(into)) {
    ++count_;
  } else {
    maybe_retired_.push_back(into);
  }
}

std::vector<Activity::Tree> Activity::take_retired() {
  std::vector<Tree> retired;
  for (const Tree tree : maybe_retired_) {
    if (states_[tree] != kInactive) continue;
    states_[tree] = kGone;
    retired.push_back(tree);
  }
  maybe_retired_.clear();
  return retired;
}

void Activity::report_progress() const noexcept {
  problem_.context.monitor.set_progress(
      "joining terminals", 1 - static_cast<double>(count()) / static_cast<double>(states_.size()));
}

}  // namespace orbweave::steiner
