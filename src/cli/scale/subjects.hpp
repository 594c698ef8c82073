// The algorithms that `scale` measures, each with an instance that suits it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "orbweave/instance.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave::cli {

enum class Family : std::uint8_t { kGrid, kPowerLaw };

/// The sizes of the subjects go with this many vertices.
inline constexpr Vertex kReferenceVertices = 1'000'000;

struct Solved {
  Weight value;  ///< Of the answer, by which runs are compared.
  std::optional<Prediction> prediction;
  /// An answer that takes long to free, until the clock is read.
  std::shared_ptr<const void> table;
};

[[nodiscard]] inline Solved figures_of(const Result& result) {
  return {result.cost, result.statistics.simulated};
}

struct Subject {
  enum Kind : std::uint8_t { kWeighted, kUnitVertices, kFreeVertices, kPoints };

  /// The algorithm's, or with "-search" that of a problem under the default preset.
  std::string_view name;
  Solved (*solve)(const Instance&, const Options&);
  Kind kind = kWeighted;
  Vertex vertices = kReferenceVertices;
  Vertex terminals = 0;  ///< 0 for one in a hundred vertices.

  /// Up to four, each twice the one before, when the fastest subjects get `most` vertices.
  [[nodiscard]] std::vector<Vertex> sizes(Vertex most) const;
  /// With about `size` vertices.
  [[nodiscard]] Instance instance(Family family, Vertex size) const;
  [[nodiscard]] Options options() const;
};

[[nodiscard]] std::span<const Subject> subjects();

}  // namespace orbweave::cli
