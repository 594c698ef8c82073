// Klein and Ravi's greedy, with the pieces as its terminals. A piece is a black component, or a
// white vertex, which a spider reaches at itself or any neighbour and cannot cross. The greedy
// blackens the spider of least ratio until one piece is left, at a cost of at most 2 ln (pieces)
// times the optimum.
//
// It needs no shortest paths. Each vertex touches a piece for free: itself if it is white, and
// otherwise the component that first dominated it, its home. So a path between two pieces has two
// neighbours with different homes, which are a spider that costs no more. In a best spider of three
// legs or more no leg costs more than the ratio, so none has room for such a pair: each is free, or
// is one grey vertex that goes home. A centre thus needs only its neighbours, and its ratio falls
// only when one of them turns from grey to black.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 6.
#pragma once

#include <functional>
#include <span>

#include "domination/problem.hpp"

namespace orbweave::domination {

/// Lets tests check each step: it hears of the black vertices, and of the least ratio among them.
using PieceTrace = std::function<void(std::span<const Vertex> black, Weight ratio)>;

/// Starts with the vertices in `black`, if any. The guarantee is on what it adds to them, and may
/// then be below 1. The bound is the largest value of the least ratio times the pieces left.
[[nodiscard]] Construction join_pieces(const Problem& problem, std::span<const Vertex> black,
                                       const PieceTrace& trace = {});

[[nodiscard]] Construction piece_spiders(const Problem& problem);

}  // namespace orbweave::domination
