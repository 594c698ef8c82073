#include <gtest/gtest.h>
#include <linux/mempolicy.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdint>
#include <thread>
#include <vector>

#include "kernels/buffer.hpp"
#include "runtime/threads.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

// Negative if the kernel does not tell.
int memory_policy_at(const void* address) {
  int policy = -1;
  syscall(SYS_get_mempolicy, &policy, nullptr, 0, address, address != nullptr ? MPOL_F_ADDR : 0);
  return policy;
}

class Interleave : public testing::Test {
 protected:
  void SetUp() override {
    if (memory_policy_at(nullptr) != MPOL_DEFAULT) GTEST_SKIP() << "memory policies are not ours";
  }

  const Topology& machine = Topology::host();
  const std::vector<unsigned> nodes = machine.nodes_near(machine.process_cpus());
  kernels::Buffer<std::byte> memory{std::size_t{8} << 20};
};

TEST_F(Interleave, SetsThePolicyOfThePages) {
  machine.interleave(memory.span(), nodes);
  EXPECT_EQ(memory_policy_at(&memory.span().front()), MPOL_INTERLEAVE);
  EXPECT_EQ(memory_policy_at(&memory.span().back()), MPOL_INTERLEAVE);
}

TEST_F(Interleave, YieldsToThePolicyOfTheUser) {
  const std::jthread user([&] {
    const std::uint64_t node_mask = std::uint64_t{1} << nodes.front();
    ASSERT_EQ(syscall(SYS_set_mempolicy, MPOL_BIND, &node_mask, 64), 0);
    machine.interleave(memory.span(), nodes);
    EXPECT_EQ(memory_policy_at(memory.data()), MPOL_DEFAULT);
  });
}

TEST_F(Interleave, AppliesOnlyToLargeArraysOnSeveralNodes) {
  interleave(memory.span().first(4096));
  EXPECT_EQ(memory_policy_at(memory.data()), MPOL_DEFAULT);
  interleave(memory.span());
  EXPECT_EQ(memory_policy_at(memory.data()), nodes.size() > 1 ? MPOL_INTERLEAVE : MPOL_DEFAULT);
}

}  // namespace
}  // namespace orbweave::runtime
