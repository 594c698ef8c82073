#include "domination/search/exchange_rounds.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <utility>
#include <vector>

#include "domination/chunks.hpp"
#include "domination/search/exchange_planner.hpp"
#include "domination/search/ranked_set.hpp"
#include "kernels/groups.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

class ExchangeRounds {
 public:
  ExchangeRounds(const DominationView& view, const Solution& start, WorkBudget& budget)
      : view_(view),
        budget_(budget),
        team_(budget.team()),
        set_(view, start.items, team_),
        survey_{kernels::PageVector<float>(view.vertex_count()),
                kernels::PageVector<float>(view.vertex_count()),
                start.cost / static_cast<double>(start.items.size())} {}

  Solution run(Solution now) && {
    // Exchanges of one batch may spoil each other, and more batches take more forks.
    constexpr std::size_t kBatches = 16;
    const auto quota = static_cast<double>(budget_.left());
    while (!budget_.exhausted()) {
      set_.draw_ranks(now.items, kernels::Random(budget_.random().next()));
      const std::vector<Vertex> members = take_survey(now.items);
      const kernels::Random random(budget_.random().next());
      kernels::Groups batches;
      batches.assign(team_, members.size(), kBatches,
                     [&](Vertex index) { return random.fork(index).below(kBatches); });
      for (std::size_t batch = 0; batch < kBatches && !budget_.exhausted(); ++batch) {
        run_batch(members, batches[batch],
                  temperature_at(static_cast<double>(budget_.left()) / quota));
      }
      now = view_.solution_where(team_, [&](Vertex v) { return set_.contains(v); });
    }
    return now;
  }

 private:
  struct alignas(64) Chunk {
    std::vector<Exchange> exchanges;
    std::size_t steps = 0;
    std::size_t additions = 0;
    std::size_t removals = 0;
  };

  // It falls evenly, and the last of the work is a plain descent.
  [[nodiscard]] Weight temperature_at(double share_left) const {
    constexpr double kFirstTemperature = 0.25;
    constexpr double kColdShare = 0.1;
    return kFirstTemperature * survey_.unit * std::max(0.0, share_left - kColdShare);
  }

  // Returns the members that are worth an exchange.
  std::vector<Vertex> take_survey(std::span<const Vertex> members) {
    const Vertex size = view_.vertex_count();
    auto counts = kernels::filled<Vertex>(team_, size, 0);
    constexpr Vertex kTooMany = 16;
    kernels::for_indices(team_, size, [&](std::size_t v) {
      if (!set_.is_private(static_cast<Vertex>(v))) return;
      // Counting stops early, or all threads would contend for the hubs.
      Vertex& count = counts[set_.owner_of(static_cast<Vertex>(v))];
      if (kernels::load_relaxed(count) < kTooMany)
        std::atomic_ref(count).fetch_add(1, std::memory_order_relaxed);
    });
    kernels::for_indices(team_, size, [&](std::size_t v) {
      survey_.burdens[v] = 0;
      if (!set_.is_private(static_cast<Vertex>(v))) return;
      const Vertex owner = set_.owner_of(static_cast<Vertex>(v));
      const Vertex count = counts[owner];
      if (count < kTooMany)
        survey_.burdens[v] =
            static_cast<float>(view_.weight(owner) / (survey_.unit * count * count));
    });
    kernels::for_rows(team_, view_.rows.offsets, [&](Vertex v) {
      float& price = survey_.prices[v] = Survey::kNotOffered;
      if (!view_.roles[v].candidate || set_.contains(v) ||
          view_.neighbours(v).size() > kLongestExchangedRow)
        return;
      float relief = 0;
      view_.for_around(v, [&](Vertex u) { relief += survey_.burdens[u]; });
      price =
          static_cast<float>(std::min(view_.weight(v) / survey_.unit, Survey::kMostPrice)) - relief;
    });
    budget_.spend(view_.size());
    return kernels::collect<Vertex>(team_, members.size(), [&](std::size_t index, auto& out) {
      const Vertex v = members[index];
      if (counts[v] <= kMostPrivateTargets && is_exchangeable(view_, set_, v)) out.push_back(v);
    });
  }

  void run_batch(std::span<const Vertex> members, std::span<const Vertex> batch,
                 Weight temperature) {
    const kernels::Random streams(budget_.random().next());
    const Chunks cut(batch.size());
    std::vector<Chunk> chunks(cut.count());
    team_.for_each(cut.count(), [&](std::size_t index) {
      std::vector<Vertex> own;
      for (const Vertex position : cut.of(batch, index)) own.push_back(members[position]);
      kernels::Random random = streams.fork(index);
      ExchangePlanner planner(view_, set_, survey_);
      const auto fetch = [&](Vertex v) { set_.prefetch(v); };
      kernels::for_each_row(view_.rows, own, fetch, fetch, [&](std::size_t offset) {
        // Nearly exponential, with no call of a function that differs between libraries.
        const double halvings = std::countr_zero(random.next());
        const Weight slack = temperature * (halvings + random.fraction());
        Exchange exchange{.priority = own[offset]};
        if (planner.plan(own[offset], slack, random, exchange))
          chunks[index].exchanges.push_back(exchange);
      });
      chunks[index].steps = planner.steps();
    });
    const auto for_exchanges = [&](const auto& step) {
      team_.for_each(chunks.size(), [&](std::size_t index) {
        for (Exchange& exchange : chunks[index].exchanges) step(exchange, chunks[index]);
      });
    };
    for_exchanges([&](const Exchange& exchange, Chunk& /*chunk*/) { set_.reserve(exchange); });
    for_exchanges([&](Exchange& exchange, Chunk& /*chunk*/) { set_.check(exchange); });
    for_exchanges([&](const Exchange& exchange, Chunk& chunk) {
      set_.settle(exchange);
      if (!exchange.is_approved) return;
      chunk.additions += exchange.added.size();
      chunk.removals += exchange.dropped.size();
    });
    for (const Chunk& chunk : chunks) {
      budget_.spend(chunk.steps);
      budget_.count(Counter::kSwapAdditions, chunk.additions);
      budget_.count(Counter::kSwapRemovals, chunk.removals);
    }
  }

  const DominationView& view_;
  WorkBudget& budget_;
  const kernels::Team& team_;
  RankedSet set_;
  Survey survey_;
};

}  // namespace

Solution exchange_in_rounds(const DominationView& view, const Solution& start, WorkBudget& budget) {
  if (start.cost == 0) return start;
  constexpr std::size_t kBytesPerVertex = 36;  // Its node, and its part of the survey.
  budget.expect_allocation(kBytesPerVertex * view.vertex_count());
  Solution found = ExchangeRounds(view, start, budget).run(start);
  return found.cost <= start.cost ? found : start;
}

}  // namespace orbweave::domination
