// Reads a problem's table of algorithms. A row has an `AlgorithmInfo info`, and `applies(row)` says
// whether it serves the variant of the problem at hand.
#pragma once

#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/options.hpp"

namespace orbweave::solve {

template <typename Table, typename Applies>
[[nodiscard]] std::vector<AlgorithmInfo> list_algorithms(const Table& table,
                                                         const Applies& applies) {
  std::vector<AlgorithmInfo> infos;
  for (const auto& row : table) {
    if (applies(row)) infos.push_back(row.info);
  }
  return infos;
}

/// The row of that name, or for "auto" each that `suits`, in order. Throws InputError for a name
/// that is neither, and calls the problem `what` there.
template <typename Table, typename Applies, typename Suits>
[[nodiscard]] std::vector<const std::ranges::range_value_t<Table>*> find_algorithms(
    const Table& table, std::string_view name, std::string_view what, const Applies& applies,
    const Suits& suits) {
  std::vector<const std::ranges::range_value_t<Table>*> found;
  std::string names = "auto";
  for (const auto& row : table) {
    if (!applies(row)) continue;
    if (name == "auto" ? suits(row) : name == row.info.name) found.push_back(&row);
    names.append(", ").append(row.info.name);
  }
  if (!found.empty()) return found;
  throw InputError("there is no algorithm '" + std::string(name) + "' for " + std::string(what) +
                   "; choose from " + names);
}

}  // namespace orbweave::solve
