// Numbers the vertices that a local search reaches, from 0 up. It is a hash table with linear
// probing, so its memory and the time to clear it follow the search and not the graph. A small
// search stays in the nearest cache, and every thread can afford a table of its own.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave::kernels {

class VertexNumbers {
 public:
  /// For a table that serves many searches in a small graph, pass the number of vertices. Each then
  /// has its own slot, and nothing is hashed.
  explicit VertexNumbers(std::size_t vertex_count = SIZE_MAX)
      : is_direct_(vertex_count <= kMostDirect) {
    make_room(is_direct_ ? std::max(vertex_count, kLeastSlots) : kLeastSlots);
  }

  /// Forgets all. A table that an earlier search has left far too large shrinks.
  void clear() {
    constexpr std::size_t kMostSlotsPerVertex = 16 * kSlotsPerVertex;
    if (!is_direct_ &&
        slots_.size() > std::max(kLeastSlots, kMostSlotsPerVertex * entries_.size())) {
      make_room(slots_.size() / 2);
    } else {
      for (const Entry& entry : entries_) slots_[entry.slot] = {};
    }
    entries_.clear();
  }

  [[nodiscard]] Vertex size() const noexcept { return static_cast<Vertex>(entries_.size()); }
  [[nodiscard]] Vertex vertex_at(Vertex number) const noexcept { return entries_[number].vertex; }

  /// kNoVertex if it has none.
  [[nodiscard]] Vertex number_of(Vertex v) const noexcept { return slots_[slot_for(v)].number; }

  /// Gives `v` the next number, unless it has one. Says whether it was new.
  bool insert(Vertex v) {
    const std::size_t slot = slot_for(v);
    if (slots_[slot].number != kNoVertex) return false;
    slots_[slot] = {v, size()};
    entries_.push_back({v, static_cast<std::uint32_t>(slot)});
    if (!is_direct_ && kSlotsPerVertex * entries_.size() > slots_.size() &&
        slots_.size() < kMostSlots)
      grow();
    return true;
  }

 private:
  // Most lookups are for vertices that are absent, and in a sparse table those end at once.
  static constexpr std::size_t kSlotsPerVertex = 4;
  static constexpr std::size_t kLeastSlots = 512;
  static constexpr std::size_t kMostSlots = std::size_t{1} << 32;
  static constexpr std::size_t kMostDirect = std::size_t{1} << 16;

  struct Slot {
    Vertex vertex = kNoVertex;
    Vertex number = kNoVertex;
  };
  struct Entry {
    Vertex vertex;
    std::uint32_t slot;
  };

  [[nodiscard]] std::size_t slot_for(Vertex v) const noexcept {
    if (is_direct_) return v;
    constexpr std::uint64_t kGolden = 0x9e3779b97f4a7c15;
    std::size_t slot = v * kGolden >> shift_;
    while (slots_[slot].vertex != v && slots_[slot].vertex != kNoVertex) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
  }

  void make_room(std::size_t slots) {
    slots_.assign(slots, Slot{});
    shift_ = 64 - std::countr_zero(slots);
  }

  void grow() {
    make_room(std::min(4 * slots_.size(), kMostSlots));
    for (Vertex number = 0; Entry & entry : entries_) {
      entry.slot = static_cast<std::uint32_t>(slot_for(entry.vertex));
      slots_[entry.slot] = {entry.vertex, number++};
    }
  }

  bool is_direct_;
  std::vector<Slot> slots_;
  std::vector<Entry> entries_;
  int shift_ = 0;
};

/// A value for each of those vertices.
template <typename Value>
class VertexMap {
 public:
  explicit VertexMap(std::size_t vertex_count = SIZE_MAX) : numbers_(vertex_count) {}

  void clear() {
    numbers_.clear();
    values_.clear();
  }

  /// The vertices are numbered in the order of their insertion.
  [[nodiscard]] const VertexNumbers& numbers() const noexcept { return numbers_; }
  [[nodiscard]] const Value& value_at(Vertex number) const noexcept { return values_[number]; }

  /// Null if there is none. Valid until the next insertion.
  [[nodiscard]] const Value* find(Vertex v) const noexcept {
    const Vertex number = numbers_.number_of(v);
    return number == kNoVertex ? nullptr : &values_[number];
  }

  /// The value of `v`, which is `first` if it had none.
  Value& find_or_insert(Vertex v, const Value& first) {
    return numbers_.insert(v) ? values_.emplace_back(first) : values_[numbers_.number_of(v)];
  }

 private:
  VertexNumbers numbers_;
  std::vector<Value> values_;
};

}  // namespace orbweave::kernels
