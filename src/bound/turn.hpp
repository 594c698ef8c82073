// One turn of a terminal in a dual ascent (see dual_ascent.hpp). Dijkstra's algorithm grows the
// terminal's set against the arcs, by reduced costs, and the set's price rises with the distance.
// The turn ends when the set meets a vertex that another terminal or the root owns, or when it has
// grown by its stride. It takes O(d log d), for the d arcs that enter the set's vertices.
//
// With prizes, the price is paid from the terminal's prize, and then from those of the members that
// wait for it, whose sets are the same. So the turn also ends when those are spent, or when the set
// has paid for an entry.
//
// A turn only works out what is to be charged. So many can run at once against the same costs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bound/ascent_state.hpp"
#include "bound/vertex_sets.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/vertex_numbers.hpp"

namespace orbweave::bound {

/// An arc enters the growing set from the price at which its head is inside until its tail is.
struct Charge {
  ArcIndex arc;
  Units since;
  Units until;
  Vertex head;

  [[nodiscard]] Units amount_at(Units price) const noexcept {
    return std::max<Units>(0, std::min(until, price) - since);
  }
};

/// By how much a turn lets a set grow. Each turn scans the set anew, so longer ones take less work
/// in all, but they give a slightly lower bound.
enum class Stride : std::uint8_t {
  kEven,         ///< By a quarter.
  kLengthening,  ///< By an eighth while it is small, which matters most, and later by half.
};

struct Turn {
  Units price = 0;
  Vertex met = kNoVertex;    ///< The owner that the set has run into, if any.
  bool is_spent = false;     ///< Whether the prizes have run out.
  std::size_t entering = 0;  ///< How many arcs enter it in the end.
  std::size_t steps = 0;
  /// About what the next will take. It is far more if this one has stopped short of a long row.
  std::size_t next_steps = 0;
};

/// The memory of one thread's turns.
class TurnTaker {
 public:
  TurnTaker(const AscentState& state, Stride stride)
      : stride_(stride), numbers_(state.arcs.vertex_count()) {}

  /// Appends what is to be charged, with all of one head together. If the set meets an owner,
  /// `path` gets the vertices without one on the way from there to the terminal. The turn ends
  /// early, perhaps with no price, before a row that would take its set past `most_arcs`.
  Turn take(AscentState& state, Vertex terminal, std::vector<Charge>& charged,
            std::vector<Vertex>& path, std::size_t most_arcs = SIZE_MAX);

  /// Appends the sets to which the last turn has given a price. They are nested, and a set is left
  /// out if it is hardly larger than the one before.
  void list_sets(Units price, VertexSets& sets) const;

 private:
  // Members are the vertices of the set, by their numbers in `numbers_`.
  struct Member {
    Units distance;
    Vertex next;  // The member that follows on the way to the terminal.
  };
  // An arc whose tail was outside when its head came in.
  struct Offer {
    ArcIndex arc;
    Vertex tail;
    Vertex head;  // A member.
  };

  // A terminal in the set. Its prize pays for the prices from `since` to `until`.
  struct Payer {
    Vertex member;
    Units since;
    Units until;
  };

  void admit(AscentState& state, Vertex v, Member member);
  void admit_payer(const AscentState& state, Vertex v, bool is_own);
  [[nodiscard]] bool scan_members(AscentState& state, std::size_t most_arcs);
  void queue_offers(const AscentState& state, std::size_t first);
  [[nodiscard]] std::size_t list_charges(const AscentState& state, Units price,
                                         std::vector<Charge>& charged) const;

  Stride stride_;
  kernels::VertexNumbers numbers_;
  std::vector<Member> members_;
  std::vector<Offer> offers_;  // It only grows, so that a scan can write without a branch.
  std::size_t offer_count_ = 0;
  std::vector<Vertex> free_tails_;
  kernels::MinHeap<Units> heap_;  // Of offers.
  Vertex scanned_ = 0;
  Vertex token_ = kNoVertex;
  Vertex met_ = kNoVertex;
  std::vector<Payer> payers_;
  Units funds_ = 0;         // The price at which the prizes run out...
  Units entry_price_ = 0;   // ...and that at which an entry is paid.
  std::size_t volume_ = 0;  // The arcs into the members that are scanned.
};

}  // namespace orbweave::bound
