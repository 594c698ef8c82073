// Writes a long list on many threads. The team turns some blocks of it into text side by side, and
// the calling thread passes those on in order. So the bytes are those of one loop, and the memory
// is a block of text for each thread.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "io/bytes/output.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::io {

/// Calls `write(some_output, item)` for each item, to the effect of a loop that writes to `out`.
template <typename Items, typename Write>
void write_in_blocks(Output& out, const kernels::Team& team, const Items& items,
                     const Write& write) {
  if (team.size() == 1 || items.size() <= kernels::kBlockSize) {
    for (const auto& item : items) write(out, item);
    return;
  }
  const std::size_t batch = team.size() * kernels::kBlockSize;
  for (std::size_t first = 0; first < items.size(); first += batch) {
    const std::size_t size = std::min(batch, items.size() - first);
    std::vector<std::string> texts(kernels::block_count(size));
    kernels::for_blocks(team, size, [&](std::size_t begin, std::size_t end) {
      OutputText block;
      for (std::size_t index = begin; index < end; ++index) write(block, items[first + index]);
      texts[begin / kernels::kBlockSize] = std::move(block).text();
    });
    for (const std::string& text : texts) out.write(text);
  }
}

}  // namespace orbweave::io
