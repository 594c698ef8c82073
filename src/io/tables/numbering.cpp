// Integers that lie close together are marked in a bitmap, and a label's number is its rank there.
// All other labels are dealt by their hashes into shards, each with a table that one thread fills
// in file order and that is small enough for its cache; only the distinct labels are then sorted.
#include "io/tables/numbering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <numeric>
#include <utility>

#include "graph/name_table.hpp"
#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

using graph::NameTable;
using kernels::Buffer;
using kernels::Team;

/// Where each part starts among all edges, and where the last ends.
std::vector<std::size_t> part_starts(EdgeParts parts) {
  std::vector<std::size_t> starts = {0};
  for (const auto& part : parts) starts.push_back(starts.back() + part.size());
  return starts;
}

void check_label_count(std::size_t count) {
  if (count <= kNoVertex) return;
  throw LimitError(fmt::format("a graph may have {} vertices at most", kNoVertex));
}

Numbering number_by_rank(const Team& team, EdgeParts parts, LabelKey lowest, LabelKey highest) {
  std::vector<std::uint64_t> words((highest - lowest) / 64 + 1);
  const auto word_of = [lowest](LabelKey key) { return (key - lowest) / 64; };
  const auto bit_of = [lowest](LabelKey key) { return std::uint64_t{1} << (key - lowest) % 64; };
  team.for_each(parts.size(), [&](std::size_t part) {
    for (const LabelledEdge& edge : parts[part]) {
      for (const LabelKey key : edge.ends) {
        const std::atomic_ref word(words[word_of(key)]);
        // Most labels have been seen before, and a load leaves the cache line shared.
        if ((word.load(std::memory_order_relaxed) & bit_of(key)) != 0) continue;
        word.fetch_or(bit_of(key), std::memory_order_relaxed);
      }
    }
  });

  const std::vector<std::size_t> starts = part_starts(parts);
  Numbering result{.edges = Buffer<Edge>(starts.back())};
  Buffer<Vertex> ranks(words.size());
  for (std::size_t word = 0; word < words.size(); ++word) {
    ranks[word] = static_cast<Vertex>(result.keys.size());
    for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) {
      result.keys.push_back(lowest + 64 * word + static_cast<unsigned>(std::countr_zero(bits)));
    }
  }
  check_label_count(result.keys.size());

  const bool has_gaps = result.keys.size() <= highest - lowest;
  const auto vertex = [&](LabelKey key) {
    if (!has_gaps) return static_cast<Vertex>(key - lowest);
    const std::size_t word = word_of(key);
    return ranks[word] + static_cast<Vertex>(std::popcount(words[word] & (bit_of(key) - 1)));
  };
  team.for_each(parts.size(), [&](std::size_t part) {
    Edge* out = result.edges.data() + starts[part];
    for (const LabelledEdge& edge : parts[part]) {
      *out++ = {vertex(edge.ends[0]), vertex(edge.ends[1]), edge.weight};
    }
  });
  return result;
}

/// `Spell` gives the bytes by which a key's label is told from others.
template <typename Spell>
class HashNumbering {
 public:
  HashNumbering(const Team& team, EdgeParts parts, Spell spell)
      : team_(team),
        parts_(parts),
        spell_(spell),
        starts_(part_starts(parts)),
        mentions_(2 * starts_.back()),
        bounds_(parts.size()) {}

  /// Numbers the labels by their keys, or else by their first mentions.
  Numbering run(bool in_order_of_keys) && {
    team_.for_each(parts_.size(), [&](std::size_t part) { deal(part); });
    team_.for_each(kShards, [&](std::size_t shard) { find_distinct(shard); });

    std::vector<Distinct> all;
    std::array<std::size_t, kShards> shard_starts{};
    for (std::size_t shard = 0; shard < kShards; ++shard) {
      shard_starts[shard] = all.size();
      for (Distinct label : std::exchange(distinct_[shard], {})) {
        if (in_order_of_keys) label.order = label.key;
        label.place = all.size();
        all.push_back(label);
      }
    }
    check_label_count(all.size());
    kernels::sort(team_, std::span(all),
                  [](const Distinct& a, const Distinct& b) { return a.order < b.order; });

    Numbering result{Buffer<Edge>(starts_.back()), std::vector<LabelKey>(all.size())};
    Buffer<Vertex> numbers(all.size());
    kernels::for_indices(team_, all.size(), [&](std::size_t v) {
      numbers[all[v].place] = static_cast<Vertex>(v);
      result.keys[v] = all[v].key;
    });
    team_.for_each(parts_.size(), [&](std::size_t part) {
      Edge* const edges = result.edges.data() + starts_[part];
      for (std::size_t index = 0; index < parts_[part].size(); ++index) {
        edges[index].weight = parts_[part][index].weight;
      }
      for (std::size_t shard = 0; shard < kShards; ++shard) {
        for (const auto [end, number] : mentions_of(part, shard)) {
          Edge& edge = edges[end / 2];
          (end % 2 == 0 ? edge.u : edge.v) = numbers[shard_starts[shard] + number];
        }
      }
    });
    return result;
  }

 private:
  static constexpr unsigned kShardBits = 6;
  static constexpr std::size_t kShards = std::size_t{1} << kShardBits;

  struct Mention {
    std::uint32_t end;    ///< Twice its edge's index in the part, plus 1 for the second end.
    std::uint32_t value;  ///< First the label's hash, and then its number in the shard.
  };
  struct Distinct {
    std::uint64_t order;
    LabelKey key;
    std::size_t place;  ///< Among the labels of all shards, before sorting.
  };

  /// Takes the high bits, because a table takes the low ones.
  static std::size_t shard_of(NameTable::Hash hash) { return hash >> (32 - kShardBits); }

  [[nodiscard]] const LabelKey& key_at(std::size_t part, std::uint32_t end) const {
    return parts_[part][end / 2].ends[end % 2];
  }
  std::span<Mention> mentions_of(std::size_t part, std::size_t shard) {
    const auto& bounds = bounds_[part];
    return {mentions_.data() + bounds[shard], mentions_.data() + bounds[shard + 1]};
  }

  /// A stable counting sort of the part's mentions by shard.
  void deal(std::size_t part) {
    std::vector<NameTable::Hash> hashes(2 * parts_[part].size());
    std::array<std::size_t, kShards + 1> cursors{2 * starts_[part]};
    for (std::uint32_t end = 0; end < hashes.size(); ++end) {
      hashes[end] = NameTable::hash_of(spell_(key_at(part, end)));
      ++cursors[shard_of(hashes[end]) + 1];
    }
    std::partial_sum(cursors.begin(), cursors.end(), cursors.begin());
    bounds_[part] = cursors;
    for (std::uint32_t end = 0; end < hashes.size(); ++end) {
      mentions_[cursors[shard_of(hashes[end])]++] = {end, hashes[end]};
    }
  }

  void find_distinct(std::size_t shard) {
    NameTable table;
    std::vector<Distinct> distinct;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      // A key and then its text each miss the cache, so both are asked for in turn.
      constexpr std::size_t kLead = 8;
      const std::span<Mention> mentions = mentions_of(part, shard);
      for (std::size_t index = 0; index < mentions.size(); ++index) {
        if (index + 2 * kLead < mentions.size()) {
          kernels::prefetch(&key_at(part, mentions[index + 2 * kLead].end));
          kernels::prefetch(spell_(key_at(part, mentions[index + kLead].end)).data());
          table.prefetch(mentions[index + kLead].value);
        }
        auto& [end, value] = mentions[index];
        const LabelKey& key = key_at(part, end);
        value = table.add(spell_(key), value);
        if (value == distinct.size()) distinct.push_back({2 * starts_[part] + end, key, 0});
      }
    }
    distinct_[shard] = std::move(distinct);
  }

  const Team& team_;
  EdgeParts parts_;
  Spell spell_;
  std::vector<std::size_t> starts_;
  Buffer<Mention> mentions_;
  std::vector<std::array<std::size_t, kShards + 1>> bounds_;  ///< Of each part's shards.
  std::array<std::vector<Distinct>, kShards> distinct_;
};

}  // namespace

Numbering number_integers(const Team& team, EdgeParts parts) {
  std::vector<LabelKey> lows(parts.size());
  std::vector<LabelKey> highs(parts.size());
  team.for_each(parts.size(), [&](std::size_t part) {
    LabelKey low = UINT64_MAX;
    LabelKey high = 0;
    for (const LabelledEdge& edge : parts[part]) {
      low = std::min({low, edge.ends[0], edge.ends[1]});
      high = std::max({high, edge.ends[0], edge.ends[1]});
    }
    lows[part] = low;
    highs[part] = high;
  });
  const std::size_t edge_count = part_starts(parts).back();
  if (edge_count == 0) return {};

  // With one word for each edge at most, the bitmap is smaller than the tables would be.
  const LabelKey lowest = std::ranges::min(lows);
  const LabelKey highest = std::ranges::max(highs);
  if ((highest - lowest) / 64 <= edge_count) return number_by_rank(team, parts, lowest, highest);
  const auto bytes_of = [](const LabelKey& key) {
    return std::string_view(reinterpret_cast<const char*>(&key), sizeof key);
  };
  return HashNumbering(team, parts, bytes_of).run(/*in_order_of_keys=*/true);
}

Numbering number_names(const Team& team, EdgeParts parts, NameKeys names) {
  const auto name_of = [names](LabelKey key) { return names.name(key); };
  return HashNumbering(team, parts, name_of).run(/*in_order_of_keys=*/false);
}

}  // namespace orbweave::io
