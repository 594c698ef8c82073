#include "graph/partition.hpp"

#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>
#include <future>

#include "graph/owned_csr.hpp"

namespace orbweave::graph {
namespace {

OwnedCsr ring_of(Vertex size) {
  OwnedCsr ring;
  for (Vertex v = 0; v < size; ++v) {
    ring.add_arc((v + 1) % size, 1);
    ring.add_arc((v + size - 1) % size, 1);
    ring.end_row(1);
  }
  return ring;
}

TEST(Partition, CallsAtOnceGiveWhatEachGivesAlone) {
  const auto cut = [] { return partition(ring_of(5000).view(), 20, 7); };
  const auto alone = cut();
  ASSERT_TRUE(alone.has_value());
  auto other = std::async(std::launch::async, cut);
  EXPECT_EQ(cut(), alone);
  EXPECT_EQ(other.get(), alone);
}

// NOLINTBEGIN(cert-msc*, concurrency-mt-unsafe): the host's own use of `rand` is the subject.
TEST(Partition, LeavesTheHostsRandomNumbersAndHandlers) {
  struct sigaction wanted{};
  struct sigaction former{};
  wanted.sa_sigaction = [](int, siginfo_t*, void*) {};
  wanted.sa_flags = SA_SIGINFO;
  sigaction(SIGTERM, &wanted, &former);
  std::srand(5);
  const int first = std::rand();
  std::srand(5);

  EXPECT_TRUE(partition(ring_of(100).view(), 4, 0).has_value());

  EXPECT_EQ(std::rand(), first);
  struct sigaction found{};
  sigaction(SIGTERM, &former, &found);
  EXPECT_EQ(found.sa_sigaction, wanted.sa_sigaction);
  EXPECT_NE(found.sa_flags & SA_SIGINFO, 0);
}
// NOLINTEND(cert-msc*, concurrency-mt-unsafe)

}  // namespace
}  // namespace orbweave::graph
