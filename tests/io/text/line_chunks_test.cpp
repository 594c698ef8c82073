#include "io/text/line_chunks.hpp"

#include "runtime/threads.hpp"
#include "tests/graph/support.hpp"

namespace orbweave::test {
namespace {

TEST(ConcurrentLineChunks, CoverTheTextWithWholeNumberedLines) {
  // A stretch of bare newlines would overflow a narrow count, and one line outgrows a chunk.
  std::string text(io::kChunkBytes, '\n');
  text += std::string(io::kChunkBytes + 5, 'x') + '\n';
  kernels::Random random(1);
  while (text.size() < 4 * io::kChunkBytes) text += std::string(random.below(90), 'y') + '\n';

  for (const int threads : kThreadCounts) {
    runtime::with_team(threads, /*pin=*/false, [&](const kernels::Team& team) {
      const std::vector<io::Lines> chunks = io::split_into_chunks(team, {text, 10});
      EXPECT_GE(chunks.size(), 4);
      std::string joined;
      std::uint64_t number = 10;
      for (const io::Lines& chunk : chunks) {
        EXPECT_TRUE(chunk.text.ends_with('\n'));
        EXPECT_EQ(chunk.first_number, number);
        number += static_cast<std::uint64_t>(std::ranges::count(chunk.text, '\n'));
        joined += chunk.text;
      }
      EXPECT_TRUE(joined == text);
    });
  }
}

TEST(ConcurrentLineChunks, ThrowTheErrorOfTheLowestTask) {
  const auto fail_from_499 = [](std::size_t task) {
    if (task >= 499) throw InputError(std::to_string(task));
  };
  for (const int threads : kThreadCounts) {
    runtime::with_team(threads, /*pin=*/false, [&](const kernels::Team& team) {
      EXPECT_EQ(error_of([&] { io::parse_in_parallel(team, 1'000, fail_from_499); }), "499");
    });
  }
}

}  // namespace
}  // namespace orbweave::test
