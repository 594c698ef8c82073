#include "solve/merge.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <vector>

namespace orbweave::solve {
namespace {

// The status of a whole is the last, in this order, that any of its parts has.
Status worse_of(Status a, Status b) {
  constexpr std::array kOrder{Status::kOptimal, Status::kFeasible, Status::kMemoryLimit,
                              Status::kTimeLimit, Status::kInterrupted};
  return std::ranges::find(kOrder, a) < std::ranges::find(kOrder, b) ? b : a;
}

Weight sum_rounded_down(Weight a, Weight b) {
  const Weight sum = a + b;
  // The subtraction is exact (Dekker), and so shows which way the sum was rounded.
  return sum - std::max(a, b) > std::min(a, b) ? std::nextafter(sum, 0.0) : sum;
}

template <typename T>
void move_to_end(std::vector<T>& to, std::vector<T>& from) {
  if (to.capacity() == 0) return to.swap(from);
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

}  // namespace

void renumber(Result& answer, std::span<const Vertex> numbers) {
  const auto renumber_all = [&](std::vector<Vertex>& vertices) {
    for (Vertex& v : vertices) v = numbers[v];
  };
  renumber_all(answer.vertices);
  renumber_all(answer.inner_vertices);
  renumber_all(answer.centre);
  std::ranges::for_each(answer.walks, renumber_all);
  for (Edge& edge : answer.edges) edge = {numbers[edge.u], numbers[edge.v], edge.weight};
}

void append(Result& total, Result part) {
  total.status = worse_of(total.status, part.status);
  total.cost += part.cost;
  total.statistics.construction_cost += part.statistics.construction_cost;
  // A heavy part may round away a light one's gap, and only a bound that meets that part's cost may
  // close it.
  total.lower_bound = total.status == Status::kOptimal
                          ? total.cost
                          : std::min(sum_rounded_down(total.lower_bound, part.lower_bound),
                                     std::nextafter(total.cost, 0.0));
  if (total.guarantee && part.guarantee) {
    total.guarantee = std::max(*total.guarantee, *part.guarantee);
  } else {
    total.guarantee.reset();
  }
  move_to_end(total.vertices, part.vertices);
  move_to_end(total.inner_vertices, part.inner_vertices);
  total.diameter = std::max(total.diameter, part.diameter);
  move_to_end(total.centre, part.centre);
  move_to_end(total.edges, part.edges);
  move_to_end(total.walks, part.walks);
}

}  // namespace orbweave::solve
