#include "kernels/spanning_forest.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>

#include "kernels/buffer.hpp"
#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/shared_roots.hpp"

namespace orbweave::kernels {
namespace {

constexpr auto kRelaxed = std::memory_order_relaxed;

// Some of the edges: for each block of them, their ascending offsets within it.
using Offset = std::uint16_t;
using EdgeSet = std::vector<std::vector<Offset>>;
static_assert(kBlockSize - 1 <= std::numeric_limits<Offset>::max());

std::size_t size_of(const EdgeSet& set) {
  std::size_t size = 0;
  for (const std::vector<Offset>& block : set) size += block.size();
  return size;
}

// The order of the edges, by weight and then by position. A key packs both into one word, so that
// a piece can keep its lightest edge by compare-and-swap: the leading bits of the weight, a flag
// for any that were cut off, and the position. Only a tie between cut weights needs the edges.
class EdgeOrder {
 public:
  using Key = std::uint64_t;
  static constexpr Key kAfterAll = std::numeric_limits<Key>::max();

  explicit EdgeOrder(std::span<const Edge> edges)
      : edges_(edges), cut_flag_(std::bit_ceil(edges.size())) {}

  [[nodiscard]] Key key(std::size_t edge) const {
    const Key bits = std::bit_cast<Key>(edges_[edge].weight) << 1;  // Without the sign.
    const Key cut = bits & (2 * cut_flag_ - 1);
    return (bits - cut) | (cut != 0 ? cut_flag_ : 0) | edge;
  }
  [[nodiscard]] std::size_t edge(Key key) const { return key & (cut_flag_ - 1); }

  [[nodiscard]] bool less(Key a, Key b) const {
    if ((a ^ b) >= cut_flag_ || (a & cut_flag_) == 0) return a < b;
    return std::pair(edges_[edge(a)].weight, a) < std::pair(edges_[edge(b)].weight, b);
  }

 private:
  std::span<const Edge> edges_;
  Key cut_flag_;
};

class Boruvka {
 public:
  Boruvka(const Team& team, std::span<Vertex> piece_of, Vertex piece_count,
          std::span<const Edge> edges)
      : team_(team),
        edges_(edges),
        order_(edges),
        piece_of_(piece_of),
        piece_count_(piece_count),
        choices_(piece_count),
        parents_(piece_count),
        numbers_(piece_count),
        taken_(filled<std::uint8_t>(team, edges.size(), 0)) {}

  std::vector<Edge> run(OnWork on_work) {
    EdgeSet waiting(block_count(edges_.size()));
    for_blocks(team_, edges_.size(), [&](std::size_t begin, std::size_t end) {
      std::vector<Offset>& block = waiting[begin / kBlockSize];
      block.resize(end - begin);
      std::iota(block.begin(), block.end(), Offset{0});
    });
    for (std::size_t per_piece = 2; size_of(waiting) > 0; per_piece *= 2) {
      EdgeSet batch = take_lightest(waiting, per_piece * piece_count_);
      for (; choose_edges(batch); contract()) on_work(size_of(batch));
      if (piece_count_ == 1) break;
      team_.for_each(waiting.size(),
                     [&](std::size_t block) { drop_inner_edges(block, waiting[block]); });
    }
    return collect<Edge>(team_, edges_.size(), [&](std::size_t edge, auto& out) {
      if (taken_[edge] != 0) out.push_back(edges_[edge]);
    });
  }

 private:
  using Key = EdgeOrder::Key;

  // An edge between two pieces.
  struct Link {
    Key key;
    Vertex a;
    Vertex b;
  };

  // Leaves in a block only the edges between two pieces, and returns them.
  std::vector<Link> drop_inner_edges(std::size_t block, std::vector<Offset>& offsets) const {
    const std::size_t first = block * kBlockSize;
    std::vector<Link> links(offsets.size());
    std::size_t kept = 0;
    for (const Offset offset : offsets) {  // With no branch, the loads overlap.
      const Edge& edge = edges_[first + offset];
      const Link link{order_.key(first + offset), piece_of_[edge.u], piece_of_[edge.v]};
      links[kept] = link;
      offsets[kept] = offset;
      kept += link.a != link.b ? 1U : 0U;
    }
    links.resize(kept);
    offsets.resize(kept);
    return links;
  }

  // Takes about `wanted` edges, by a sample, and at least one.
  EdgeSet take_lightest(EdgeSet& waiting, std::size_t wanted) const {
    constexpr std::size_t kSamples = 1 << 12;
    const std::size_t size = size_of(waiting);
    if (size <= std::max(wanted + wanted / 2, kSamples)) {
      return std::exchange(waiting, EdgeSet(waiting.size()));
    }
    const std::size_t stride = size / kSamples | 1;
    std::vector<Key> sample;
    for (std::size_t block = 0, at = 0; block < waiting.size(); at -= waiting[block++].size()) {
      for (; at < waiting[block].size(); at += stride) {
        sample.push_back(order_.key(block * kBlockSize + waiting[block][at]));
      }
    }
    const auto pivot = sample.begin() + static_cast<std::ptrdiff_t>(wanted / stride);
    std::ranges::nth_element(sample, pivot, [&](Key a, Key b) { return order_.less(a, b); });

    EdgeSet lightest(waiting.size());
    team_.for_each(waiting.size(), [&](std::size_t block) {
      std::vector<Offset> light;
      std::vector<Offset> heavy;
      for (const Offset offset : waiting[block]) {
        const bool is_heavy = order_.less(*pivot, order_.key(block * kBlockSize + offset));
        (is_heavy ? heavy : light).push_back(offset);
      }
      lightest[block] = std::move(light);
      waiting[block] = std::move(heavy);
    });
    return lightest;
  }

  // Finds each piece's lightest edge in the batch. False if no edge joins two pieces.
  bool choose_edges(EdgeSet& batch) {
    for_indices(team_, piece_count_,
                [&](std::size_t piece) { choices_[piece] = EdgeOrder::kAfterAll; });
    team_.for_each(batch.size(), [&](std::size_t block) {
      for_each_prefetched(
          drop_inner_edges(block, batch[block]),
          [&](const Link& link) {
            prefetch(&choices_[link.a]);
            prefetch(&choices_[link.b]);
          },
          [&](const Link& link) {
            offer(link.a, link.key);
            offer(link.b, link.key);
          });
    });
    return size_of(batch) > 0;
  }

  void offer(Vertex piece, Key key) {
    const std::atomic_ref choice(choices_[piece]);
    Key rival = choice.load(kRelaxed);
    while (order_.less(key, rival) && !choice.compare_exchange_weak(rival, key, kRelaxed)) {
    }
  }

  // Hangs a piece on the one that its edge leads to. Of two that chose each other, one is the root.
  void hook(Vertex piece) {
    parents_[piece] = piece;
    if (choices_[piece] == EdgeOrder::kAfterAll) return;
    const std::size_t edge = order_.edge(choices_[piece]);
    const Vertex other = piece_of_[edges_[edge].u] ^ piece_of_[edges_[edge].v] ^ piece;
    if (choices_[other] == choices_[piece] && piece < other) return;
    parents_[piece] = other;
    taken_[edge] = 1;
  }

  void contract() {
    const auto roots =
        collect<Vertex, PageVector<Vertex>>(team_, piece_count_, [&](std::size_t index, auto& out) {
          const auto piece = static_cast<Vertex>(index);
          hook(piece);
          if (parents_[piece] == piece) out.push_back(piece);
        });
    for_indices(team_, roots.size(),
                [&](std::size_t i) { numbers_[roots[i]] = static_cast<Vertex>(i); });
    for_indices(team_, piece_count_, [&](std::size_t piece) {
      const Vertex root =
          find_root([&](Vertex p) -> Vertex& { return parents_[p]; }, static_cast<Vertex>(piece));
      if (root != piece) numbers_[piece] = numbers_[root];
    });
    for_indices(team_, piece_of_.size(),
                [&](std::size_t v) { piece_of_[v] = numbers_[piece_of_[v]]; });
    piece_count_ = static_cast<Vertex>(roots.size());
  }

  const Team& team_;
  std::span<const Edge> edges_;
  EdgeOrder order_;
  std::span<Vertex> piece_of_;
  Vertex piece_count_;
  Buffer<Key> choices_;
  Buffer<Vertex> parents_;
  Buffer<Vertex> numbers_;  // Of the pieces, in the next round.
  PageVector<std::uint8_t> taken_;
};

}  // namespace

std::vector<Edge> minimum_spanning_forest(const Team& team, Vertex vertex_count,
                                          std::span<const Edge> edges, OnWork on_work) {
  PageVector<Vertex> each_alone =
      tabulate<Vertex>(team, vertex_count, [](std::size_t v) { return static_cast<Vertex>(v); });
  return Boruvka(team, each_alone, vertex_count, edges).run(on_work);
}

std::vector<Edge> minimum_spanning_forest(const Team& team, std::vector<Vertex> group_of,
                                          Vertex group_count, std::span<const Edge> edges,
                                          OnWork on_work) {
  return Boruvka(team, group_of, group_count, edges).run(on_work);
}

}  // namespace orbweave::kernels
