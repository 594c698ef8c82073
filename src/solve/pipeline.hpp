// The solve of one connected instance, for every problem: construct, compare with the start, prune,
// bound, search, and conclude.
//
// Before it improves an answer, it turns that into a finished result and keeps it. From then on a
// failed allocation cannot lose the answer, since to return that result takes no memory.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "orbweave/result.hpp"
#include "runtime/context.hpp"
#include "solve/incumbent.hpp"
#include "solve/invocation.hpp"
#include "solve/stages.hpp"

namespace orbweave::solve {

/// `Result::algorithm` of a run that was stopped before its construction had an answer.
inline constexpr std::string_view kStartName = "start";

template <typename Answer>
class Pipeline {
 public:
  Pipeline(Stages<Answer>& stages, const Invocation& call)
      : stages_(stages), context_(call.context), start_(call.start), reporter_(call.reporter) {}

  [[nodiscard]] Result run() && {
    Incumbent<Answer> incumbent(
        first_answer(), [this](const Answer& answer) { return stages_.cost_of(answer); },
        stages_.tolerance(),
        {reporter_, stages_.scale(), [this](const Answer& answer, Weight cost, Weight bound) {
           return keep_cheaper(conclude(answer, cost, bound, std::nullopt));
         }});
    const bool improves = context_.preset != Preset::kPlain && !incumbent.stop();
    if (improves) keep_first_result(incumbent);

    const runtime::AnswerScope has_answer(context_.monitor);
    incumbent.stop_for(context_.monitor.attempt([&] { improve(incumbent, improves); }));
    return improves ? last_result(incumbent) : only_result(std::move(incumbent));
  }

 private:
  using Phase = runtime::Phase;

  // The construction runs even if there is a start, for its factor and its bound.
  [[nodiscard]] Construction<Answer> first_answer() {
    const runtime::PhaseScope phase(context_, Phase::kConstruct);
    NamedConstruction<Answer> first{kStartName};
    if (start_ == nullptr) {
      first = stages_.construct();
    } else {
      Answer earlier = stages_.answer_of(*start_);
      const auto stop = context_.monitor.attempt([&] { first = stages_.construct(); });
      if (stop) first.built.stop = stop;
      if (stop || stages_.cost_of(earlier) < stages_.cost_of(first.built.answer)) {
        first.built.answer = std::move(earlier);
      }
    }
    const bool is_built = first.algorithm != kStartName;
    algorithm_ = context_.is_exact && is_built ? runtime::kExactName : first.algorithm;
    guarantee_ = first.built.guarantee;
    return std::move(first.built);
  }

  void improve(Incumbent<Answer>& incumbent, bool improves) {
    runtime::Monitor& monitor = context_.monitor;
    const auto goes_on = [&](std::string_view activity) {
      monitor.set_progress(activity, 0);
      return improves && !incumbent.stop() && !incumbent.stop_for(monitor.poll());
    };
    const auto run_stage = [&](Phase phase, const auto& stage) {
      const runtime::PhaseScope scope(context_, phase);
      incumbent.stop_for(monitor.attempt(stage));
    };

    if (goes_on(stages_.activity())) run_stage(Phase::kPrune, [&] { stages_.prune(incumbent); });
    if (incumbent.guarantee() == 1) return;
    if (goes_on("bounding the optimum"))
      run_stage(Phase::kBound, [&] { stages_.bound(incumbent, /*thorough=*/true); });
    // A run that is cut short still gets the bound that Preset::kPlain has.
    if (!improves || incumbent.stop())
      run_stage(Phase::kBound, [&] { stages_.bound(incumbent, /*thorough=*/false); });
    if (incumbent.is_optimal() || !goes_on(stages_.activity())) return;
    run_stage(Phase::kSearch, [&] {
      incumbent.publish();
      if (!incumbent.stop_for(monitor.for_search().stop_reason())) stages_.search(incumbent);
    });
  }

  [[nodiscard]] Result conclude(const Incumbent<Answer>& incumbent) const {
    return conclude(incumbent.answer(), incumbent.cost(), incumbent.bound(), incumbent.stop());
  }

  [[nodiscard]] Result only_result(Incumbent<Answer> incumbent) const {
    const Weight cost = incumbent.cost();
    const Weight bound = incumbent.bound();
    const std::optional<Status> stop = incumbent.stop();
    return conclude(std::move(incumbent).take_answer(), cost, bound, stop);
  }

  template <typename SomeAnswer>
  [[nodiscard]] Result conclude(SomeAnswer&& answer, Weight cost, Weight bound,
                                std::optional<Status> stop) const {
    const runtime::PhaseScope phase(context_, Phase::kConclude);
    Result result = stages_.result_of(std::forward<SomeAnswer>(answer));
    const Claims claims{cost, bound, guarantee_, stages_.tolerance(), stages_.scale()};
    state_claims(result, stages_.claims_on(result, claims), stop);
    if (context_.is_exact && result.status == Status::kOptimal) result.guarantee = 1;
    stages_.complete(result);
    result.algorithm = algorithm_;
    result.statistics.construction_cost = kept_ ? kept_->statistics.construction_cost : result.cost;
    return result;
  }

  void keep_first_result(const Incumbent<Answer>& incumbent) {
    kept_ = conclude(incumbent);
    if (reporter_ != nullptr) reporter_->note({kept_->cost, kept_->lower_bound});
  }

  // A cheaper answer need not give a cheaper result: a smaller set may have a longer walk.
  const Result& keep_cheaper(Result result) {
    if (result.status == Status::kOptimal || result.cost <= kept_->cost) {
      return *kept_ = std::move(result);
    }
    kept_->lower_bound = std::clamp(result.lower_bound, kept_->lower_bound, kept_->cost);
    kept_->status = kept_->lower_bound == kept_->cost ? Status::kOptimal : result.status;
    stages_.complete(*kept_);
    return *kept_;
  }

  [[nodiscard]] Result last_result(const Incumbent<Answer>& incumbent) {
    const auto stop = context_.monitor.attempt(
        [&] { context_.monitor.insist([&] { keep_cheaper(conclude(incumbent)); }); });
    if (stop && kept_->status != Status::kOptimal) kept_->status = *stop;
    return std::move(*kept_);
  }

  Stages<Answer>& stages_;
  runtime::Context& context_;
  const Result* start_;
  Reporter* reporter_;
  std::string_view algorithm_;
  std::optional<double> guarantee_;
  std::optional<Result> kept_;  // The cheapest result so far, once the answer is being improved.
};

/// Throws what the construction does, unless there is a start to fall back on.
template <typename Answer>
[[nodiscard]] Result run_pipeline(Stages<Answer>& stages, const Invocation& call) {
  return Pipeline<Answer>(stages, call).run();
}

}  // namespace orbweave::solve
