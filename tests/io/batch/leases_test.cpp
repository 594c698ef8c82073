#include "io/batch/leases.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

class ConcurrentLeases : public Scratch {
 protected:
  using enum io::Leases::Outcome;

  [[nodiscard]] std::filesystem::path link() const { return folder / "lease"; }

  void set_age(std::chrono::seconds age) const {
    const timespec then = {.tv_sec = std::time(nullptr) - age.count()};
    const std::array times = {then, then};
    ASSERT_EQ(utimensat(AT_FDCWD, link().c_str(), times.data(), AT_SYMLINK_NOFOLLOW), 0);
  }
};

TEST_F(ConcurrentLeases, HaveOneHolderAndLeaveNothingBehind) {
  io::Leases one;
  {
    io::Leases other;
    EXPECT_EQ(one.try_take(link()), kTaken);
    EXPECT_EQ(one.try_take(link()), kTaken);
    other.release(link());
    EXPECT_EQ(other.try_take(link()), kHeldElsewhere);
    one.release(link());
    EXPECT_EQ(other.try_take(link()), kTaken);
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder));
}

TEST_F(ConcurrentLeases, OfAnotherMachineLapseAfterTheirTerm) {
  std::filesystem::create_symlink("another-machine:1:0", link());
  io::Leases leases;
  set_age(io::Leases::kTerm / 2);
  EXPECT_EQ(leases.try_take(link()), kHeldElsewhere);
  set_age(2 * io::Leases::kTerm);
  EXPECT_EQ(leases.try_take(link()), kTaken);
}

TEST_F(ConcurrentLeases, AreRenewedWhileTheyAreHeld) {
  io::Leases holder(std::chrono::milliseconds(1));
  ASSERT_EQ(holder.try_take(link()), kTaken);
  set_age(2 * io::Leases::kTerm);
  struct stat status{};
  for (int looks = 0; looks < 60'000; ++looks, usleep(1000)) {
    ASSERT_EQ(lstat(link().c_str(), &status), 0);
    if (status.st_mtime > std::time(nullptr) - io::Leases::kTerm.count()) break;
  }
  EXPECT_EQ(io::Leases().try_take(link()), kHeldElsewhere);
}

TEST_F(ConcurrentLeases, AreNotReleasedByOneThatHasLostThem) {
  io::Leases sleeper(std::chrono::hours(1));
  io::Leases heir;
  ASSERT_EQ(sleeper.try_take(link()), kTaken);
  set_age(2 * io::Leases::kTerm);
  ASSERT_EQ(heir.try_take(link()), kTaken);
  sleeper.release(link());
  EXPECT_EQ(sleeper.try_take(link()), kHeldElsewhere);
}

TEST_F(ConcurrentLeases, AreUnavailableWhereNoLinkCanBeMade) {
  io::Leases leases;
  EXPECT_EQ(leases.try_take(folder / "absent/lease"), kUnavailable);
  EXPECT_EQ(leases.try_take(put("mine")), kUnavailable);
  EXPECT_EQ(bytes_of(folder / "input"), "mine");
}

}  // namespace
}  // namespace orbweave::test
