#include "cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/answer/views.hpp"
#include "io/text/escape.hpp"
#include "io/text/wording.hpp"
#include "runtime/memory.hpp"
#include "runtime/threads.hpp"

namespace orbweave::cli {
namespace {

/// The gap is a share of the larger of the two, so it is defined where one is 0. Only a proof makes
/// it 0.
std::string describe_bound(Weight bound, Weight value, bool is_proven) {
  constexpr double kLeastPercentShown = 0.01;
  const double size = std::max(std::abs(value), std::abs(bound));
  const double percent = size > 0 ? 100 * std::abs(value - bound) / size : 0;
  const bool would_mislead = !is_proven && percent < kLeastPercentShown;
  return fmt::format("{} (gap {}{:.2f}%)", io::format_weight(bound), would_mislead ? "<" : "",
                     would_mislead ? kLeastPercentShown : percent);
}

/// Rounded up, since no lower factor is proven. The slack is for 1.1, which a double overshoots.
std::string describe_factor(double factor) {
  constexpr double kSlack = 1e-12;
  return fmt::format("proven factor {:.2f}", std::ceil(100 * factor - kSlack) / 100);
}

std::string describe_method(const Answer& answer) {
  const Result& result = answer.result;
  return fmt::format("{}, preset {}, {}", result.algorithm, to_string(answer.preset),
                     result.guarantee ? describe_factor(*result.guarantee) : "no proven factor");
}

/// A problem that asks for the largest weight leads with that, and gives the cost a line.
std::string describe_objective(const Result& result) {
  const bool is_proven = result.status == Status::kOptimal;
  const auto with_status = [&](Weight value) {
    return fmt::format("{} ({})", io::format_weight(value), to_string(result.status));
  };
  if (!result.weight || !result.upper_bound) {
    return describe_amounts(result) + row("cost", with_status(result.cost)) +
           row("lower bound", describe_bound(result.lower_bound, result.cost, is_proven));
  }
  return row("weight", with_status(*result.weight)) +
         row("upper bound", describe_bound(*result.upper_bound, *result.weight, is_proven)) +
         row("cost", fmt::format("{}, lower bound {}", io::format_weight(result.cost),
                                 io::format_weight(result.lower_bound)));
}

std::string describe_threads(const Result& result) {
  std::string text = io::count_of(static_cast<std::size_t>(result.threads), "thread", "threads");
  const int at_once = result.statistics.threads_at_once.value_or(result.threads);
  if (at_once < result.threads) text += fmt::format(", only {} at once", at_once);
  return text;
}

std::string describe_time(const Answer& answer) {
  return fmt::format("{:.2f} s (read {:.2f} s, solve {:.2f} s) on {}", answer.seconds.total,
                     answer.seconds.read, answer.seconds.solve, describe_threads(answer.result));
}

/// The width of the first column, which the phases and the counters share.
std::size_t longest_name(const Statistics& statistics) {
  std::size_t width = std::string_view("counter").size();
  for (const PhaseTime& phase : statistics.phases) width = std::max(width, phase.name.size());
  for (const auto& [name, count] : statistics.counters) width = std::max(width, name.size());
  return width;
}

std::string phase_table(const Statistics& statistics) {
  const std::size_t width = longest_name(statistics);
  double total = 0;
  for (const PhaseTime& phase : statistics.phases) total += phase.seconds;
  std::string table =
      fmt::format("\n{:<{}}{:>12}{:>13}{:>8}", "phase", width, "seconds", "CPU seconds", "share");
  table += statistics.simulated ? fmt::format("{:>19}\n", "predicted seconds") : "\n";
  for (const auto& [name, seconds, cpu_seconds, predicted_seconds] : statistics.phases) {
    table += fmt::format("{:<{}}{:12.3f}{:13.3f}{:7.1f}%", name, width, seconds, cpu_seconds,
                         total > 0 ? 100 * seconds / total : 0);
    table += predicted_seconds ? fmt::format("{:19.3f}\n", *predicted_seconds) : "\n";
  }
  return table;
}

std::string counter_table(const Statistics& statistics) {
  if (statistics.counters.empty()) return "";
  const std::size_t width = longest_name(statistics);
  std::string table = fmt::format("\n{:<{}}{:>12}\n", "counter", width, "count");
  for (const auto& [name, count] : statistics.counters)
    table += fmt::format("{:<{}} {:11}\n", name, width, count);
  return table;
}

}  // namespace

std::string row(std::string_view heading, std::string_view value) {
  return fmt::format("{:<13}{}\n", heading, io::printable(value));
}

void note_surplus_threads(int threads, Console& console) {
  if (threads <= 1 || threads > runtime::kMaxThreads) return;  // Too many are refused later.
  const auto asked = static_cast<std::size_t>(threads);
  const std::size_t at_once = runtime::most_threads_at_once();
  const runtime::Allotment own = runtime::Allotment::own();
  const std::size_t granted = std::min(own.quota.value_or(asked), own.per_task.value_or(asked));
  if (granted < std::min(asked, at_once)) {
    console.note(fmt::format("--threads {} is more than the {} that {} grants", asked,
                             io::count_of(granted, "processor", "processors"),
                             granted == own.per_task ? "Slurm" : "the cgroup"));
  } else if (at_once < asked) {
    console.note(fmt::format("--threads {} was asked for, but only {} can run at once here", asked,
                             io::count_of(at_once, "thread", "threads")));
  }
}

std::string describe_distance(Distance distance) {
  return distance == Distance::kExact ? "exact distances" : "rounded distances";
}

std::string parameter_rows(const job::Input& input, io::ReportLine io::Parameter::* line) {
  std::string rows;
  for (const io::Parameter& parameter : io::parameter_table()) {
    const std::string text = (parameter.*line).text(input.instance, input.parameters);
    if (!text.empty()) rows += row((parameter.*line).heading, text);
  }
  return rows;
}

std::string describe_question(const job::Input& input) {
  const Instance& instance = input.instance;
  const Graph& graph = instance.graph;
  std::string size = instance.distance
                         ? io::count_of(graph.vertex_count(), "point", "points") + ", " +
                               describe_distance(*instance.distance)
                         : io::count_vertices_and_edges(graph.vertex_count(), graph.edge_count());
  if (!instance.terminals.empty()) {
    size += ", " + io::count_of(instance.terminals.size(), "terminal", "terminals");
  }
  return row("graph", size) + parameter_rows(input);
}

std::string describe_left_out(const Labels& labels, std::span<const Vertex> left_out) {
  constexpr std::size_t kMostNamed = 5;
  if (left_out.empty()) return "";
  std::string names;
  for (const Vertex v : left_out.first(std::min(left_out.size(), kMostNamed)))
    names += (v == left_out.front() ? "" : ", ") + labels.name(v);
  if (left_out.size() > kMostNamed)
    names += fmt::format(" and {} more", left_out.size() - kMostNamed);
  return row("left out", fmt::format("{}: {}", io::count_required(left_out.size()), names));
}

std::string describe_amounts(const Result& result) {
  const auto row_if = [](std::string_view heading, std::optional<Weight> amount) {
    return amount ? row(heading, io::format_weight(*amount)) : "";
  };
  return row_if("collected", result.collected) + row_if("spent", result.spent) +
         row_if("weight", result.weight);
}

std::string standing(const Progress& progress) {
  if (!progress.cost || !progress.lower_bound) return {};
  return fmt::format("cost {}, bound {}", io::format_weight(*progress.cost),
                     describe_bound(*progress.lower_bound, *progress.cost,
                                    *progress.lower_bound >= *progress.cost));
}

std::string describe_prediction(const Statistics& statistics) {
  if (!statistics.simulated) return "";
  const auto [cores, work_seconds, seconds] = *statistics.simulated;
  return row("predicted", fmt::format("{:.3f} s on {}, for {:.3f} s of work", seconds,
                                      io::count_of(static_cast<std::size_t>(cores),
                                                   "simulated core", "simulated cores"),
                                      work_seconds)) +
         row("", kLimitsOfPrediction);
}

std::string summarise(const job::Problem& problem, const job::Input& input, const Answer& answer) {
  const Result& result = answer.result;
  return describe_question(input) + row("answer", problem.describe(result) + ", verified") +
         describe_left_out(input.instance.labels, result.left_out) + describe_objective(result) +
         row("algorithm", describe_method(answer)) + row("time", describe_time(answer)) +
         describe_prediction(result.statistics);
}

std::string describe_statistics(const Statistics& statistics) {
  return phase_table(statistics) + counter_table(statistics) + '\n' +
         row("first cost", io::format_weight(statistics.construction_cost)) +
         row("best after", fmt::format("{:.3f} s", statistics.seconds_to_best)) +
         row("CPU time", fmt::format("{:.3f} s", statistics.cpu_seconds)) +
         row("peak memory", runtime::describe_bytes(static_cast<double>(statistics.peak_bytes)));
}

}  // namespace orbweave::cli
