// One function for each type lists its members, and serves both directions. It takes them
// by a structured binding, which fails to compile once a member is added.
#include "mpi/packing.hpp"

#include <cstring>
#include <type_traits>
#include <utility>
#include <vector>

namespace orbweave::mpi {
namespace {

struct Packer {
  void transfer(void* place, std::size_t size) {
    bytes.append(static_cast<const char*>(place), size);
  }

  std::string bytes;
};

struct Unpacker {
  void transfer(void* place, std::size_t size) {
    if (size > bytes.size()) throw Error("a message from another rank is cut short");
    std::memcpy(place, bytes.data(), size);
    bytes.remove_prefix(size);
  }

  std::string_view bytes;
};

template <typename Channel, typename T>
void carry(Channel& channel, T& value);

template <typename Channel, typename... Members>
void carry_all(Channel& channel, Members&... members) {
  (carry(channel, members), ...);
}

template <typename Channel>
void carry_members(Channel& channel, PhaseTime& phase) {
  auto& [name, seconds, cpu_seconds, predicted_seconds] = phase;
  carry_all(channel, name, seconds, cpu_seconds, predicted_seconds);
}

template <typename Channel>
void carry_members(Channel& channel, std::pair<std::string, std::uint64_t>& counter) {
  carry_all(channel, counter.first, counter.second);
}

template <typename Channel>
void carry_members(Channel& channel, Statistics& statistics) {
  auto& [construction_cost, seconds_to_best, cpu_seconds, peak_bytes, phases, counters, trace,
         simulated, threads_at_once] = statistics;
  // The keys of a map cannot be written in place.
  std::vector<std::pair<std::string, std::uint64_t>> counts(counters.begin(), counters.end());
  carry_all(channel, construction_cost, seconds_to_best, cpu_seconds, peak_bytes, phases, counts,
            trace, simulated, threads_at_once);
  counters.insert(counts.begin(), counts.end());
}

template <typename Channel>
void carry_members(Channel& channel, Result& result) {
  auto& [algorithm, status, cost, bound, guarantee, vertices, edges, threads, inner, walks,
         diameter, centre, statistics, left_out, collected, spent, weight, upper_bound] = result;
  carry_all(channel, algorithm, status, cost, bound, guarantee, vertices, edges, threads, inner,
            walks, diameter, centre, statistics, left_out, collected, spent, weight, upper_bound);
}

template <typename Channel>
void carry_members(Channel& channel, cli::Attempt& attempt) {
  auto& [row, error, lacked_memory, cost] = attempt;
  bool has_row = row.has_value();
  carry_all(channel, has_row, error, lacked_memory, cost);
  if (!has_row) return;
  auto& [head, text] = row ? *row : row.emplace();
  // The file of results learns the stamps when it reads the text back.
  carry_all(channel, head.key, head.exit_code, text);
}

template <typename Channel, typename T>
void carry(Channel& channel, T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    channel.transfer(&value, sizeof value);
  } else if constexpr (!requires { value.size(); }) {
    carry_members(channel, value);
  } else {
    std::size_t size = value.size();
    carry(channel, size);
    value.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
      if (size > 0) channel.transfer(value.data(), size * sizeof value[0]);
    } else {
      for (auto& item : value) carry(channel, item);
    }
  }
}

template <typename T>
std::string packed(T& value) {
  Packer packer;
  carry_members(packer, value);
  return std::move(packer.bytes);
}

template <typename T>
T unpacked(std::string_view bytes) {
  Unpacker unpacker{bytes};
  T value;
  carry_members(unpacker, value);
  return value;
}

}  // namespace

std::string pack(Result result) {
  return packed(result);
}

Result unpack_result(std::string_view bytes) {
  return unpacked<Result>(bytes);
}

std::string pack(cli::Attempt attempt) {
  return packed(attempt);
}

cli::Attempt unpack_attempt(std::string_view bytes) {
  return unpacked<cli::Attempt>(bytes);
}

}  // namespace orbweave::mpi
