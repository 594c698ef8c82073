#include "cli/scale/load.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>
#include <fstream>
#include <sstream>

#include "kernels/simulation.hpp"

namespace orbweave::cli {
namespace {

std::vector<int> usable_processors() {
  cpu_set_t mask;
  std::vector<int> processors;
  if (sched_getaffinity(0, sizeof(mask), &mask) != 0) return processors;
  for (std::size_t processor = 0; processor < CPU_SETSIZE; ++processor) {
    if (CPU_ISSET(processor, &mask)) processors.push_back(static_cast<int>(processor));
  }
  return processors;
}

void accumulate(Clocks& total, const Clocks& spent) {
  total = {total.wall + spent.wall, total.own + spent.own, total.busy + spent.busy,
           spent.processors, total.caller + spent.caller};
}

}  // namespace

double busy_ticks(std::string_view stat, const std::vector<int>& processors) {
  double ticks = 0;
  std::istringstream lines{std::string(stat)};
  for (std::string line; std::getline(lines, line) && line.starts_with("cpu");) {
    if (line.starts_with("cpu ")) continue;  // The sum of all.
    std::istringstream fields(line.substr(3));
    int processor = -1;
    std::array<double, 8> times{};
    fields >> processor;
    for (double& time : times) fields >> time;
    const auto [user, nice, system, idle, waiting, interrupts, soft_interrupts, stolen] = times;
    if (std::ranges::binary_search(processors, processor))
      ticks += user + nice + system + interrupts + soft_interrupts + stolen;
  }
  return ticks;
}

Clocks read_clocks() {
  const std::vector<int> processors = usable_processors();
  std::ostringstream stat;
  stat << std::ifstream("/proc/stat").rdbuf();
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return {.wall = std::chrono::duration<double>(now).count(),
          .own = static_cast<double>(std::clock()) / CLOCKS_PER_SEC,
          .busy = busy_ticks(stat.str(), processors) / static_cast<double>(sysconf(_SC_CLK_TCK)),
          .processors = static_cast<int>(processors.size()),
          .caller = kernels::thread_seconds()};
}

void Load::add_run(const Clocks& spent, int threads) {
  accumulate(all_, spent);
  if (threads == 1) accumulate(on_one_thread_, spent);
  most_threads_ = std::max(most_threads_, threads);
}

std::optional<std::string> Load::complaint() const {
  // The system counts in ticks of 10 ms, and a wait for the processor lasts about as long.
  constexpr double kLeastSeconds = 0.2;
  constexpr double kMostLostShare = 0.15;

  if (all_.wall >= kLeastSeconds && all_.processors > 0) {
    const double taken = (all_.busy - all_.own) / all_.wall;
    const int needed = std::min(most_threads_, all_.processors);
    if (taken - (all_.processors - needed) > kMostLostShare * needed) {
      return fmt::format("other processes took {:.0f}% of the usable processors",
                         100 * std::min(1.0, taken / all_.processors));
    }
  }
  // This also sees a quota, and a machine that hides its other processes.
  const Clocks& alone = on_one_thread_;
  if (alone.wall >= kLeastSeconds && alone.caller < (1 - kMostLostShare) * alone.wall) {
    return fmt::format("runs on one thread had a processor for only {:.0f}% of their time",
                       100 * alone.caller / alone.wall);
  }
  return std::nullopt;
}

}  // namespace orbweave::cli
