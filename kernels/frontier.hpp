// The queue of a shortest-path search that is grown level by level. Vertices within the open level
// come out in buckets of about one hop, as in delta-stepping; those beyond it wait by level. Every
// operation takes amortised O(1), but for the scan up to the next bucket in use.
// Source: Meyer and Sanders, "Delta-stepping: a parallelizable shortest path algorithm", 2003.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/bucket_queue.hpp"
#include "kernels/levels.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

/// A bucket width that suits the graph. It sets the speed, and which of two equal paths is found;
/// no distance depends on it.
[[nodiscard]] Weight bucket_width(const Csr& graph);

class Frontier {
 public:
  Frontier(Levels levels, Weight bucket_width) : levels_(levels), foot_(256 * bucket_width) {}

  [[nodiscard]] Level level() const noexcept { return level_; }
  [[nodiscard]] bool reaches(Weight key) const noexcept { return levels_.of(key) <= level_; }
  /// The lowest level, and the lowest bucket within the open one, that hold a vertex.
  [[nodiscard]] Level next_level() const noexcept { return far_.least(); }
  [[nodiscard]] Priority next_bucket() const noexcept { return near_.least(); }
  [[nodiscard]] std::size_t next_bucket_size() const noexcept { return near_.least_size(); }

  /// Queues a vertex whose key has fallen from `old_key`. Its old entries stay, so it may come out
  /// more than once.
  void push(Vertex v, Weight key, Weight old_key) {
    const Level level = levels_.of(key);
    if (level <= level_) {
      near_.push(bucket(key), v);
    } else if (level < levels_.of(old_key)) {
      far_.push(level, v);
    }
  }

  /// Replaces `vertices` by those in the buckets up to `bucket`.
  void pop(Priority bucket, std::vector<Vertex>& vertices) { near_.pop_up_to(bucket, vertices); }

  /// Raises the open level, once its buckets are empty. `vertices` gets those that come within it.
  /// They lie within a hop of what is settled, so they make one bucket.
  void open(Level level, std::vector<Vertex>& vertices) {
    level_ = level;
    vertices = std::vector<Vertex>();  // A level does not come again, and needs no memory.
    far_.pop_up_to(level, vertices);
  }

 private:
  // The first 256 buckets have the given width, and from there they widen with the key.
  [[nodiscard]] Priority bucket(Weight key) const noexcept {
    const auto bits = [](Weight value) { return std::bit_cast<std::uint64_t>(value); };
    return static_cast<Priority>((bits(key + foot_) - bits(foot_)) >> 44);
  }

  Levels levels_;
  Weight foot_;
  Level level_ = 0;
  BucketQueue<Vertex> near_;
  BucketQueue<Vertex> far_;
};

}  // namespace orbweave::kernels
