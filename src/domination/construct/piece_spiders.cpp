#include "domination/construct/piece_spiders.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "domination/colouring.hpp"
#include "kernels/flat_sets.hpp"
#include "kernels/ratio_queue.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

using kernels::Leg;

class PieceSpiders : public kernels::Rater {
 public:
  explicit PieceSpiders(const Problem& problem)
      : problem_(problem),
        graph_(problem.graph),
        places_(graph_.vertex_count()),
        components_(graph_.vertex_count()),
        queue_(problem.context.team, graph_.vertex_count(), *this),
        piece_count_(graph_.vertex_count()) {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      places_[v] = {problem.weights[v], v, Colour::kWhite};
      queue_.lower(v, problem.weights[v] / (kernels::degree(graph_.csr(), v) + 1.0));
    }
  }

  Construction run(std::span<const Vertex> black, const PieceTrace& trace) && {
    for (const Vertex v : black) blacken(v);
    const auto first_count = static_cast<double>(piece_count_);
    Weight bound = 0;
    while (piece_count_ > 1) {
      problem_.context.monitor.set_progress("joining pieces", 1 - piece_count_ / first_count);
      const auto [ratio, centre] = queue_.pop_least();
      if (trace) trace(black_, ratio);
      bound = std::max(bound, ratio * piece_count_);
      contract(centre);
    }
    return {std::move(black_), bound, 2 * std::log(first_count)};
  }

  void rate(std::span<const Vertex> centres, std::span<Weight> ratios) const override {
    std::vector<Leg> legs;
    const auto fetch = [&](Vertex v) { kernels::prefetch(&places_[v]); };
    kernels::for_each_row(graph_.csr(), centres, fetch, fetch, [&](std::size_t index) {
      ratios[index] = best_spider(centres[index], legs);
    });
  }
  [[nodiscard]] std::size_t steps_for(Vertex v) const override {
    return graph_.neighbours(v).size();
  }
  void on_work(std::size_t steps) override { problem_.context.monitor.work_or_throw(steps); }

 private:
  // All that a scan needs of a neighbour.
  struct Place {
    Weight weight;
    Vertex home;  // Itself, unless it is grey.
    Colour colour;
  };

  // A piece goes by one of its vertices.
  [[nodiscard]] Vertex piece_of(const Place& place) const {
    return place.colour == Colour::kWhite ? place.home : components_.find(place.home);
  }

  // Returns its ratio, and leaves in `legs` those that it has besides the centre's own piece.
  Weight best_spider(Vertex centre, std::vector<Leg>& legs) const {
    const Vertex own = piece_of(places_[centre]);
    legs.clear();
    legs.reserve(graph_.neighbours(centre).size());
    for (const Vertex v : graph_.neighbours(centre)) {
      const Place& place = places_[v];
      const Vertex piece = piece_of(place);
      if (piece != own)
        legs.push_back({place.colour == Colour::kGrey ? place.weight : 0, v, piece});
    }
    const auto [ratio, length] = kernels::best_prefix(places_[centre].weight, legs);
    legs.resize(length);
    return ratio;
  }

  void contract(Vertex centre) {
    best_spider(centre, legs_);
    std::erase_if(legs_, [&](const Leg& leg) { return places_[leg.via].colour != Colour::kGrey; });
    blacken(centre);
    for (const Leg& leg : legs_) blacken(leg.via);
  }

  void blacken(Vertex black) {
    Place& place = places_[black];
    const bool was_grey = place.colour == Colour::kGrey;
    if (was_grey) components_.unite(place.home, black);
    place = {place.weight, black, Colour::kBlack};
    black_.push_back(black);
    queue_.remove(black);

    problem_.context.monitor.work_or_throw(graph_.neighbours(black).size());
    for (const Vertex v : graph_.neighbours(black)) {
      Place& next = places_[v];
      if (next.colour == Colour::kWhite) {
        next = {next.weight, black, Colour::kGrey};
        --piece_count_;
      } else if (piece_of(next) == piece_of(place)) {
        continue;
      } else if (next.colour == Colour::kBlack) {
        components_.unite(v, black);
        --piece_count_;
      } else if (was_grey) {
        queue_.lower(v, kernels::bound_with_leg({next.weight, 0, queue_.bound(v)}, 0, false));
      }
    }
  }

  const Problem& problem_;
  GraphView graph_;
  kernels::Buffer<Place> places_;
  kernels::FlatSets components_;  // Of the black vertices.
  kernels::RatioQueue queue_;
  Vertex piece_count_;
  std::vector<Vertex> black_;
  std::vector<Leg> legs_;
};

}  // namespace

Construction join_pieces(const Problem& problem, std::span<const Vertex> black,
                         const PieceTrace& trace) {
  return PieceSpiders(problem).run(black, trace);
}

Construction piece_spiders(const Problem& problem) {
  if (problem.graph.vertex_count() == 1) return {{0}, problem.weights[0], 1};
  return join_pieces(problem, {});
}

}  // namespace orbweave::domination
