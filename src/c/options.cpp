#include <array>

#include "c/boundary.hpp"

namespace orbweave::c {
namespace {

template <typename Choice, std::size_t Count>
Choice choice_at(const std::array<Choice, Count>& choices, int number, const char* name) {
  if (static_cast<std::size_t>(number) < Count) return choices[static_cast<std::size_t>(number)];
  throw InputError("there is no " + std::string(name) + " with the number " +
                   std::to_string(number));
}

template <typename Number>
std::optional<Number> unless_zero(Number number) {
  return number == 0 ? std::nullopt : std::optional(number);
}

Options plain_members_of(const orbweave_options& given) {
  constexpr std::array kPresets = {Preset::kDefault, Preset::kPlain, Preset::kStrong};
  constexpr std::array kScopes = {Components::kOne, Components::kEach, Components::kLargest};
  const auto name_or_auto = [](const char* name) { return name == nullptr ? "auto" : name; };
  return {.algorithm = name_or_auto(given.algorithm),
          .preset = choice_at(kPresets, given.preset, "preset"),
          .components = choice_at(kScopes, given.components, "choice of components"),
          .threads = given.threads,
          .pin = given.pin,
          .seed = given.seed,
          .epsilon = unless_zero(given.epsilon),
          .time_limit = unless_zero(given.time_limit),
          .memory_limit = unless_zero(given.memory_limit),
          .steiner_algorithm = name_or_auto(given.steiner_algorithm),
          .use_metis = !given.no_metis,
          .simulated_cores = given.simulated_cores};
}

bool goes_on_after(const Progress& progress, const orbweave_options& given) {
  // It allocates nothing, since a failure here would end the solve without its answer.
  std::array<char, 128> phase{};
  progress.phase.copy(phase.data(), phase.size() - 1);
  const orbweave_progress report = {.phase = phase.data(),
                                    .fraction = progress.fraction,
                                    .has_cost = progress.cost.has_value(),
                                    .cost = progress.cost.value_or(0),
                                    .lower_bound = progress.lower_bound.value_or(0)};
  return given.on_progress(&report, given.user_data);
}

}  // namespace

void with_options(const orbweave_options* given, kernels::FunctionRef<void(const Options&)> solve) {
  if (given == nullptr) return solve({});
  Options options = plain_members_of(*given);
  std::optional<Result> start;
  if (given->start != nullptr) options.start = &start.emplace(lists_of(*given->start));

  // The caller's stop may serve other solves, which this one's callback must not end.
  std::stop_source own;
  const std::stop_callback relay(
      given->stop == nullptr ? std::stop_token() : given->stop->source.get_token(),
      [&own] { own.request_stop(); });
  options.stop_token = own.get_token();
  if (given->on_progress != nullptr) {
    options.on_progress = [&](const Progress& progress) {
      if (!goes_on_after(progress, *given)) own.request_stop();
    };
  }
  solve(options);
}

}  // namespace orbweave::c

orbweave_stop* orbweave_stop_new() {
  orbweave_stop* stop = nullptr;
  orbweave::c::guarded(nullptr, [&] { stop = new orbweave_stop; });
  return stop;
}

void orbweave_stop_request(orbweave_stop* stop) {
  if (stop != nullptr) stop->source.request_stop();
}

void orbweave_stop_free(orbweave_stop* stop) {
  delete stop;
}
