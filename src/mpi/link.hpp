// Moves bytes between the ranks. Only link.cpp sees MPI. Waits sleep where MPI would spin, which
// would take a core from the solver, and they throw the lookout's failure once it has one.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "mpi/lookout.hpp"

namespace orbweave::mpi {

struct Message {
  int sender;
  int tag;
  std::string bytes;
};

/// Messages on one channel are not seen on the other.
enum class Channel : std::uint8_t { kWork, kPulse };

/// Where a rank stands among the others.
struct Seat {
  int rank = 0;
  int size = 1;
  int threads = 1;           ///< Its part of the cores that it may use.
  std::uint64_t memory = 0;  ///< Its part of its machine's.
};

/// A short sleep between two looks at what others do.
void nap();

/// Any thread may call any member, but `start` and `finish` belong to the main one.
class Link {
 public:
  explicit Link(const Lookout& lookout);
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  /// Does not wait, so a rank may send to itself.
  void send(Channel channel, int receiver, int tag, std::string bytes);
  [[nodiscard]] std::optional<Message> try_receive(Channel channel);
  /// Has the launcher end all ranks. It may return, as when MPI cannot be called.
  void abort(cli::ExitCode code);

  // Every rank must call these, in the same order.

  /// Waits inside MPI, where no failure can interrupt it.
  [[nodiscard]] Seat start();
  /// `bytes` has a part of one size for each rank, and this rank's is filled. Fills the others.
  [[nodiscard]] std::string gather(std::string bytes, int part_size);
  /// The bytes of `sender`. Each rank gives as many.
  [[nodiscard]] std::string broadcast(int sender, std::string bytes);
  /// Waits as `start` does.
  void finish();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace orbweave::mpi
