// Loops over a list whose items each take far longer than those of kernels/parallel.hpp, as a
// vertex does whose neighbours must be fetched. Even a short list is then worth a fork.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "graph/owned_csr.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::domination {

/// Cuts a list into chunks, which do not depend on the team.
class Chunks {
 public:
  static constexpr std::size_t kLeastLength = 48;

  explicit Chunks(std::size_t size, std::size_t least_length = kLeastLength)
      : size_(size), length_(std::clamp<std::size_t>(size / 256, least_length, 1024)) {}

  [[nodiscard]] std::size_t count() const noexcept { return (size_ + length_ - 1) / length_; }
  [[nodiscard]] std::size_t begin(std::size_t chunk) const noexcept {
    return std::min(size_, chunk * length_);
  }

  template <typename List>
  [[nodiscard]] auto of(const List& list, std::size_t chunk) const {
    return std::span(list).subspan(begin(chunk), begin(chunk + 1) - begin(chunk));
  }

 private:
  std::size_t size_;
  std::size_t length_;
};

/// Calls `body(index)` for each index from 0 to `size`, in Chunks.
template <typename Body>
void for_chunked(const kernels::Team& team, std::size_t size, const Body& body) {
  const Chunks chunks(size);
  team.for_each(chunks.count(), [&](std::size_t chunk) {
    for (std::size_t index = chunks.begin(chunk); index < chunks.begin(chunk + 1); ++index)
      body(index);
  });
}

/// A graph whose row for each index is what `emit(index, out)` appends to the vector `out`.
template <typename Emit>
[[nodiscard]] graph::OwnedCsr gather_rows(const kernels::Team& team, std::size_t size,
                                          const Emit& emit) {
  graph::OwnedCsr rows;
  rows.offsets.resize(size + 1);
  rows.offsets[size] = 0;
  const Chunks chunks(size);
  std::vector<std::vector<Vertex>> parts(chunks.count());
  team.for_each(chunks.count(), [&](std::size_t chunk) {
    std::vector<Vertex> heads;
    for (std::size_t index = chunks.begin(chunk); index < chunks.begin(chunk + 1); ++index) {
      const std::size_t before = heads.size();
      emit(index, heads);
      rows.offsets[index] = heads.size() - before;
    }
    parts[chunk] = std::move(heads);
  });
  kernels::exclusive_scan(team, std::span(rows.offsets));
  rows.heads = kernels::concatenate<kernels::PageVector<Vertex>>(team, std::move(parts));
  return rows;
}

}  // namespace orbweave::domination
