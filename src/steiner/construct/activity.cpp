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
  for (const Tree tree : {into, from})
    idle_count_ -= std::size_t{is_kept(tree) && !is_active(tree)};
  if (is_kept(from)) kept_[into] = true;
  states_[from] = kGone;
  states_[into] = merge_(into, from) ? kActive : kInactive;
  if (is_active(into)) {
    ++count_;
  } else if (is_kept(into)) {
    ++idle_count_;
  } else {
    maybe_retired_.push_back(into);
  }
}

void Activity::keep(Tree tree) {
  kept_.resize(states_.size());
  kept_[tree] = true;
  states_[tree] = kInactive;
  ++idle_count_;
}

void Activity::let_go() {
  for (Tree tree = 0; tree < kept_.size(); ++tree) {
    if (kept_[tree] && states_[tree] == kInactive) maybe_retired_.push_back(tree);
  }
  kept_.clear();
  idle_count_ = 0;
}

std::vector<Activity::Tree> Activity::take_retired() {
  std::vector<Tree> retired;
  for (const Tree tree : maybe_retired_) {
    if (states_[tree] != kInactive || is_kept(tree)) continue;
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
