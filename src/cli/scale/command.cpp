// `scale`: times the parallel algorithms on this machine, over threads and over sizes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <ranges>

#include "cli/commands.hpp"
#include "cli/failure.hpp"
#include "cli/scale/study.hpp"
#include "cli/scale/subjects.hpp"
#include "cli/summary.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/wording.hpp"
#include "job/files.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::cli {
namespace {

struct ScaleRequest {
  std::vector<Subject> chosen;  ///< Empty for all.
  Family family = Family::kPowerLaw;
  Vertex vertices = kReferenceVertices;
  int threads = 0;
  int repetitions = 5;
  bool pin = false;
  std::filesystem::path output = "scale";
  bool quiet = false;
};

constexpr std::string_view kScaleRow = "{:<23}{:>9}{:>10}{:>10}{:>9}{:>8}{:>15}{:>15}\n";

std::string_view family_name(Family family) {
  return family == Family::kGrid ? "grid" : "power-law";
}

Value subject_list(std::vector<Subject>& target) {
  std::vector<std::string> names;
  for (const Subject& subject : subjects()) names.emplace_back(subject.name);
  Value one = one_of(names, [&target](std::size_t index) { target.push_back(subjects()[index]); });
  return {"NAMES",
          [store = one.store](std::string_view text) {
            for (const auto name : std::views::split(text, ',')) store({name.begin(), name.end()});
          },
          names};
}

class Meter {
 public:
  Meter(const ScaleRequest& request, Supervisor& supervisor)
      : request_(request), clock_(supervisor), stop_(supervisor.cooperate()) {
    const int most = request.threads > 0 ? request.threads : usable_threads();
    for (std::int64_t threads = 1; threads < most; threads *= 2)
      thread_counts_.push_back(static_cast<int>(threads));
    thread_counts_.push_back(most);
  }

  [[nodiscard]] int most_threads() const { return thread_counts_.back(); }
  [[nodiscard]] bool is_stopped() const { return stop_.stop_requested(); }

  [[nodiscard]] Study study(const Subject& subject) const {
    Study study = {.algorithm = std::string(subject.name),
                   .input = std::string(
                       subject.kind == Subject::kPoints ? "points" : family_name(request_.family))};
    const std::vector<Vertex> sizes = sizes_for(subject);
    for (const Vertex size : sizes) {
      const std::span counts =
          std::span(thread_counts_).last(size == sizes.back() ? thread_counts_.size() : 1);
      study.by_threads = measure(subject, subject.instance(request_.family, size), counts);
      study.by_size.push_back(study.by_threads.back());
    }
    return study;
  }

 private:
  /// Up to four, each twice the one before.
  [[nodiscard]] std::vector<Vertex> sizes_for(const Subject& subject) const {
    constexpr Vertex kLeast = 12;
    const double share = static_cast<double>(request_.vertices) / kReferenceVertices;
    // An algorithm that is given few vertices takes more than linear time, and soon far too much.
    const double scaled =
        subject.vertices * (subject.vertices < 100'000 ? std::min(share, 1.0) : share);
    std::vector<Vertex> sizes = {std::max(kLeast, static_cast<Vertex>(std::lround(scaled)))};
    while (sizes.size() < 4 && sizes.front() / 2 >= kLeast)
      sizes.insert(sizes.begin(), sizes.front() / 2);
    return sizes;
  }

  /// The counts take turns, so that all meet the same noise. Noise only adds, so the least counts.
  [[nodiscard]] std::vector<Measurement> measure(const Subject& subject, const Instance& instance,
                                                 std::span<const int> counts) const {
    const std::uint64_t vertices = instance.graph.vertex_count();
    const std::uint64_t edges =
        instance.distance ? vertices * (vertices - 1) / 2 : instance.graph.edge_count();
    std::vector<Measurement> runs;
    for (const int threads : counts)
      runs.push_back({vertices, edges, threads, std::numeric_limits<double>::infinity()});

    Options options = subject.options();
    options.pin = request_.pin;
    options.stop_token = stop_;
    std::optional<Weight> first_value;
    for (int repetition = 0; repetition < request_.repetitions; ++repetition) {
      for (Measurement& run : runs) {
        options.threads = run.threads;
        const double begin = clock_.elapsed();
        const auto [value, table] = subject.solve(instance, options);
        run.seconds = std::min(run.seconds, clock_.elapsed() - begin);
        if (is_stopped()) throw LimitError("interrupted");
        if (std::exchange(first_value, value).value_or(value) != value)
          throw Error("two runs gave different answers");
      }
    }
    return runs;
  }

  const ScaleRequest& request_;
  const Supervisor& clock_;
  std::stop_token stop_;
  std::vector<int> thread_counts_;
};

std::string describe_study(const Study& study) {
  const Measurement& widest = study.by_threads.back();
  const std::optional<double> fraction = study.serial_fraction();
  const std::optional<double> exponent = study.growth_exponent();
  const auto predicted = [&](int cores) {
    return fraction ? fmt::format("{:.1f}", amdahl_speed_up(*fraction, cores)) : "-";
  };
  return fmt::format(kScaleRow, study.algorithm, widest.vertices,
                     fmt::format("{:.3f}", widest.seconds),
                     fmt::format("{:.2f}", study.speed_up(widest)),
                     fraction ? fmt::format("{:.1f}%", 100 * *fraction) : "-",
                     exponent ? fmt::format("n^{:.2f}", *exponent) : "-",
                     predicted(kPredictedCores[0]), predicted(kPredictedCores[1]));
}

void save_studies(const std::filesystem::path& file, std::span<const Study> studies,
                  void (*write)(io::Output&, std::span<const Study>)) {
  io::OutputFile out(file);
  write(out, studies);
  out.commit();
}

void run_scale(const ScaleRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  if (request.repetitions == 0) throw InputError("--repetitions must be 1 or more");
  std::filesystem::path stem = request.output;
  if (stem.extension() == ".csv" || stem.extension() == ".svg") stem.replace_extension();
  const std::string table = stem.string() + ".csv";
  const std::string plot = stem.string() + ".svg";
  for (const std::string& file : {table, plot}) job::check_output(file);

  const Meter meter(request, supervisor);
  if (meter.most_threads() > usable_threads()) {
    console.note(fmt::format("there are only {} cores here, so more threads will look serial",
                             usable_threads()));
  }
  console.print(
      fmt::format(
          "On {} against one. The last two speed-ups are predictions by Amdahl's law.\n\n",
          io::count_of(static_cast<std::size_t>(meter.most_threads()), "thread", "threads")) +
      fmt::format(kScaleRow, "algorithm", "vertices", "seconds", "speed-up", "serial", "growth",
                  "predicted: 16", "predicted: 64"));
  std::vector<Study> studies;
  for (const Subject& subject : request.chosen.empty() ? subjects() : std::span(request.chosen)) {
    try {
      studies.push_back(meter.study(subject));
    } catch (const LimitError& error) {
      if (meter.is_stopped())
        throw LimitError(fmt::format("interrupted after {}",
                                     io::count_of(studies.size(), "algorithm", "algorithms")));
      console.note(fmt::format("{} is left out: {}", subject.name, error.what()));
      continue;
    }
    console.print(describe_study(studies.back()));
    if (!studies.back().is_steady()) {
      console.note(
          fmt::format("the runs of {} are too short or too uneven to predict from", subject.name));
    }
    save_studies(table, studies, write_scale_table);  // Each time, so that a kill loses little.
    save_studies(plot, studies, write_scale_plot);
  }
  if (studies.empty()) throw LimitError("no algorithm could be measured");
  console.print(fmt::format("\n{}", row("written to", table + " and " + plot)));
}

}  // namespace

Command scale_command() {
  const auto request = std::make_shared<ScaleRequest>();
  const Value names = subject_list(request->chosen);
  std::string epilogue = "Algorithms; a search is the default preset of its problem:";
  for (std::size_t index = 0; index < names.choices.size(); ++index) {
    epilogue += (index % 5 == 0 ? "\n  " : " ") + names.choices[index];
  }
  return {
      .name = "scale",
      .summary = "Measure how the algorithms scale on this machine, over threads and sizes",
      .arguments = {{"--algorithm", names, "Some of those below, parted by commas (default: all)"},
                    {"--graph",
                     choice<Family>(request->family,
                                    {{family_name(Family::kPowerLaw), Family::kPowerLaw},
                                     {family_name(Family::kGrid), Family::kGrid}}),
                     "power-law (the default) or grid"},
                    {"--vertices", unsigned_integer(request->vertices),
                     "The largest size (default: 1000000); slower algorithms get less"},
                    {"--threads", unsigned_integer(request->threads),
                     "The most threads (default: one for each core)"},
                    {"--repetitions", unsigned_integer(request->repetitions),
                     "Runs for each figure, of which the fastest counts (default: 5)"},
                    {"--pin", flag(request->pin), "Bind each thread to a core"},
                    {"--output", file_name(request->output),
                     "Write FILE.csv and FILE.svg (default: scale)"},
                    quiet_option(request->quiet)},
      .action = [request](Supervisor& supervisor) { run_scale(*request, supervisor); },
      .epilogue = epilogue};
}

}  // namespace orbweave::cli
