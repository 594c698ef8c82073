// How news of better answers travels up to the caller while a solve goes on.
#pragma once

#include <cstddef>
#include <optional>

#include "kernels/function_ref.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/context.hpp"

namespace orbweave::solve {

/// A cost and a lower bound, in the caller's units.
struct Standing {
  Weight cost = 0;
  Weight bound = 0;
};

/// Only the thread that called the solver may use one.
class Reporter {
 public:
  virtual ~Reporter() = default;

  /// Hears of each better cost or bound, which is cheap.
  virtual void note(Standing standing) = 0;

  /// Hears that there is a better answer. If it wants that now, it has `make` build it, and returns
  /// true. That may take long, so look for a stop afterwards.
  virtual bool offer(kernels::FunctionRef<Result()> make) = 0;
};

/// Passes news on, and has each answer amended on the way. The arguments must outlive it.
class AmendingReporter final : public Reporter {
 public:
  AmendingReporter(Reporter& above, kernels::FunctionRef<void(Result&)> amend)
      : above_(above), amend_(amend) {}

  void note(Standing standing) override { above_.note(standing); }
  bool offer(kernels::FunctionRef<Result()> make) override {
    return above_.offer([&] {
      Result answer = make();
      amend_(answer);
      return answer;
    });
  }

 private:
  Reporter& above_;
  kernels::FunctionRef<void(Result&)> amend_;
};

/// The top of the chain: it feeds the trace and `Options::on_answer`.
class CallerReporter final : public Reporter {
 public:
  CallerReporter(const Options& options, runtime::Context& context,
                 std::size_t most_threads_at_once)
      : options_(options), context_(context), most_threads_at_once_(most_threads_at_once) {}

  void note(Standing standing) override;
  bool offer(kernels::FunctionRef<Result()> make) override;

  /// Adds the thread count and the statistics so far.
  void complete(Result& answer) const;

 private:
  const Options& options_;
  runtime::Context& context_;
  std::size_t most_threads_at_once_;
  double next_answer_time_ = 0;
  std::optional<Weight> offered_cost_;
};

}  // namespace orbweave::solve
