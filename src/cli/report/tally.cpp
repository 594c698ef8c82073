#include "cli/report/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/tolerance.hpp"

namespace orbweave::cli::report {
namespace {

bool is_whole(double value) {
  return value == std::floor(value);
}

/// A best cost with a fraction was probably rounded for a table, so it stands for all that rounds
/// to it. One of few digits, such as 2.5, is more likely exact, and so the slack has a cap.
Weight rounding_slack(Weight best) {
  constexpr double kMostShare = 1e-4;
  if (is_whole(best)) return 0;
  const std::string digits = fmt::format("{}", best);
  if (digits.find('e') != std::string::npos) return 0;
  const auto decimals = static_cast<double>(digits.size() - digits.find('.') - 1);
  return std::min(std::pow(10.0, -decimals) / 2, kMostShare * best);
}

/// The gap to the best known cost of an instance that has one.
double gap_of(Weight cost, const Question& instance) {
  const std::optional<Weight>& given = instance.given_best;
  if (given && std::abs(cost - *given) <= rounding_slack(*given)) return 0;
  return excess(cost, instance.best_known().value());
}

}  // namespace

double excess(double value, double reference) {
  // A row does not say how many terms its cost has, so this allows for millions.
  constexpr double kError = runtime::Tolerance::relative_error(std::size_t{1} << 21);
  const double slack = is_whole(value) && is_whole(reference) ? 0 : kError * reference;
  if (std::abs(value - reference) <= slack) return 0;
  return reference > 0 ? (value - reference) / reference : std::numeric_limits<double>::infinity();
}

std::optional<CellTally> tally(const Question& instance, const Cell& cell) {
  if (cell.solved.empty()) return std::nullopt;
  const auto count = static_cast<double>(cell.solved.size());
  const auto mean_of = [&](const auto& measure) {
    double sum = 0;
    for (const io::Run& run : cell.solved) sum += measure(run);
    return sum / count;
  };
  CellTally figures = {.best = cell.solved.front().cost, .worst = cell.solved.back().cost};
  // Counted from the best, equal costs have exactly their own mean, and no spread.
  figures.mean =
      figures.best + mean_of([&](const io::Run& run) { return run.cost - figures.best; });
  if (count > 1) {
    const double square =
        mean_of([&](const io::Run& run) { return std::pow(run.cost - figures.mean, 2); });
    figures.spread = std::sqrt(square * count / (count - 1));
  }
  figures.best_gap = gap_of(figures.best, instance);
  figures.mean_gap = mean_of([&](const io::Run& run) { return gap_of(run.cost, instance); });
  figures.proven_gap = mean_of([](const io::Run& run) {
    return run.cost > 0 ? (run.cost - run.lower_bound) / run.cost : 0;
  });
  figures.seconds = mean_of([](const io::Run& run) { return run.seconds; });
  for (const io::Run& run : cell.solved) {
    figures.lower_bound = std::max(figures.lower_bound, run.lower_bound);
    figures.proofs += run.status == Status::kOptimal ? 1 : 0;
    figures.stopped += run.status == Status::kOptimal || run.status == Status::kFeasible ? 0 : 1;
  }
  return figures;
}

std::string flags_of(const Question& instance, const Cell& cell) {
  std::vector<std::string_view> flags;
  if (const std::optional<CellTally> figures = tally(instance, cell)) {
    if (figures->best_gap < 0) flags.emplace_back("cost-below-best");
    if (instance.given_best && gap_of(figures->lower_bound, instance) > 0)
      flags.emplace_back("bound-above-best");
    if (excess(figures->lower_bound, instance.least_cost.value()) > 0)
      flags.emplace_back("bound-above-cost");
  }
  if (instance.has_several_bests) flags.emplace_back("bests-differ");
  return fmt::format("{}", fmt::join(flags, " "));
}

std::vector<std::string> distinct_errors(const Cell& cell) {
  std::vector<std::string> messages;
  for (auto first = cell.errors.begin(); first != cell.errors.end();) {
    const auto last = std::upper_bound(first, cell.errors.end(), *first);
    messages.push_back(last - first > 1 ? fmt::format("{} ({} runs)", *first, last - first)
                                        : *first);
    first = last;
  }
  return messages;
}

std::vector<Total> totals_of(const Experiment& experiment) {
  std::vector<Total> totals(experiment.configurations.size(),
                            {.missing = experiment.instances.size()});
  for (const Question& instance : experiment.instances) {
    for (const Cell& cell : instance.cells) {
      Total& total = totals[cell.configuration];
      --total.missing;
      total.runs += cell.run_count();
      total.failed += cell.errors.size();
      const std::optional<CellTally> figures = tally(instance, cell);
      if (!figures) continue;
      ++total.solved;
      total.wins += excess(figures->best, instance.least_cost.value()) == 0 ? 1 : 0;
      total.proofs += figures->proofs;
      total.mean_gap += figures->mean_gap;
      total.proven_gap += figures->proven_gap;
      total.seconds += figures->seconds;
    }
  }
  for (Total& total : totals) {
    for (double* sum : {&total.mean_gap, &total.proven_gap, &total.seconds})
      *sum /= static_cast<double>(std::max<std::size_t>(total.solved, 1));
  }
  return totals;
}

}  // namespace orbweave::cli::report
