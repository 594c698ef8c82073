// Merges many sorted runs in one fork. Evenly spaced samples give the splitters. Each task finds
// its range in every run by binary search, which also tells it where its output begins, and merges
// those stretches in pairs. O(n log r) work for n items in r runs.
// Source: Shi and Schaeffer, "Parallel sorting by regular sampling", 1992.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {

/// Keeps its memory from one merge to the next.
template <typename T>
class RunMerger {
 public:
  using Run = std::span<const T>;

  /// The result lasts until the next call, or as long as the run if there is only one.
  Run merge(const Team& team, std::span<const Run> runs) {
    if (runs.size() == 1) return runs.front();
    std::size_t size = 0;
    for (const Run run : runs) size += run.size();
    if (size > merged_.size()) {
      merged_ = Buffer<T>(2 * size);
      spare_ = Buffer<T>(2 * size);
    }
    const std::size_t tasks = std::clamp<std::size_t>(size / kLeastPerTask, 1, team.size());
    const std::vector<T> samples = tasks > 1 ? sample(runs, size, tasks) : std::vector<T>();
    const auto cut = [&](Run run, std::size_t task) {
      if (task == 0 || task == tasks) return task == 0 ? run.begin() : run.end();
      return std::lower_bound(run.begin(), run.end(), samples[task * samples.size() / tasks]);
    };
    team.for_each(tasks, [&](std::size_t task) {
      std::vector<Run> stretches;
      stretches.reserve(runs.size());
      std::size_t start = 0;
      for (const Run run : runs) {
        const Run own(cut(run, task), cut(run, task + 1));
        start += static_cast<std::size_t>(own.data() - run.data());
        if (!own.empty()) stretches.push_back(own);
      }
      merge_in_pairs(stretches, merged_.data() + start, spare_.data() + start);
    });
    return merged_.span().first(size);
  }

 private:
  static constexpr std::size_t kLeastPerTask = 64;

  // The stride runs on from one run into the next, so that short runs are sampled at all heights.
  static std::vector<T> sample(std::span<const Run> runs, std::size_t size, std::size_t tasks) {
    const std::size_t stride = size / (2 * tasks + 32);
    std::vector<T> samples;
    std::size_t next = stride / 2;
    for (const Run run : runs) {
      for (; next < run.size(); next += stride) samples.push_back(run[next]);
      next -= run.size();
    }
    std::sort(samples.begin(), samples.end());
    return samples;
  }

  static void merge_in_pairs(std::vector<Run>& runs, T* target, T* spare) {
    // Each pass changes sides, and the last must end in `target`.
    for (std::size_t count = runs.size(); count > 2; count = (count + 1) / 2)
      std::swap(target, spare);
    do {
      T* end = target;
      for (std::size_t index = 0; index < runs.size(); index += 2) {
        const Run left = runs[index];
        const Run right = index + 1 < runs.size() ? runs[index + 1] : Run();
        T* const begin = end;
        end = std::merge(left.begin(), left.end(), right.begin(), right.end(), begin);
        runs[index / 2] = {begin, end};
      }
      runs.resize((runs.size() + 1) / 2);
      std::swap(target, spare);
    } while (runs.size() > 1);
  }

  Buffer<T> merged_;
  Buffer<T> spare_;
};

}  // namespace orbweave::kernels
