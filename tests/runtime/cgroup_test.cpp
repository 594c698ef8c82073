#include "runtime/cgroup.hpp"

#include <gtest/gtest.h>

#include <optional>
#include <string>

#include "tests/support/scratch.hpp"

namespace orbweave::runtime {
namespace {

class CgroupQuota : public test::Scratch {
 protected:
  void write(const std::string& file, const std::string& text) const { put(text + '\n', file); }
  void join_version_two(const std::string& group, const std::string& top = "/") const {
    write("proc/self/cgroup", "0::" + group);
    write("proc/self/mountinfo", "21 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 21 0:26 " + top +
                                     " /cg rw,nosuid shared:4 master:1 - cgroup2 cgroup2 rw");
  }
  [[nodiscard]] std::optional<std::size_t> quota() const { return cpu_quota(folder); }
  [[nodiscard]] std::optional<std::size_t> memory() const { return memory_quota(folder); }
};

TEST_F(CgroupQuota, IsAbsentWithoutTheFiles) {
  EXPECT_EQ(quota(), std::nullopt);
  join_version_two("/job");
  EXPECT_EQ(quota(), std::nullopt);
}

TEST_F(CgroupQuota, RoundsUpToAnIntegralProcessorCount) {
  join_version_two("/");
  write("cg/cpu.max", "200000 100000");
  EXPECT_EQ(quota(), 2U);
  write("cg/cpu.max", "200001 100000");
  EXPECT_EQ(quota(), 3U);
  write("cg/cpu.max", "1000 100000");
  EXPECT_EQ(quota(), 1U);
}

TEST_F(CgroupQuota, IsAbsentWhenUnlimitedOrMalformed) {
  join_version_two("/");
  for (const char* text : {"max 100000", "", "100000", "100000 0", "-5 -5", "many"}) {
    write("cg/cpu.max", text);
    EXPECT_EQ(quota(), std::nullopt) << text;
  }
}

TEST_F(CgroupQuota, IsTheTightestAmongTheAncestors) {
  join_version_two("/batch/job:7/step");
  write("cg/batch/cpu.max", "800000 100000");
  write("cg/batch/job:7/cpu.max", "150000 50000");
  write("cg/batch/job:7/step/cpu.max", "max 100000");
  write("cg/batch/other/cpu.max", "100000 100000");
  EXPECT_EQ(quota(), 3U);
}

TEST_F(CgroupQuota, FollowsAMountOfPartOfTheHierarchy) {
  join_version_two(R"(/my\x2dbox 1/job)", R"(/my\134x2dbox\0401)");
  write("cg/job/cpu.max", "400000 100000");
  EXPECT_EQ(quota(), 4U);
}

TEST_F(CgroupQuota, IgnoresAMountThatDoesNotHoldTheGroup) {
  join_version_two("/box2", "/box");
  write("cg/cpu.max", "400000 100000");
  EXPECT_EQ(quota(), std::nullopt);
}

TEST_F(CgroupQuota, ReadsVersionOneAmongOtherHierarchies) {
  write("proc/self/cgroup", "3:cpuset:/other\n2:cpuacct,cpu:/job\n0::/");
  write("proc/self/mountinfo",
        "31 21 0:27 / /cg/cpuset rw - cgroup cgroup rw,cpuset\n"
        "32 21 0:28 / /cg/cpu rw - cgroup cgroup rw,cpuacct,cpu\n"
        "33 21 0:29 / /cg/unified rw - cgroup2 cgroup2 rw");
  for (const std::string decoy : {"cg/cpuset/job", "cg/cpu/other"}) {
    write(decoy + "/cpu.cfs_quota_us", "100000");
    write(decoy + "/cpu.cfs_period_us", "100000");
  }
  write("cg/cpu/job/cpu.cfs_period_us", "100000");
  write("cg/cpu/job/cpu.cfs_quota_us", "-1");
  EXPECT_EQ(quota(), std::nullopt);
  write("cg/cpu/job/cpu.cfs_quota_us", "550000");
  EXPECT_EQ(quota(), 6U);
}

TEST_F(CgroupQuota, OfMemoryIsTheTightestOnTheWayDown) {
  join_version_two("/batch/job");
  write("cg/batch/job/memory.max", "max");
  EXPECT_EQ(memory(), std::nullopt);
  write("cg/batch/memory.max", "8589934592");
  EXPECT_EQ(memory(), 8589934592U);
  EXPECT_EQ(quota(), std::nullopt);
}

TEST_F(CgroupQuota, OfMemoryIsAlsoWhereAnyGroupBeginsToThrottle) {
  join_version_two("/batch/job");
  write("cg/batch/job/memory.high", "max");
  EXPECT_EQ(memory(), std::nullopt);
  write("cg/batch/job/memory.high", "5000");
  EXPECT_EQ(memory(), 5000U);
  write("cg/batch/job/memory.max", "4000");
  EXPECT_EQ(memory(), 4000U);
  write("cg/batch/memory.high", "3000");
  EXPECT_EQ(memory(), 3000U);
  write("cg/memory.high", "2000");
  EXPECT_EQ(memory(), 2000U);
}

TEST_F(CgroupQuota, OfMemoryHasItsOwnHierarchyInVersionOne) {
  write("proc/self/cgroup", "4:cpu:/other\n3:memory:/job");
  write("proc/self/mountinfo", "30 21 0:26 / /cg/memory rw - cgroup cgroup rw,memory");
  write("cg/memory/memory.limit_in_bytes", "9223372036854771712");
  write("cg/memory/job/memory.limit_in_bytes", "1048576");
  EXPECT_EQ(memory(), 1048576U);
}

}  // namespace
}  // namespace orbweave::runtime
