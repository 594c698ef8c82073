#include "spanning/construct/star_scan.hpp"

#include <map>

#include "kernels/random.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

TEST(StarScan, FindsTheBestStarInARowOfAnyLength) {
  StarScan scan;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    kernels::Random random(seed);
    const auto least_legs = static_cast<std::uint32_t>(1 + seed % 2);
    const auto weight = static_cast<Weight>(random.below(1U << random.below(14)));
    const std::uint64_t trees = 1 + random.below(300);
    scan.start(weight, least_legs);
    if (least_legs == 2) scan.offer({0, 0, 0});
    std::map<Vertex, Weight> cheapest;
    for (auto via = static_cast<Vertex>(1 + random.below(400)); via > 0; --via) {
      const Leg leg{static_cast<Weight>(seed % 3 * 20 + random.below(40)), via,
                    least_legs == 1 ? via : static_cast<Vertex>(1 + random.below(trees))};
      if (leg.cost <= scan.reach()) scan.offer(leg);
      Weight& cost = cheapest.try_emplace(leg.tree, leg.cost).first->second;
      cost = std::min(cost, leg.cost);
    }
    std::vector<Weight> costs;
    costs.reserve(cheapest.size());
    for (const auto& [tree, cost] : cheapest) costs.push_back(cost);
    const Weight least = least_share(weight, costs, static_cast<int>(least_legs) - 1);
    ASSERT_EQ(scan.finish(), least);
    Weight total = weight;
    for (const Leg& leg : scan.legs()) {
      total += leg.cost;
      ASSERT_TRUE(leg.tree == 0 || cheapest.erase(leg.tree) == 1);
    }
    ASSERT_EQ(total / static_cast<double>(scan.legs().size()), least);
  }
}

}  // namespace
}  // namespace orbweave::spanning
