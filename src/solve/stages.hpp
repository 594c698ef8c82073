// What a problem gives the pipeline. An object serves one solve of one connected instance.
#pragma once

#include <string_view>

#include "orbweave/result.hpp"
#include "runtime/tolerance.hpp"
#include "solve/claims.hpp"
#include "solve/construction.hpp"
#include "solve/incumbent.hpp"

namespace orbweave::solve {

/// `Answer` is the problem's own form of one, and costs and bounds are in its own units. A stage
/// that takes the incumbent may end early by throwing, as `Monitor::attempt` allows.
template <typename Answer>
class Stages {
 public:
  virtual ~Stages() = default;

  [[nodiscard]] virtual runtime::Tolerance tolerance() const = 0;
  [[nodiscard]] virtual CostScale scale() const { return {}; }
  [[nodiscard]] virtual Weight cost_of(const Answer& answer) const = 0;
  /// What the stages after the construction do, for `Progress::phase`.
  [[nodiscard]] virtual std::string_view activity() const = 0;

  /// Runs the algorithms that the caller has chosen. The bound must be safe.
  [[nodiscard]] virtual NamedConstruction<Answer> construct() = 0;
  /// Reads the lists of a feasible result.
  [[nodiscard]] virtual Answer answer_of(const Result& start) const = 0;

  /// Drops what the answer can plainly do without, in near-linear time.
  virtual void prune(Incumbent<Answer>& incumbent) = 0;
  /// Adds the bounds that need no search. Unless it is `thorough`, it must be quick, because it
  /// also runs under Preset::kPlain and after a stop.
  virtual void bound(Incumbent<Answer>& /*incumbent*/, bool /*thorough*/) {}
  /// Improves the answer and the bound. It is called only while they differ.
  virtual void search(Incumbent<Answer>& incumbent) = 0;

  /// The lists of the caller's result, and its cost. It must not heed stops. It owns the answer,
  /// so that the last result of a solve can take its lists without a copy.
  [[nodiscard]] virtual Result result_of(Answer answer) const = 0;
  /// For a problem whose result is built on the answer, and has another cost.
  [[nodiscard]] virtual Claims claims_on(const Result& /*result*/, const Claims& claims) const {
    return claims;
  }
  /// For a result with members that follow from its bound.
  virtual void complete(Result& /*result*/) const noexcept {}
};

}  // namespace orbweave::solve
