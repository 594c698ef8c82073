#include "io/answer/in_blocks.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "io/answer/formats.hpp"
#include "orbweave/generate.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::io {
namespace {

TEST(ConcurrentAnswerWriters, GiveTheBytesOfOneLoop) {
  constexpr Vertex kSize = 2 * kernels::kBlockSize + 100;
  const Instance path = generate::grid(1, kSize);
  Answer answer = {.problem = "steiner"};
  answer.result.vertices.resize(kSize);
  std::iota(answer.result.vertices.begin(), answer.result.vertices.end(), Vertex{0});
  for (Vertex v = 1; v < kSize; ++v) answer.result.edges.push_back({v - 1, v, 1});

  std::string expected;
  orbweave::testing::on_every_team([&](const kernels::Team& team) {
    OutputText out;
    for (const auto write : {write_json, write_pace, write_csv}) write(out, path, answer, team);
    const std::string text = std::move(out).text();
    if (team.size() == 1) expected = text;
    EXPECT_TRUE(text == expected);
  });
}

}  // namespace
}  // namespace orbweave::io
