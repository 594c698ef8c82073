#include "shallow/algorithms.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "orbweave/shallow.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/graft.hpp"
#include "shallow/construct/memo.hpp"
#include "shallow/construct/proc1.hpp"
#include "shallow/construct/root_search.hpp"
#include "shallow/construct/st.hpp"
#include "shallow/reduce/narrowing.hpp"
#include "solve/algorithm_table.hpp"
#include "solve/size_limit.hpp"

namespace orbweave {
namespace shallow {
namespace {

constexpr std::array kAlgorithms{
    Algorithm{.info = {"graft", "none", "cheapest paths under deadlines, at any size"},
              .run = graft},
    Algorithm{
        .info = {"shortest-paths", "k", "each terminal's cheapest short path, from the best root"},
        .steps = shortest_paths_steps,
        .run = [](const Problem& p, const Groundwork&) { return shortest_paths(p); }},
    Algorithm{.info = {"st", "e 2^(q - 1) q ln k, for the height q",
                       "the recursive greedy, for small diameters"},
              .steps = st_steps,
              .bytes = st_bytes,
              .run = [](const Problem& p, const Groundwork&) { return st(p); }},
    Algorithm{.info = {"proc1", "O(k^epsilon ln k)",
                       "the recursion for any diameter; epsilon is 0.5 by default"},
              .steps = proc1_steps,
              .run = [](const Problem& p, const Groundwork&) { return proc1(p); }},
};

constexpr auto kEveryRow = [](const Algorithm& /*row*/) { return true; };

std::vector<const Algorithm*> named_rows(std::string_view name) {
  return solve::find_algorithms(kAlgorithms, name, "shallow trees", kEveryRow, kEveryRow);
}

// Counting a graph's roots takes time too, so until one root is seen to fit, all that might be
// count.
class Estimator {
 public:
  Estimator(const Problem& problem, double most_steps)
      : problem_(problem), most_steps_(most_steps) {}

  [[nodiscard]] double bytes(const Algorithm& row) const {
    constexpr double kBytesPerRoot = 48;
    const bool lists_pairs = problem_.graph() == nullptr && problem_.is_odd;
    return Memo::with_room(TerminalPaths::bytes(problem_) + row.bytes(problem_) +
                           (lists_pairs ? kBytesPerRoot * count_roots(problem_) : 0));
  }

  [[nodiscard]] double steps(const Algorithm& row) {
    const double shared = TerminalPaths::steps(problem_);
    const double each = row.steps(problem_);
    if (!roots_ && shared + each <= most_steps_) roots_ = count_roots(problem_);
    return shared + each * (roots_ ? *roots_ : most_roots());
  }

 private:
  [[nodiscard]] double most_roots() const {
    if (problem_.graph() == nullptr || problem_.fixed_root || !problem_.roots.empty())
      return count_roots(problem_);
    return static_cast<double>(problem_.is_odd ? problem_.graph()->edge_count()
                                               : problem_.vertex_count());
  }

  const Problem& problem_;
  double most_steps_;
  std::optional<double> roots_;
};

}  // namespace

void check_algorithm(const Options& options) {
  const bool has_proc1 = named_rows(options.algorithm).back()->steps == proc1_steps;
  if (has_proc1 && options.epsilon >= 1) throw InputError("proc1 needs an epsilon below 1");
}

double bytes_for_auto(const Problem& problem) {
  const runtime::Tuning::Construct& tuning = problem.context.tuning.construct;
  const std::size_t size =
      problem.graph() != nullptr ? problem.graph()->size() : problem.vertex_count();
  return tuning.recursion_bytes + tuning.recursion_bytes_per_item * static_cast<double>(size);
}

std::vector<const Algorithm*> choose_algorithms(std::string_view name, const Problem& problem) {
  std::vector<const Algorithm*> rows = named_rows(name);
  if (rows.size() == 1) {
    if (!is_worth_narrowing(*rows.front(), problem)) refuse_if_too_large(*rows.front(), problem);
    return rows;
  }
  const double most_steps =
      problem.share * problem.context.tuning.construct.most_steps_of_quick_recursion;
  Estimator estimator(problem, most_steps);
  std::erase_if(rows, [&](const Algorithm* row) {
    if (row->steps == nullptr) return false;
    const double bytes = estimator.bytes(*row);
    return bytes > bytes_for_auto(problem) || estimator.steps(*row) > most_steps ||
           !solve::SizeLimit{row->info.name, problem.context}.may_choose(bytes);
  });
  return rows;
}

bool is_worth_narrowing(const Algorithm& row, const Problem& problem) {
  if (row.steps == nullptr || !NarrowedProblem::is_affordable(problem)) return false;
  const double least = problem.context.tuning.narrowing.least_steps_of_recursion;
  const double steps = Estimator(problem, least).steps(row);
  // Beyond the square of the limit, what is left would be refused all the same.
  const double limit = problem.context.tuning.limits.recursion_steps;
  return steps > least && (steps <= limit * limit ||
                           (std::isfinite(steps) && problem.context.monitor.has_time_limit()));
}

void refuse_if_too_large(const Algorithm& row, const Problem& problem) {
  if (row.steps == nullptr) return;
  const solve::SizeLimit size_limit{row.info.name, problem.context, "graft"};
  const double most_steps = problem.context.tuning.limits.recursion_steps;
  Estimator estimator(problem, most_steps);
  size_limit.refuse_past_memory(estimator.bytes(row));
  size_limit.refuse_past(estimator.steps(row), most_steps);
}

}  // namespace shallow

std::vector<AlgorithmInfo> shallow_tree_algorithms() {
  return solve::list_algorithms(shallow::kAlgorithms, shallow::kEveryRow);
}

}  // namespace orbweave
