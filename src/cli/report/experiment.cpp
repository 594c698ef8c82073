#include "cli/report/experiment.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "cli/report/settings.hpp"
#include "io/text/wording.hpp"
#include "orbweave/error.hpp"

namespace orbweave::cli::report {
namespace {

struct QuestionKey {
  std::string file;
  std::string command;
  io::OptionValues parameters;

  auto operator<=>(const QuestionKey&) const = default;
};

struct SortedRun {
  io::Run run;
  QuestionKey question;
  io::OptionValues method;
};

/// Tells apart the contents that the files of one instance have had. Two suites may each have a
/// file of one name, and a file may be edited between two runs of a manifest.
class Versions {
 public:
  /// From 1. A row that lacks some stamps, as a failed one does, joins the latest that fits it.
  std::size_t number_for(const SortedRun& sorted) {
    const Stamps own = stamps_of(sorted);
    const auto fits = [&](const Stamps& known) {
      return shared_with(own, known).size() + apart_from(own, known).size() == own.size();
    };
    std::size_t number = known_.size();
    while (number > 0 && !fits(known_[number - 1])) --number;
    if (number == 0) known_.resize(number = known_.size() + 1);
    known_[number - 1].insert(own.begin(), own.end());
    return number;
  }

  [[nodiscard]] std::size_t count() const noexcept { return known_.size(); }

 private:
  using Stamps = std::map<std::string, std::string>;

  /// A start and coordinates are stamped too, but are no part of the instance.
  static Stamps stamps_of(const SortedRun& sorted) {
    Stamps stamps;
    if (!sorted.run.stamp.empty()) stamps[""] = sorted.run.stamp;
    for (const auto& [name, stamp] : sorted.run.inputs) {
      const std::string file = plain_path(name);
      const auto names_it = [&](const auto& parameter) { return parameter.second == file; };
      if (file == sorted.question.file || std::ranges::any_of(sorted.question.parameters, names_it))
        stamps[file] = stamp;
    }
    return stamps;
  }

  std::vector<Stamps> known_;
};

/// Where the files of an instance have had several contents, their number becomes a parameter.
void part_versions(std::vector<SortedRun>& runs, std::vector<std::string>& notes) {
  std::map<QuestionKey, Versions> versions;
  std::vector<std::size_t> numbers;
  numbers.reserve(runs.size());
  for (const SortedRun& sorted : runs)
    numbers.push_back(versions[sorted.question].number_for(sorted));
  std::erase_if(versions, [](const auto& entry) { return entry.second.count() == 1; });
  if (versions.empty()) return;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    QuestionKey& question = runs[index].question;
    if (versions.contains(question))
      question.parameters["version"] = std::to_string(numbers[index]);
  }
  notes.push_back(fmt::format(
      "the files of {}{} differed between runs, so each version is an instance of its own",
      versions.begin()->first.file,
      versions.size() > 1 ? fmt::format(" and {} more", versions.size() - 1) : ""));
}

std::vector<SortedRun> sorted_runs(std::vector<Source> sources, bool compares_sources) {
  const OptionSorter sorter;
  std::vector<SortedRun> runs;
  for (Source& source : sources) {
    for (io::Run& run : source.runs) {
      Settings settings = sorter.sort(run.options);
      if (compares_sources) settings.method["results"] = source.name;
      QuestionKey question = {plain_path(run.file), run.command, std::move(settings.parameters)};
      runs.push_back({std::move(run), std::move(question), std::move(settings.method)});
    }
  }
  return runs;
}

/// A start brings the parameters that its job leaves out. A row that does not record them, as a
/// failed one, goes by another with that start.
void add_parameters_of_starts(std::vector<SortedRun>& runs) {
  std::map<std::pair<QuestionKey, std::string>, io::OptionValues> recorded;
  const auto recorded_for = [&](const SortedRun& sorted) -> io::OptionValues& {
    return recorded[{sorted.question, sorted.method.at("start")}];
  };
  for (const SortedRun& sorted : runs) {
    if (!sorted.run.parameters.empty()) recorded_for(sorted) = sorted.run.parameters;
  }
  for (SortedRun& sorted : runs) {
    if (!sorted.method.contains("start")) continue;
    const bool is_own = !sorted.run.parameters.empty();
    const io::OptionValues& brought = is_own ? sorted.run.parameters : recorded_for(sorted);
    sorted.question.parameters.insert(brought.begin(), brought.end());
  }
}

/// The last row of a job counts, but a failure does not displace an answer. What is left is in the
/// order of the keys.
void drop_repeats(std::vector<SortedRun>& runs, bool compares_sources,
                  std::vector<std::string>& notes) {
  const auto job_of = [](const SortedRun& sorted) {
    return std::tie(sorted.run.key, sorted.question, sorted.method);
  };
  std::ranges::stable_sort(runs, {}, job_of);
  std::vector<SortedRun> kept;
  std::size_t failures = 0;
  for (SortedRun& sorted : runs) {
    if (kept.empty() || job_of(kept.back()) != job_of(sorted)) {
      kept.push_back(std::move(sorted));
      continue;
    }
    failures += kept.back().run.error || sorted.run.error ? 1 : 0;
    if (kept.back().run.error || !sorted.run.error) kept.back() = std::move(sorted);
  }
  if (kept.size() < runs.size()) {
    notes.push_back(fmt::format(
        "left out {}{}: a job counts once, by its last answer{}",
        io::count_of(runs.size() - kept.size(), "repeated row", "repeated rows"),
        failures > 0 ? fmt::format(" ({} failed)", failures) : "",
        compares_sources ? "" : "; to set two runs of a manifest side by side, give --compare"));
  }
  runs = std::move(kept);
}

/// A start fits one instance alone, so its name would make a configuration for each. The names stay
/// only if some instance has two, which must then be told apart.
void drop_names_of_starts(std::vector<SortedRun>& runs) {
  std::map<QuestionKey, std::string> starts;
  for (const SortedRun& sorted : runs) {
    const auto start = sorted.method.find("start");
    if (start == sorted.method.end()) continue;
    if (starts.emplace(sorted.question, start->second).first->second != start->second) return;
  }
  for (SortedRun& sorted : runs) {
    if (sorted.method.contains("start")) sorted.method["start"].clear();
  }
}

/// Digits compare as numbers.
bool reads_before(const std::string& a, const std::string& b) {
  return strverscmp(a.c_str(), b.c_str()) < 0;
}

std::vector<Configuration> configurations_of(const std::vector<SortedRun>& runs) {
  std::map<io::OptionValues, std::uint64_t> first_lines;
  for (const SortedRun& sorted : runs) {
    std::uint64_t& line = first_lines.emplace(sorted.method, UINT64_MAX).first->second;
    line = std::min(line, sorted.run.manifest_line);
  }
  std::vector<Configuration> all;
  all.reserve(first_lines.size());
  for (const auto& [options, line] : first_lines) all.push_back({options, spell(options)});
  std::ranges::stable_sort(all, reads_before, &Configuration::label);
  std::ranges::stable_sort(all, {},
                           [&](const Configuration& one) { return first_lines.at(one.options); });
  return all;
}

Question question_of(const QuestionKey& key, std::map<std::size_t, std::vector<io::Run>> cells) {
  const auto& [file, command, parameters] = key;
  Question question = {.file = file, .command = command, .parameters = parameters};
  std::set<Weight> bests;
  for (auto& [configuration, runs] : cells) {
    Cell& cell = question.cells.emplace_back(Cell{configuration});
    std::ranges::stable_sort(runs, {}, &io::Run::cost);
    for (io::Run& run : runs) {
      if (run.best_known) bests.insert(*run.best_known);
      if (run.error) {
        cell.errors.push_back(*run.error);
        continue;
      }
      question.least_cost = std::min(run.cost, question.least_cost.value_or(run.cost));
      cell.solved.push_back(std::move(run));
    }
    std::ranges::sort(cell.errors);
  }
  if (!bests.empty()) question.given_best = *bests.begin();
  question.has_several_bests = bests.size() > 1;
  return question;
}

std::string joined(std::vector<std::string> parts, std::string_view separator) {
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, separator));
}

/// Returns what they all share.
std::string label_instances(std::vector<Question>& instances) {
  std::string folder = instances.front().file;
  std::string command = instances.front().command;
  io::OptionValues shared = instances.front().parameters;
  for (const Question& instance : instances) {
    folder.erase(std::ranges::mismatch(folder, instance.file).in1, folder.end());
    if (instance.command != command) command.clear();
    shared = shared_with(shared, instance.parameters);
  }
  folder.erase(folder.rfind('/') + 1);
  for (Question& instance : instances) {
    instance.label =
        joined({instance.file.substr(folder.size()), command.empty() ? instance.command : "",
                spell(apart_from(instance.parameters, shared))},
               " ");
  }
  return joined({command, folder.empty() ? "" : "files from " + folder, spell(shared)}, ", ");
}

/// Returns what they all share. A lone configuration keeps all its options as its label.
std::string label_configurations(std::vector<Configuration>& configurations) {
  io::OptionValues shared;
  if (configurations.size() > 1) shared = configurations.front().options;
  for (const Configuration& one : configurations) shared = shared_with(shared, one.options);
  for (Configuration& one : configurations) {
    one.label = spell(apart_from(one.options, shared));
    if (one.label.empty()) one.label = "defaults";
  }
  return spell(shared);
}

}  // namespace

Experiment gather(std::vector<Source> sources, bool compares_sources,
                  std::vector<std::string>& notes) {
  const std::string where = sources.size() == 1 ? sources.front().name + ": " : "";
  std::vector<SortedRun> runs = sorted_runs(std::move(sources), compares_sources);
  if (runs.empty()) throw InputError(where + "there is no whole row of results");
  add_parameters_of_starts(runs);
  part_versions(runs, notes);
  drop_repeats(runs, compares_sources, notes);
  drop_names_of_starts(runs);

  Experiment experiment = {.configurations = configurations_of(runs)};
  std::map<io::OptionValues, std::size_t> numbers;
  for (const Configuration& one : experiment.configurations)
    numbers.emplace(one.options, numbers.size());
  std::map<QuestionKey, std::map<std::size_t, std::vector<io::Run>>> grid;
  for (SortedRun& sorted : runs)
    grid[sorted.question][numbers.at(sorted.method)].push_back(std::move(sorted.run));
  for (auto& [key, cells] : grid)
    experiment.instances.push_back(question_of(key, std::move(cells)));

  experiment.in_common = joined(
      {label_instances(experiment.instances), label_configurations(experiment.configurations)},
      ", ");
  std::ranges::stable_sort(experiment.instances, reads_before, &Question::label);
  return experiment;
}

}  // namespace orbweave::cli::report
