// Whether the machine was quiet enough for a measurement.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orbweave::cli {

/// The clocks at one moment, or their advance between two. All are in seconds.
struct Clocks {
  double wall = 0;
  double own = 0;   ///< The CPU time of this process.
  double busy = 0;  ///< That of all processes on the processors that this one may use, or 0.
  int processors = 0;
  /// That of the calling thread, which leaves out a pool that still spins after an earlier run.
  double caller = 0;

  [[nodiscard]] Clocks since(const Clocks& start) const {
    return {wall - start.wall, own - start.own, busy - start.busy, processors,
            caller - start.caller};
  }
};

[[nodiscard]] Clocks read_clocks();

/// The ticks for which some processors were not idle, from the text of /proc/stat. Those that a
/// hypervisor gave to other machines count too.
[[nodiscard]] double busy_ticks(std::string_view stat, const std::vector<int>& processors);

/// Sums up what else went on during some runs.
class Load {
 public:
  void add_run(const Clocks& spent, int threads);

  /// Why the times cannot be trusted, if they cannot.
  [[nodiscard]] std::optional<std::string> complaint() const;

 private:
  Clocks all_;
  Clocks on_one_thread_;
  int most_threads_ = 1;
};

}  // namespace orbweave::cli
