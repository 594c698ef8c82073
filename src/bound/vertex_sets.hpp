// A list of sets of vertices, in one array.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave::bound {

class VertexSets {
 public:
  [[nodiscard]] std::size_t count() const noexcept { return starts_.size() - 1; }
  /// Of all sets together.
  [[nodiscard]] std::size_t member_count() const noexcept { return members_.size(); }
  [[nodiscard]] std::span<const Vertex> operator[](std::size_t index) const noexcept {
    return std::span(members_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }

  /// The members that were added since the last `end_set` are the next set.
  void add_member(Vertex v) { members_.push_back(v); }
  void end_set() { starts_.push_back(members_.size()); }
  void add(std::span<const Vertex> set) {
    members_.insert(members_.end(), set.begin(), set.end());
    end_set();
  }

  /// The same sets with other numbers for their members, where kNoVertex leaves one out.
  template <typename NumberOf>
  [[nodiscard]] VertexSets renumbered(const NumberOf& number_of) const {
    VertexSets renamed;
    for (std::size_t index = 0; index < count(); ++index) {
      for (const Vertex v : (*this)[index]) {
        if (const Vertex number = number_of(v); number != kNoVertex) renamed.add_member(number);
      }
      renamed.end_set();
    }
    return renamed;
  }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Vertex> members_;
};

}  // namespace orbweave::bound
