// A problem's command: the ranks search one instance under different seeds, in rounds. After each,
// all go on from the cheapest answer and the highest bound that any has found.
#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <utility>

#include "cli/failure.hpp"
#include "cli/solve.hpp"
#include "cli/summary.hpp"
#include "kernels/random.hpp"
#include "mpi/commands.hpp"
#include "mpi/history.hpp"
#include "mpi/packing.hpp"
#include "runtime/memory.hpp"

namespace orbweave::mpi {
namespace {

/// A round builds the search anew, and so should last much longer than the construction does.
constexpr double kRoundPerConstruction = 30;
constexpr double kShortestRound = 1;
constexpr double kMostRounds = 8;

void raise_bound(Result& result, Weight bound) {
  result.lower_bound = std::clamp(bound, result.lower_bound, result.cost);
  if (result.lower_bound == result.cost) result.status = Status::kOptimal;
  // A cost and its bound are as far apart as a weight and its own.
  if (result.weight && result.upper_bound) {
    result.upper_bound =
        std::min(*result.upper_bound, *result.weight + (result.cost - result.lower_bound));
  }
}

/// Makes the result of a round, which began at `offset`, that of the search so far. It costs no
/// more than `earlier`, so what was proven of that holds for it too.
Result going_on_from(const Result& earlier, Result result, double offset) {
  if (!result.guarantee || (earlier.guarantee && *earlier.guarantee <= *result.guarantee)) {
    result.guarantee = earlier.guarantee;
    result.algorithm = earlier.algorithm;
  }
  raise_bound(result, earlier.lower_bound);
  const Statistics round = std::exchange(result.statistics, earlier.statistics);
  append_solve(result.statistics, round, offset);
  return result;
}

class SharedSearch {
 public:
  SharedSearch(World& world, const job::Problem& problem, const cli::Supervisor& clock,
               const job::Input& input, const Options& options)
      : world_(world),
        problem_(problem),
        clock_(clock),
        input_(input),
        options_(options),
        begin_(clock.elapsed()),
        deadline_(options.time_limit.value_or(kStrongSeconds)) {}

  /// A search that fails with an answer in hand returns that, and leaves its error in `failure`.
  Result run(std::exception_ptr& failure) {
    try {
      run_rounds();
      world_.part();
    } catch (...) {
      if (!world_.is_first() || !has_answer()) throw;
      failure = std::current_exception();
      mark_as_interrupted();
    }
    return std::move(best_);
  }

 private:
  void run_rounds() {
    construct();
    // Without a time limit, the construction may take as long as it needs.
    if (!options_.time_limit) world_.set_time_limit(begin_ + deadline_);
    const double shortest = std::max(kShortestRound, kRoundPerConstruction * elapsed());
    exchange();

    const double most_rounds = std::clamp((deadline_ - elapsed()) / shortest, 1.0, kMostRounds);
    auto rounds = static_cast<std::uint64_t>(std::ranges::min(world_.gather(most_rounds)));
    for (; rounds > 0 && !is_over(); --rounds) {
      search(rounds);
      exchange();
    }
  }

  [[nodiscard]] double elapsed() const { return clock_.elapsed() - begin_; }
  [[nodiscard]] bool has_answer() const { return std::isfinite(best_.cost); }

  void mark_as_interrupted() {
    if (best_.status != Status::kOptimal) best_.status = Status::kInterrupted;
  }

  [[nodiscard]] bool is_over() const {
    return best_.status == Status::kOptimal || best_.status == Status::kInterrupted ||
           best_.status == Status::kMemoryLimit;
  }

  /// How many ranks `holds` is true for.
  [[nodiscard]] int count_ranks(bool holds) const {
    return static_cast<int>(std::ranges::count(world_.gather(holds ? 1 : 0), 1));
  }

  /// Runs `solve`. If this rank lacks the memory, it keeps what it has, and returns the error.
  std::exception_ptr unless_out_of_memory(kernels::FunctionRef<Result()> solve) {
    try {
      best_ = solve();
      return nullptr;
    } catch (...) {
      if (!cli::current_failure().is_lack_of_memory()) throw;
      best_.status = Status::kMemoryLimit;
      return std::current_exception();
    }
  }

  /// One rank with an answer is enough, because the exchange gives it to the others.
  void construct() {
    Options plain = options_;
    plain.preset = Preset::kPlain;
    std::exception_ptr shortage;
    world_.together(
        [&] { shortage = unless_out_of_memory([&] { return problem_.solve(input_, plain); }); });
    if (count_ranks(shortage == nullptr) == 0)
      world_.together([&] { std::rethrow_exception(shortage); });
  }

  void search(std::uint64_t rounds_left) {
    const double offset = elapsed();
    Options round = options_;
    round.start = &best_;
    round.time_limit = std::max(0.0, deadline_ - elapsed()) / static_cast<double>(rounds_left);
    round.seed = kernels::Random(options_.seed)
                     .fork(rounds_left)
                     .fork(static_cast<std::uint64_t>(world_.rank()))
                     .next();
    round.on_progress = [this](Progress progress) {
      // A round's own bound starts low. Those of single components do not compare with the whole.
      if (progress.lower_bound && options_.components != Components::kEach) {
        progress.lower_bound = std::max(*progress.lower_bound, best_.lower_bound);
      }
      options_.on_progress(progress);
    };
    if (options_.on_answer) {
      round.on_answer = [this, offset](const Result& answer) {
        runtime::skip_if_out_of_memory(
            [&] { options_.on_answer(going_on_from(best_, answer, offset)); });
      };
    }
    unless_out_of_memory(
        [&] { return going_on_from(best_, problem_.solve(input_, round), offset); });
  }

  /// Leaves every rank with the same answer and status. The statistics travel with the answer.
  void exchange() {
    // The signal may be from a launcher that has lost a rank, and is about to kill the others.
    if (options_.stop_token.stop_requested() && options_.on_answer && has_answer()) {
      mark_as_interrupted();
      options_.on_answer(best_);
    }
    const std::vector<double> costs = world_.gather(best_.cost);
    const Weight bound = std::ranges::max(world_.gather(best_.lower_bound));
    const bool is_stopped = count_ranks(options_.stop_token.stop_requested()) > 0;
    const bool has_memory = count_ranks(best_.status != Status::kMemoryLimit) > 0;
    const auto winner = static_cast<int>(std::ranges::min_element(costs) - costs.begin());
    // The winner packs a copy, so that it still has the answer if the broadcast fails.
    best_ = unpack_result(world_.broadcast(winner, winner == world_.rank() ? pack(best_) : ""));
    // The search goes on to its time limit for as long as any rank has the memory.
    if (has_memory && best_.status == Status::kMemoryLimit) best_.status = Status::kTimeLimit;
    if (is_stopped) best_.status = Status::kInterrupted;
    raise_bound(best_, bound);
    append_exchange(best_, elapsed());
  }

  World& world_;
  const job::Problem& problem_;
  const cli::Supervisor& clock_;
  const job::Input& input_;
  const Options& options_;
  double begin_;     ///< On the clock of the run.
  double deadline_;  ///< From `begin_`.
  Result best_ = {.cost = std::numeric_limits<Weight>::infinity()};
};

void run_strong(World& world, const job::Problem& problem, cli::SolveRequest request,
                cli::Supervisor& supervisor) {
  job::InputRequest& input = request.job.input;
  request.job.options.preset = Preset::kStrong;
  if (input.threads == 0) input.threads = world.threads();
  if (!input.memory_limit) input.memory_limit = world.memory();
  if (!world.is_first()) request.job.output.reset();

  std::optional<job::Job> job;
  world.together([&] {
    if (world.size() > 1 && std::ranges::count(input.files(), "-") > 0) {
      throw InputError("each rank reads the input, so none can come from standard input");
    }
    job.emplace(cli::load_job(problem, request, supervisor));
  });
  cli::note_surplus_threads(input.threads, supervisor.console());
  std::exception_ptr failure;
  const auto solver = [&](const job::Input& loaded, const Options& options) {
    return SharedSearch(world, problem, supervisor, loaded, options).run(failure);
  };
  const Answer answer = cli::solve_job(*job, solver, supervisor);
  if (world.is_first()) cli::report_answer(problem, request, *job, answer, supervisor.console());
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

cli::Command strong_command(World& world, const job::Problem& problem) {
  cli::Command command = cli::solve_command(problem, std::bind_front(run_strong, std::ref(world)));
  *std::ranges::find(command.arguments, "--preset", &cli::Argument::name) = {
      "--preset", cli::one_of({"strong"}, [](std::size_t) {}), "Always strong"};
  // The world must know the limit before the action runs, since it starts MPI before that.
  cli::Value& limit =
      std::ranges::find(command.arguments, "--time-limit", &cli::Argument::name)->value;
  limit.store = [&world, store = limit.store](std::string_view text) {
    store(text);
    std::optional<double> seconds;
    cli::positive_number(seconds, "").store(text);
    world.set_time_limit(*seconds);
  };
  return command;
}

}  // namespace orbweave::mpi
