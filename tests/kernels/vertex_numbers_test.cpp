#include "kernels/vertex_numbers.hpp"

#include <gtest/gtest.h>

#include <map>

#include "kernels/random.hpp"

namespace orbweave::kernels {
namespace {

TEST(VertexNumbers, CountUpAndForgetWhetherTheyAreHashedOrNot) {
  constexpr Vertex kCount = 3000;
  Random random(1);
  for (VertexNumbers numbers : {VertexNumbers(), VertexNumbers(kCount)}) {
    for (const int inserts : {5, 2000, 0, 40}) {
      numbers.clear();
      std::map<Vertex, Vertex> expected;
      for (int insert = 0; insert < inserts; ++insert) {
        const auto v = static_cast<Vertex>(random.below(kCount));
        ASSERT_EQ(numbers.insert(v), expected.emplace(v, expected.size()).second);
        ASSERT_EQ(numbers.vertex_at(expected[v]), v);
      }
      ASSERT_EQ(numbers.size(), expected.size());
      for (Vertex v = 0; v < kCount; ++v) {
        ASSERT_EQ(numbers.number_of(v), expected.contains(v) ? expected[v] : kNoVertex);
      }
    }
  }
}

}  // namespace
}  // namespace orbweave::kernels
