// Shares the lines of a file among threads, and keeps errors in file order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "io/text/input_text.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"

namespace orbweave::io {

/// Large enough to hide the cost of a task and of freeing its pages.
inline constexpr std::size_t kChunkBytes = std::size_t{1} << 20;

[[nodiscard]] std::uint64_t count_newlines(std::string_view text);

/// Cuts `lines` into chunks of about `kChunkBytes`, and numbers them. The cuts do not depend on
/// the team.
std::vector<Lines> split_into_chunks(const kernels::Team& team, const Lines& lines);

/// As `Team::for_each`, but if tasks throw, the exception is that of the lowest index.
void parse_in_parallel(const kernels::Team& team, std::size_t count,
                       kernels::FunctionRef<void(std::size_t)> parse);

}  // namespace orbweave::io
