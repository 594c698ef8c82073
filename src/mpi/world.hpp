// The ranks of a run. Only world.cpp sees MPI, and only the main thread may call it. Waits sleep
// where MPI would spin, which would take a core from the solver.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kernels/function_ref.hpp"

namespace orbweave::mpi {

struct Message {
  int sender;
  int tag;
  std::string bytes;
};

/// A short sleep between two looks at what others do.
void nap();

class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  /// Unless the ranks have parted, it leaves MPI unfinished, so that the launcher ends the others.
  ~World();

  [[nodiscard]] int rank() const noexcept { return rank_; }
  [[nodiscard]] int size() const noexcept { return size_; }
  [[nodiscard]] bool is_first() const noexcept { return rank_ == 0; }

  /// This rank's part of the cores that it may use, and of its machine's memory.
  [[nodiscard]] int threads() const noexcept { return threads_; }
  [[nodiscard]] std::uint64_t memory() const noexcept { return memory_; }

  /// Does not wait, so a rank may send to itself.
  void send(int receiver, int tag, std::string bytes);
  [[nodiscard]] std::optional<Message> try_receive();

  // Every rank must call these, in the same order.

  /// The values of all ranks, by rank.
  [[nodiscard]] std::vector<double> gather(double value) const;
  /// The bytes of `sender`.
  [[nodiscard]] std::string broadcast(int sender, std::string bytes) const;
  /// Runs `step`. If it throws on any rank, the ranks part: the lowest of those throws its error,
  /// and each other one a Failure that says nothing and counts as success.
  void together(kernels::FunctionRef<void()> step);
  /// Says that no rank waits for this one any more.
  void part() noexcept { has_parted_ = true; }

 private:
  struct Outbox;

  void share_machine();

  int rank_ = 0;
  int size_ = 1;
  int threads_ = 1;
  std::uint64_t memory_ = 0;
  bool has_parted_ = false;
  std::unique_ptr<Outbox> outbox_;
};

}  // namespace orbweave::mpi
