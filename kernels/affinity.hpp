// Which processors a thread may run on. It asks Linux directly, because the answer must hold
// whatever machine hwloc has been told to imagine.
#pragma once

#include <sched.h>
#include <sys/types.h>

#include <array>
#include <cstddef>
#include <vector>

namespace orbweave::kernels {

/// Hardware threads under the operating system's numbers, in ascending order.
using CpuSet = std::vector<unsigned>;

/// A CpuSet as the system takes it. Only `cpus` allocates.
class AffinityMask {
 public:
  explicit AffinityMask(const CpuSet& cpus) noexcept {
    for (const unsigned cpu : cpus) CPU_SET_S(cpu, kBytes, bits_.data());
  }

  /// Thread 0 is the caller. The mask is empty if the system does not say.
  [[nodiscard]] static AffinityMask of_thread(pid_t thread = 0) noexcept {
    AffinityMask mask{CpuSet()};
    sched_getaffinity(thread, kBytes, mask.bits_.data());
    return mask;
  }

  [[nodiscard]] std::size_t count() const noexcept {
    return static_cast<std::size_t>(CPU_COUNT_S(kBytes, bits_.data()));
  }

  [[nodiscard]] CpuSet cpus() const {
    CpuSet cpus;
    for (std::size_t cpu = 0, members = count(); cpus.size() < members; ++cpu) {
      if (CPU_ISSET_S(cpu, kBytes, bits_.data())) cpus.push_back(static_cast<unsigned>(cpu));
    }
    return cpus;
  }

  [[nodiscard]] bool overlaps(AffinityMask other) const noexcept {
    CPU_AND_S(kBytes, other.bits_.data(), other.bits_.data(), bits_.data());
    return other.count() > 0;
  }

  /// Placement changes only the speed, so this does nothing where the system refuses.
  void bind_this_thread() const noexcept { sched_setaffinity(0, kBytes, bits_.data()); }

  bool operator==(const AffinityMask& other) const noexcept {
    return CPU_EQUAL_S(kBytes, bits_.data(), other.bits_.data());
  }

 private:
  /// Room for the most processors that Linux can be built for.
  static constexpr std::size_t kBytes = 8192 / 8;

  std::array<cpu_set_t, kBytes / sizeof(cpu_set_t)> bits_{};
};

/// When it ends, it gives the calling thread the mask that it had when it began.
class KeptAffinity {
 public:
  KeptAffinity() = default;
  KeptAffinity(const KeptAffinity&) = delete;
  KeptAffinity& operator=(const KeptAffinity&) = delete;
  ~KeptAffinity() {
    if (AffinityMask::of_thread() != mask_) mask_.bind_this_thread();
  }

 private:
  AffinityMask mask_ = AffinityMask::of_thread();
};

}  // namespace orbweave::kernels
