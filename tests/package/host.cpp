// Solves from inside a host's own oneTBB arena and OpenMP region, and checks what the host had set.
#include <omp.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <sched.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <orbweave/orbweave.hpp>
#include <vector>

namespace {

void on_signal(int /*signal*/, siginfo_t* /*info*/, void* /*context*/) {}

constexpr int kSignals[] = {SIGINT, SIGTERM, SIGUSR1, SIGABRT, SIGPIPE};

/// All that a solve could change on the calling thread.
std::vector<long> thread_settings() {
  cpu_set_t cpus{};
  sched_getaffinity(0, sizeof cpus, &cpus);
  sigset_t blocked{};
  pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
  return {CPU_COUNT(&cpus),
          sigismember(&blocked, SIGTERM),
          omp_get_max_threads(),
          omp_get_dynamic(),
          omp_get_max_active_levels(),
          omp_get_thread_num(),
          tbb::this_task_arena::max_concurrency(),
          static_cast<long>(
              tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism))};
}

}  // namespace

int check_host() {
  std::atomic<int> faults = 0;
  const auto expect = [&faults](bool holds, const char* what) {
    if (holds) return;
    std::fprintf(stderr, "the host has lost %s\n", what);
    ++faults;
  };

  struct sigaction own{};
  own.sa_sigaction = on_signal;
  own.sa_flags = SA_SIGINFO | SA_RESTART;
  for (const int signal : kSignals) sigaction(signal, &own, nullptr);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 3);
  omp_set_num_threads(3);
  std::srand(7);
  const int first_random = std::rand();
  std::srand(7);

  // Large enough for METIS to be called.
  const orbweave::Instance in = orbweave::generate::grid(90, 90, {.terminals = 300});
  const double cost = orbweave::steiner_tree(in.graph, in.terminals, {.threads = 1}).cost;
  const auto solve = [&](int index) {
    const std::vector<long> before = thread_settings();
    const orbweave::Options options = {.threads = 2 + index, .pin = index == 1};
    expect(orbweave::steiner_tree(in.graph, in.terminals, options).cost == cost,
           "the right answer");
    expect(thread_settings() == before, "a thread's settings");
  };

  tbb::task_arena(3).execute([&] { tbb::parallel_for(0, 3, solve); });
#pragma omp parallel
  solve(omp_get_thread_num());

  std::atomic<int> threads = 0;
#pragma omp parallel
  ++threads;
  expect(threads == 3, "its OpenMP threads");
  expect(std::rand() == first_random, "its random numbers");
  for (const int signal : kSignals) {
    struct sigaction now{};
    sigaction(signal, nullptr, &now);
    expect(now.sa_sigaction == on_signal && (now.sa_flags & own.sa_flags) == own.sa_flags,
           "a signal handler");
  }
  return faults == 0 ? 0 : 1;
}
