// In a build without LEMON, each algorithm solves, or is refused if it needs a matching.
#include <cstdio>
#include <orbweave/orbweave.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace {

template <typename Solve>
int count_faults(std::vector<orbweave::AlgorithmInfo> algorithms, const Solve& solve) {
  int faults = 0;
  algorithms.push_back({"auto", "", ""});
  for (const orbweave::AlgorithmInfo& algorithm : algorithms) {
    const std::string name(algorithm.name);
    const bool needs_matching =
        name.find("branch") != std::string::npos || name.find("bramble") != std::string::npos;
    bool is_refused = false;
    try {
      solve({.algorithm = name});
    } catch (const orbweave::InputError& error) {
      is_refused = std::string_view(error.what()).find(name + ", since it lacks LEMON") !=
                   std::string_view::npos;
      if (!is_refused) throw;
    }
    if (is_refused == needs_matching) continue;
    std::fprintf(stderr, "%s is %s\n", name.c_str(), is_refused ? "refused" : "not refused");
    ++faults;
  }
  return faults;
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): any other error fails the test.
  const orbweave::Instance in =
      orbweave::generate::grid(4, 4, {.terminals = 5, .vertex_weights = {1, 1}});
  const auto tree = [&](const orbweave::Options& options) {
    return orbweave::steiner_tree(in.graph, in.terminals, options);
  };
  const auto backbone = [&](const orbweave::Options& options) {
    return orbweave::connected_dominating_set(in.graph, options);
  };
  return count_faults(orbweave::steiner_algorithms(), tree) +
         count_faults(orbweave::dominating_set_algorithms(), backbone);
}
