// Which roots reach every terminal in few hops. That decides feasibility exactly.
//
// A search from some terminals bounds each root's eccentricity from below, and 64 of them share one
// breadth-first search, a bit each. To find the centre it is enough to try the root of least bound,
// and add the terminals that lie farthest from it, until a bound is met. That takes a few searches
// on meshes and small worlds, though a ring or a torus needs all its terminals. To rule out a
// limit takes only as many as it takes balls to cover the graph, each as wide as the limit is
// missed.
// Sources: Takes and Kosters, "Computing the eccentricity distribution of large graphs", 2013; Then
// and others, "The more the merrier: efficient multi-source graph traversal", 2014.
#pragma once

#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

struct Centre {
  Root root;
  Hops diameter;  ///< Of its breadth-first tree over the terminals, at most.
};

struct FoundCentre {
  Centre best;
  Hops least_diameter;  ///< No tree has a smaller one.
};

/// A centre of the smallest diameter. After a few rounds, it settles for one of at most `enough`.
/// If it has proven that there is none, it goes on only for a fixed amount of work. The graph is
/// connected, and has two terminals or more.
[[nodiscard]] FoundCentre find_centre(const GraphView& graph, std::span<const Vertex> terminals,
                                      Hops enough, runtime::Context& context);

struct SweptCentre {
  Vertex vertex;
  Hops height;  ///< The most hops to a terminal.
  kernels::PageVector<Hops> hops;
};

/// A central vertex of the problem's graph, from a few searches on the team. It need not be the
/// best, and only `find_centre` can tell that none is within the height.
[[nodiscard]] SweptCentre sweep_for_centre(const Problem& problem);

/// Every root that the problem allows and that reaches its terminals, in ascending order.
[[nodiscard]] std::vector<Root> all_roots(const Problem& problem);
/// Up to `count` roots that reach the terminals, with `centre` first and then the most central.
[[nodiscard]] std::vector<Root> central_roots(const Problem& problem, const Root& centre,
                                              std::size_t count);
/// The point nearest to the terminals' mean; and for an odd diameter, the next nearest too.
[[nodiscard]] Root centre_of_points(const Problem& problem);

/// Whether `all_roots` is quick.
[[nodiscard]] bool can_list_roots(const Problem& problem);
/// The number of all roots, which for points needs no list.
[[nodiscard]] double count_roots(const Problem& problem);

}  // namespace orbweave::shallow
