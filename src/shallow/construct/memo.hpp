// The results of a recursion's calls, shared by all its threads and roots. A result depends on its
// arguments alone, so it does not matter who finds one, or that a full shard forgets.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <utility>

#include "kernels/random.hpp"
#include "shallow/construct/terminal_paths.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {

struct Call {
  TerminalSet uncovered;
  Root root;
  Hops height;
  std::size_t wanted;

  friend bool operator==(const Call&, const Call&) = default;
};

struct Branch {
  Tree tree;
  Weight cost;
  std::size_t covered;  ///< Of the call's uncovered terminals.
};

/// Null for a call that cannot cover what it should.
using SharedBranch = std::shared_ptr<const Branch>;

class Memo {
 public:
  explicit Memo(const Problem& problem)
      : problem_(problem), shard_bytes_(most_bytes(problem.context) / kShardCount) {}

  /// The memory limit that admits tables of so many bytes, since a memo takes up to a quarter.
  [[nodiscard]] static double with_room(double table_bytes) { return table_bytes * 4 / 3; }

  // Freeing a great many small trees would be a serial tail.
  ~Memo() {
    problem_.context.team.for_each(kShardCount,
                                   [&](std::size_t shard) { shards_[shard].branches.clear(); });
  }

  /// `grow(uncovered)` returns the call's merged tree, if any, and removes what that covers.
  template <typename Grow>
  SharedBranch find_or_grow(const Call& call, const Grow& grow) {
    Shard& shard = shards_[Hash()(call) >> 58];
    {
      const std::scoped_lock lock(shard.mutex);
      const auto found = shard.branches.find(call);
      if (found != shard.branches.end()) return found->second;
    }
    problem_.checkpoint();
    TerminalSet left = call.uncovered;
    SharedBranch branch;
    if (std::optional<Tree> tree = grow(left)) {
      const Weight cost = cost_of(*tree);
      branch = std::make_shared<Branch>(
          Branch{std::move(*tree), cost, call.uncovered.size() - left.size()});
    }
    const std::scoped_lock lock(shard.mutex);
    shard.bytes += kEntryBytes + problem_.terminals.size() / 8 +
                   (branch ? branch->tree.capacity() * sizeof(Node) : 0);
    if (shard.bytes > shard_bytes_) {
      shard.branches.clear();
      shard.bytes = 0;
    }
    shard.branches.emplace(call, branch);
    return branch;
  }

 private:
  [[nodiscard]] static std::uint64_t most_bytes(const runtime::Context& context) {
    const std::uint64_t most = context.tuning.construct.most_bytes_of_memo;
    return context.memory_limit ? std::min(most, *context.memory_limit / 4) : most;
  }

  static constexpr std::size_t kShardCount = 64;

  static constexpr std::size_t kEntryBytes = 200;

  struct Hash {
    std::uint64_t operator()(const Call& call) const {
      const std::uint64_t root = std::uint64_t{call.root.vertices[0]} << 32 | call.root.vertices[1];
      return kernels::Random(call.uncovered.hash() + root)
          .fork(call.wanted << 32 | call.height)
          .next();
    }
  };

  struct alignas(64) Shard {
    std::mutex mutex;
    std::unordered_map<Call, SharedBranch, Hash> branches;
    std::size_t bytes = 0;
  };

  const Problem& problem_;
  std::uint64_t shard_bytes_;
  std::array<Shard, kShardCount> shards_;
};

}  // namespace orbweave::shallow
