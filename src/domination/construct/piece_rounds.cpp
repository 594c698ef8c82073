#include "domination/construct/piece_rounds.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "domination/chunks.hpp"
#include "kernels/random.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rows.hpp"
#include "kernels/shared_sets.hpp"

namespace orbweave::domination {
namespace {

// The exponent of a ratio and the next three bits, which order the ratios that are not negative.
using RatioLevel = std::int16_t;
constexpr int kBitsBelowLevel = 49;
// How far a winner's ratio may be above the least on its level. The next level is at 9/8 or less.
constexpr double kRatioSlack = 1.25;

constexpr RatioLevel level_of(Weight ratio) {
  return static_cast<RatioLevel>(std::bit_cast<std::uint64_t>(ratio + 0.0) >> kBitsBelowLevel);
}
constexpr Weight least_ratio_on(RatioLevel level) {
  return std::bit_cast<Weight>(static_cast<std::uint64_t>(level) << kBitsBelowLevel);
}

class PieceRounds {
 public:
  explicit PieceRounds(const Problem& problem)
      : problem_(problem),
        team_(problem.context.team),
        graph_(problem.graph),
        places_(kernels::tabulate<Place>(
            team_, graph_.vertex_count(),
            [&](std::size_t v) { return Place{problem.weights[v], kNoVertex, kNever}; })),
        levels_(kernels::tabulate<RatioLevel>(
            team_, places_.size(),
            [&](std::size_t v) {
              return level_of(problem.weights[v] /
                              (kernels::degree(graph_.csr(), static_cast<Vertex>(v)) + 1.0));
            })),
        reaches_(kernels::tabulate<Reach>(
            team_, places_.size(),
            [&](std::size_t v) {
              return kernels::degree(graph_.csr(), static_cast<Vertex>(v)) + 1;
            })),
        claims_(kernels::filled(team_, places_.size(), std::numeric_limits<Claim>::max())),
        components_(team_, graph_.vertex_count()),
        piece_count_(graph_.vertex_count()) {}

  Construction run() && {
    const auto first_count = static_cast<double>(piece_count_);
    Weight bound = 0;
    while (piece_count_ > 1) {
      problem_.context.monitor.set_progress("joining pieces",
                                            1 - static_cast<double>(piece_count_) / first_count);
      open_lowest_level();
      bound = std::max(bound, least_ratio_on(level_) * static_cast<double>(piece_count_));
      while (!centres_.empty() && piece_count_ > 1) run_round();
    }
    return {kernels::indices_where<Vertex>(team_, places_.size(),
                                           [&](Vertex v) { return is_black(v); }),
            bound, 2 * kRatioSlack * std::log(first_count)};
  }

 private:
  using Claim = std::uint64_t;  // The lowest wins.
  // A centre's weight over its ratio, rounded up: about how many pieces its spider has.
  using Reach = std::uint32_t;
  static constexpr std::uint32_t kNever = std::numeric_limits<std::uint32_t>::max();
  static constexpr RatioLevel kListed = -1;  // The level of a vertex in `centres_`.
  static constexpr RatioLevel kNoSpider = level_of(kernels::kInfinity);

  // All that a scan needs of a neighbour.
  struct Place {
    Weight weight;
    Vertex home;  // kNoVertex if it is white, itself if black, and else a black neighbour.
    std::uint32_t greyed_in;  // The round, kNever if it is white, and 0 if it is black.
  };

  // Its lists end at these places in those of its chunk, and begin where the last spider's end.
  struct Spider {
    Claim claim;
    Weight cost;
    Vertex centre;
    bool has_anchor;
    std::size_t pieces_end;
    std::size_t legs_end;
  };

  // What one task does in a round.
  struct alignas(64) Chunk {
    std::vector<Spider> spiders;
    std::vector<Vertex> pieces;  // Those that they claim.
    std::vector<Vertex> legs;    // The grey vertices that they pay for.
    std::vector<kernels::Leg> scanned;
    std::vector<Vertex> blackened;
    std::vector<Vertex> were_grey;  // Those of them.
    std::vector<Vertex> next_centres;
    std::int64_t new_pieces;
    std::size_t arcs;
  };

  [[nodiscard]] bool is_black(Vertex v) const { return places_[v].home == v; }
  [[nodiscard]] bool is_white(Vertex v) const { return places_[v].home == kNoVertex; }
  // A piece goes by its lowest black vertex, or by its white one.
  [[nodiscard]] Vertex piece_of(Vertex v) {
    return is_white(v) ? v : components_.find(places_[v].home);
  }

  // No vertex has a spider below its entry in `levels_`.
  void open_lowest_level() {
    std::vector<RatioLevel> lowest(kernels::block_count(levels_.size()));
    kernels::for_blocks(team_, levels_.size(), [&](std::size_t begin, std::size_t end) {
      lowest[begin / kernels::kBlockSize] = lowest_between(begin, end);
    });
    level_ = std::ranges::min(lowest);
    std::vector<std::vector<Vertex>> parts(lowest.size());
    kernels::for_blocks(team_, levels_.size(), [&](std::size_t begin, std::size_t end) {
      if (lowest[begin / kernels::kBlockSize] > level_) return;
      std::vector<Vertex> part;
      for (std::size_t v = begin; v < end; ++v) {
        if (levels_[v] != level_) continue;
        levels_[v] = kListed;
        part.push_back(static_cast<Vertex>(v));
      }
      parts[begin / kernels::kBlockSize] = std::move(part);
    });
    centres_ = kernels::concatenate<std::vector<Vertex>>(team_, std::move(parts));
    problem_.context.monitor.work_or_throw(levels_.size());
  }

  [[nodiscard]] RatioLevel lowest_between(std::size_t begin, std::size_t end) const {
    RatioLevel lowest = kNoSpider;
    const auto fold = [&](std::size_t count) {
      for (std::size_t index = 0; index < count; ++index)
        lowest = std::min(lowest, levels_[begin + index]);
    };
    // The compiler turns a loop of a known length into vector instructions.
    end - begin == kernels::kBlockSize ? fold(kernels::kBlockSize) : fold(end - begin);
    return lowest;
  }

  // A short list may consist of hubs, each of which is a task by itself.
  [[nodiscard]] Chunks cut_centres() const {
    constexpr std::size_t kLongestWeighed = 2048;
    constexpr std::size_t kArcsPerChunk = 512;
    if (centres_.size() > kLongestWeighed) return Chunks(centres_.size(), Chunks::kLeastLength / 2);
    std::size_t arcs = 0;
    for (const Vertex v : centres_) arcs += graph_.neighbours(v).size();
    return Chunks(centres_.size(), 1 + kArcsPerChunk * centres_.size() / arcs);
  }

  void run_round() {
    ++round_;
    const Chunks cut = cut_centres();
    if (chunks_.size() < cut.count()) chunks_.resize(cut.count());
    const auto for_chunks = [&](void (PieceRounds::*step)(Chunk&)) {
      team_.for_each(cut.count(), [&](std::size_t index) { (this->*step)(chunks_[index]); });
    };
    team_.for_each(cut.count(),
                   [&](std::size_t index) { propose(cut.of(centres_, index), chunks_[index]); });
    for_chunks(&PieceRounds::blacken_winners);
    for_chunks(&PieceRounds::join_neighbours);
    for_chunks(&PieceRounds::list_next_centres);

    centres_.clear();
    std::size_t arcs = 0;
    for (const Chunk& chunk : std::span(chunks_).first(cut.count())) {
      centres_.insert(centres_.end(), chunk.next_centres.begin(), chunk.next_centres.end());
      piece_count_ += chunk.new_pieces;
      arcs += chunk.arcs;
    }
    problem_.context.monitor.work_or_throw(arcs);
  }

  template <typename Body>
  void for_each_row(std::span<const Vertex> vertices, const Body& body) {
    const auto fetch = [&](Vertex v) { kernels::prefetch(&places_[v]); };
    kernels::for_each_row(graph_.csr(), vertices, fetch, fetch,
                          [&](std::size_t index) { body(vertices[index]); });
  }

  void propose(std::span<const Vertex> centres, Chunk& chunk) {
    chunk.spiders.clear();
    chunk.pieces.clear();
    chunk.legs.clear();
    chunk.arcs = 0;
    for_each_row(centres, [&](Vertex centre) {
      chunk.arcs += graph_.neighbours(centre).size();
      const Weight ratio = best_spider(centre, chunk.scanned);
      reaches_[centre] = ratio > 0 ? static_cast<Reach>(places_[centre].weight / ratio) + 1 : 1;
      if (level_of(ratio) > level_) {
        levels_[centre] = level_of(ratio);
      } else {
        add_spider(centre, claim_of(centre, ratio), chunk);
      }
    });
  }

  // Returns its ratio, and leaves in `legs` those to black components other than the centre's own.
  // The white neighbours are legs for free, and rule out most others before their pieces are found.
  Weight best_spider(Vertex centre, std::vector<kernels::Leg>& legs) {
    const std::span<const Vertex> row = graph_.neighbours(centre);
    const auto whites =
        static_cast<double>(std::ranges::count_if(row, [&](Vertex v) { return is_white(v); }));
    Weight cost = places_[centre].weight;
    Weight ratio = whites > 0 ? cost / (whites + 1) : kernels::kInfinity;
    const Vertex own = piece_of(centre);
    legs.clear();
    for (const Vertex v : row) {
      const Weight leg = is_black(v) ? 0 : places_[v].weight;
      if (is_white(v) || leg > ratio) continue;
      if (const Vertex piece = piece_of(v); piece != own) legs.push_back({leg, v, piece});
    }
    if (legs.empty()) return ratio;

    std::ranges::sort(legs, [](const kernels::Leg& a, const kernels::Leg& b) {
      return a.tree != b.tree ? a.tree < b.tree : kernels::kByCost(a, b);
    });
    legs.erase(std::ranges::unique(legs, {}, &kernels::Leg::tree).begin(), legs.end());
    std::ranges::sort(legs, kernels::kByCost);
    std::size_t count = 0;
    while (count < legs.size() && legs[count].cost <= ratio) {
      cost += legs[count++].cost;
      ratio = cost / (whites + 1 + static_cast<double>(count));
    }
    legs.resize(count);
    return ratio;
  }

  // A later round wins, so old claims need no clearing. Then a lower ratio does, but only in a few
  // steps, and then chance: an exact order could make a long chain, with one winner in each round.
  [[nodiscard]] Claim claim_of(Vertex centre, Weight ratio) const {
    constexpr int kStepBits = 3;
    constexpr std::uint32_t kOdd = 0x9e3779b1;
    const Claim step =
        level_of(ratio) < level_
            ? 0
            : (std::bit_cast<std::uint64_t>(ratio) >> (kBitsBelowLevel - kStepBits)) %
                  (1 << kStepBits);
    // Each of these operations can be undone, so no two centres draw the same lot.
    auto lot = (centre ^ static_cast<std::uint32_t>(kernels::Random(round_).next())) * kOdd;
    lot = (lot ^ (lot >> 16)) * kOdd;
    return ~Claim{round_} << (32 + kStepBits) | step << 32 | lot;
  }

  void add_spider(Vertex centre, Claim claim, Chunk& chunk) {
    Vertex anchor = is_white(centre) ? kNoVertex : piece_of(centre);
    Weight cost = places_[centre].weight;
    for (const kernels::Leg& leg : chunk.scanned) {
      cost += leg.cost;
      anchor = std::min(anchor, leg.tree);
      if (!is_black(leg.via)) chunk.legs.push_back(leg.via);
    }
    const auto claim_piece = [&](Vertex piece) {
      if (piece == anchor) return;
      kernels::write_min(claims_[piece], claim);
      chunk.pieces.push_back(piece);
    };
    claim_piece(piece_of(centre));
    for (const kernels::Leg& leg : chunk.scanned) claim_piece(leg.tree);
    for (const Vertex v : graph_.neighbours(centre)) {
      if (is_white(v)) claim_piece(v);
    }
    chunk.spiders.push_back(
        {claim, cost, centre, anchor != kNoVertex, chunk.pieces.size(), chunk.legs.size()});
  }

  void blacken_winners(Chunk& chunk) {
    chunk.blackened.clear();
    chunk.were_grey.clear();
    chunk.new_pieces = 0;
    const auto blacken = [&](Vertex v) {
      const std::uint32_t greyed_in =
          std::atomic_ref(places_[v].greyed_in).exchange(0, std::memory_order_relaxed);
      if (greyed_in == 0) return;  // Spiders with one anchor may share a leg.
      places_[v].home = v;
      levels_[v] = kNoSpider;
      chunk.blackened.push_back(v);
      if (greyed_in == kNever) return;
      chunk.were_grey.push_back(v);
      ++chunk.new_pieces;
    };
    std::size_t piece = 0;
    std::size_t leg = 0;
    for (const Spider& spider : chunk.spiders) {
      const std::size_t claimed = spider.pieces_end - piece;
      std::size_t won = 0;
      for (; piece < spider.pieces_end; ++piece)
        won += claims_[chunk.pieces[piece]] == spider.claim ? 1 : 0;
      const auto joined = static_cast<double>(won + (spider.has_anchor ? 1 : 0));
      const bool wins =
          won == claimed ||
          (joined >= 2 && spider.cost <= kRatioSlack * least_ratio_on(level_) * joined);
      if (wins) blacken(spider.centre);
      for (; wins && leg < spider.legs_end; ++leg) blacken(chunk.legs[leg]);
      leg = spider.legs_end;
    }
  }

  // A white vertex makes its home at the lowest of its new black neighbours.
  void join_neighbours(Chunk& chunk) {
    for_each_row(chunk.blackened, [&](Vertex black) {
      for (const Vertex v : graph_.neighbours(black)) {
        Place& place = places_[v];
        const std::uint32_t greyed_in = kernels::load_relaxed(place.greyed_in);
        if (greyed_in == 0 && components_.unite(v, black)) --chunk.new_pieces;
        if (greyed_in < round_) continue;
        if (kernels::write_min(place.greyed_in, round_)) --chunk.new_pieces;
        kernels::write_min(place.home, black);
      }
    });
  }

  // The losers try again. A ratio falls only where a neighbour has turned from grey to black. That
  // is one more free leg at most, so a hub need not be scanned until many have come.
  void list_next_centres(Chunk& chunk) {
    chunk.next_centres.clear();
    for (const Spider& spider : chunk.spiders) {
      if (!is_black(spider.centre)) chunk.next_centres.push_back(spider.centre);
    }
    for (const Vertex black : chunk.were_grey) {
      const Vertex piece = piece_of(black);
      for (const Vertex v : graph_.neighbours(black)) {
        if (piece_of(v) == piece) continue;
        const Reach reach =
            std::atomic_ref(reaches_[v]).fetch_add(1, std::memory_order_relaxed) + 1;
        const RatioLevel level = level_of(places_[v].weight / reach * kernels::kBelowRounding);
        if (level > level_) {
          kernels::write_min(levels_[v], level);
        } else if (std::atomic_ref(levels_[v]).exchange(kListed, std::memory_order_relaxed) !=
                   kListed) {
          chunk.next_centres.push_back(v);
        }
      }
    }
  }

  const Problem& problem_;
  const kernels::Team& team_;
  GraphView graph_;
  kernels::PageVector<Place> places_;
  kernels::PageVector<RatioLevel> levels_;
  kernels::PageVector<Reach> reaches_;  // At its last scan, and one for each new leg since.
  kernels::PageVector<Claim> claims_;   // By piece.
  kernels::SharedSets components_;      // Of the black vertices.
  std::int64_t piece_count_;
  RatioLevel level_ = 0;
  std::uint32_t round_ = 0;
  // Their order depends on the timing of the threads, and nothing depends on their order.
  std::vector<Vertex> centres_;
  std::vector<Chunk> chunks_;
};

}  // namespace

Construction piece_rounds(const Problem& problem) {
  if (problem.graph.vertex_count() == 1) return {{0}, problem.weights[0], 1};
  return PieceRounds(problem).run();
}

}  // namespace orbweave::domination
