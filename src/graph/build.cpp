// A two-level counting sort of the arcs by tail. The first level deals the arcs into buckets of
// consecutive vertices, with few enough write positions to stay in cache. The second sorts each
// bucket, which is small enough to stay there too. No step needs an atomic, and sorted rows are
// unique, so the result does not depend on how the work was split.
//
// Both levels are stable: edges that come in order give rows in order, and the time is O(n + m).
// Otherwise a row of d arcs takes O(d log d). Buckets lie in the final arrays, so the only extra
// memory is two bytes for each arc, and a copy of one bucket for each thread.
#include "graph/build.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/checks.hpp"
#include "graph/weights.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::graph {
namespace {

using kernels::Buffer;
using kernels::Team;

/// A vertex's position in its bucket.
using LocalVertex = std::uint16_t;

struct Arc {
  Vertex head;
  Weight weight;
};

/// Bucket b holds the arcs of the vertices from `b << shift` up to `(b + 1) << shift`.
unsigned choose_bucket_shift(Vertex vertex_count, std::size_t edge_count) {
  constexpr std::size_t kEdgesPerBucket = std::size_t{1} << 13;  // 256 KiB of arcs: fits in L2.
  constexpr std::size_t kMostBuckets = std::size_t{1} << 10;     // So do their write positions.
  constexpr std::size_t kWidestBucket = std::size_t{std::numeric_limits<LocalVertex>::max()} + 1;
  const std::size_t buckets =
      std::clamp<std::size_t>(edge_count / kEdgesPerBucket, 1, kMostBuckets);
  const std::size_t width = std::min(vertex_count / buckets, kWidestBucket);
  return static_cast<unsigned>(std::countr_zero(std::bit_ceil(width)));
}

/// The processor foresees a few dozen streams of writes, but not one for each bucket.
template <typename Array>
void prefetch_next_line(const Array& items, std::size_t index) {
  constexpr std::size_t kItemsPerLine = 64 / sizeof(items[0]);
  __builtin_prefetch(items.data() + std::min(index + kItemsPerLine, items.size()), /*rw=*/1);
}

class RowBuilder {
 public:
  RowBuilder(const Team& team, Vertex vertex_count, std::span<const Edge> edges)
      : team_(team),
        edges_(edges),
        vertex_count_(vertex_count),
        shift_(choose_bucket_shift(vertex_count, edges.size())),
        bucket_count_((std::size_t{vertex_count} >> shift_) + 1),
        share_count_(std::min(kernels::block_count(edges.size()), kSharesPerThread * team.size())),
        cursors_(share_count_),
        bucket_starts_(bucket_count_ + 1) {}

  OwnedCsr build() && {
    count_arcs();
    lay_out_buckets();
    team_.for_each(share_count_, [&](std::size_t share) { deal_arcs(share); });

    std::vector<ArcIndex> kept_starts(bucket_count_ + 1);
    team_.for_each(bucket_count_, [&](std::size_t b) { kept_starts[b + 1] = sort_bucket(b); });
    tails_ = {};
    std::partial_sum(kept_starts.begin(), kept_starts.end(), kept_starts.begin());
    if (kept_starts != bucket_starts_) close_gaps(kept_starts);
    rows_.offsets[vertex_count_] = kept_starts.back();
    return std::move(rows_);
  }

 private:
  /// More than one, so that a thread that is held up does not hold up the others.
  static constexpr std::size_t kSharesPerThread = 4;

  [[nodiscard]] std::span<const Edge> edges_of(std::size_t share) const {
    const std::size_t begin = edges_.size() * share / share_count_;
    return edges_.subspan(begin, edges_.size() * (share + 1) / share_count_ - begin);
  }

  [[nodiscard]] std::span<ArcIndex> offsets_of(std::size_t bucket) {
    const std::size_t first = bucket << shift_;
    return std::span(rows_.offsets)
        .subspan(first, std::min(std::size_t{1} << shift_, vertex_count_ - first));
  }

  /// Counts the arcs that each share of the edges sends to each bucket, and checks the edges.
  void count_arcs() {
    std::vector<const Edge*> first_invalid(share_count_);
    team_.for_each(share_count_, [&](std::size_t share) {
      std::vector<ArcIndex> counts(bucket_count_);
      for (const Edge& edge : edges_of(share)) {
        if (!is_valid(edge, vertex_count_)) [[unlikely]] {
          first_invalid[share] = &edge;
          return;
        }
        if (edge.u == edge.v) continue;
        ++counts[edge.u >> shift_];
        ++counts[edge.v >> shift_];
      }
      cursors_[share] = std::move(counts);
    });
    for (const Edge* edge : first_invalid) {
      if (edge != nullptr) reject(*edge, vertex_count_);
    }
  }

  /// Turns the counts into write positions, and allocates the arrays.
  void lay_out_buckets() {
    ArcIndex arc_count = 0;
    for (std::size_t bucket = 0; bucket < bucket_count_; ++bucket) {
      for (std::vector<ArcIndex>& cursors : cursors_) {
        arc_count += std::exchange(cursors[bucket], arc_count);
      }
      bucket_starts_[bucket + 1] = arc_count;
    }
    rows_.offsets = interleaved_array<ArcIndex>(std::size_t{vertex_count_} + 1);
    rows_.heads = interleaved_array<Vertex>(arc_count);
    rows_.edge_weights = interleaved_array<Weight>(arc_count);
    tails_ = Buffer<LocalVertex>(arc_count);
  }

  void deal_arcs(std::size_t share) {
    const unsigned shift = shift_;
    const Vertex local_mask = (Vertex{1} << shift) - 1;
    const std::span<ArcIndex> cursors = cursors_[share];
    const auto deal = [&](Vertex tail, Vertex head, Weight weight) {
      const ArcIndex arc = cursors[tail >> shift]++;
      prefetch_next_line(tails_, arc);
      prefetch_next_line(rows_.heads, arc);
      prefetch_next_line(rows_.edge_weights, arc);
      tails_[arc] = static_cast<LocalVertex>(tail & local_mask);
      rows_.heads[arc] = head;
      rows_.edge_weights[arc] = without_negative_zero(weight);
    };
    for (const Edge& edge : edges_of(share)) {
      if (edge.u == edge.v) continue;
      deal(edge.u, edge.v, edge.weight);
      deal(edge.v, edge.u, edge.weight);
    }
  }

  /// Makes the rows of a bucket, from its start onwards. Returns how many arcs they hold.
  ArcIndex sort_bucket(std::size_t bucket) {
    const ArcIndex begin = bucket_starts_[bucket];
    const ArcIndex end = bucket_starts_[bucket + 1];
    const std::span<ArcIndex> offsets = offsets_of(bucket);

    // An offset is in turn its row's length, start and end in `arcs`, and then its final value.
    std::ranges::fill(offsets, 0);
    for (ArcIndex arc = begin; arc < end; ++arc) ++offsets[tails_[arc]];
    std::exclusive_scan(offsets.begin(), offsets.end(), offsets.begin(), ArcIndex{0});
    Buffer<Arc> arcs(end - begin);
    for (ArcIndex arc = begin; arc < end; ++arc) {
      arcs[offsets[tails_[arc]]++] = {rows_.heads[arc], rows_.edge_weights[arc]};
    }

    ArcIndex row_begin = 0;
    ArcIndex next = begin;
    for (ArcIndex& offset : offsets) {
      const ArcIndex row_end = std::exchange(offset, next);
      next = store_row(arcs.span().subspan(row_begin, row_end - row_begin), next);
      row_begin = row_end;
    }
    return next - begin;
  }

  /// Stores the cheapest arc to each head, in order, from `start`. Returns where the row ends.
  ArcIndex store_row(std::span<Arc> row, ArcIndex start) {
    if (!std::ranges::is_sorted(row, {}, &Arc::head)) std::ranges::sort(row, {}, &Arc::head);
    ArcIndex next = start;
    Vertex last_head = kNoVertex;
    for (const auto [head, weight] : row) {
      if (head == last_head) {
        rows_.edge_weights[next - 1] = std::min(rows_.edge_weights[next - 1], weight);
        continue;
      }
      rows_.heads[next] = last_head = head;
      rows_.edge_weights[next++] = weight;
    }
    return next;
  }

  /// Merged arcs leave a gap at the end of their bucket. One array moves at a time, to keep the
  /// peak of memory low.
  void close_gaps(std::span<const ArcIndex> kept_starts) {
    const auto pack = [&]<typename T>(kernels::PageVector<T>& items) {
      kernels::PageVector<T> packed = interleaved_array<T>(kept_starts.back());
      team_.for_each(bucket_count_, [&](std::size_t bucket) {
        std::copy_n(items.data() + bucket_starts_[bucket],
                    kept_starts[bucket + 1] - kept_starts[bucket],
                    packed.data() + kept_starts[bucket]);
      });
      items = std::move(packed);
    };
    pack(rows_.heads);
    pack(rows_.edge_weights);
    team_.for_each(bucket_count_, [&](std::size_t bucket) {
      const ArcIndex gap = bucket_starts_[bucket] - kept_starts[bucket];
      for (ArcIndex& offset : offsets_of(bucket)) offset -= gap;
    });
  }

  const Team& team_;
  std::span<const Edge> edges_;
  Vertex vertex_count_;
  unsigned shift_;
  std::size_t bucket_count_;
  std::size_t share_count_;
  std::vector<std::vector<ArcIndex>> cursors_;  ///< For each share, where it writes in each bucket.
  std::vector<ArcIndex> bucket_starts_;
  Buffer<LocalVertex> tails_;
  OwnedCsr rows_;
};

}  // namespace

OwnedCsr build_rows(const Team& team, Vertex vertex_count, std::span<const Edge> edges) {
  return RowBuilder(team, vertex_count, edges).build();
}

}  // namespace orbweave::graph
