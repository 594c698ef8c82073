// A command's arguments, and the kinds of value that they take.
#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orbweave::cli {

/// The kind of an argument's value, and the place where it goes.
struct Value {
  std::string placeholder;  ///< Stands for it in the help. Empty for a flag.
  /// Throws InputError, whose message goes on from the argument's name: "must be a number".
  std::function<void(std::string_view)> store;
  std::vector<std::string> choices;  ///< If it is one of a few words.
  bool takes_fractions = false;

  [[nodiscard]] bool is_flag() const noexcept { return placeholder.empty(); }
  [[nodiscard]] bool is_file() const noexcept { return placeholder == "FILE"; }
};

struct Argument {
  std::string name;  ///< An option, such as "--seed", or a positional argument, such as "GRAPH".
  Value value;
  std::string help;
  bool required = false;
  bool repeats = false;  ///< If so, it is the last positional argument, and stores each word left.

  [[nodiscard]] bool is_option() const noexcept { return name.starts_with("--"); }
};

inline void append(std::vector<Argument>& arguments, const std::vector<Argument>& more) {
  arguments.insert(arguments.end(), more.begin(), more.end());
}

/// Throws InputError unless `text` is a decimal integer from 0 to `most`.
[[nodiscard]] std::uint64_t parse_unsigned(std::string_view text, std::uint64_t most);
/// Throws InputError if `text` is empty.
[[nodiscard]] std::filesystem::path parse_file_name(std::string_view text);

// Each of these keeps a reference to its target.

[[nodiscard]] Value flag(bool& target);
[[nodiscard]] Value file_name(std::filesystem::path& target);
[[nodiscard]] Value file_name(std::optional<std::filesystem::path>& target);
[[nodiscard]] Value positive_number(std::optional<double>& target, std::string placeholder);
[[nodiscard]] Value non_negative_number(std::optional<double>& target, std::string placeholder);
[[nodiscard]] Value any_number(std::optional<double>& target, std::string placeholder);
/// A whole number from 1.
[[nodiscard]] Value ordinal(std::optional<std::uint64_t>& target);
/// A number of bytes, which K, M, G or T may follow for a power of 1024.
[[nodiscard]] Value byte_size(std::optional<std::uint64_t>& target);

template <std::integral Integer>
[[nodiscard]] Value unsigned_integer(Integer& target) {
  return {"N", [&target](std::string_view text) {
            target =
                static_cast<Integer>(parse_unsigned(text, std::numeric_limits<Integer>::max()));
          }};
}

template <std::integral Integer>
[[nodiscard]] Value unsigned_integer(std::optional<Integer>& target) {
  return {"N",
          [&target](std::string_view text) { unsigned_integer(target.emplace()).store(text); }};
}

/// One of `names`, whose position is passed to `choose`.
[[nodiscard]] Value one_of(const std::vector<std::string>& names,
                           std::function<void(std::size_t)> choose);

/// The word of one of `choices`, whose meaning goes to `target`.
template <typename Meaning, typename Target>
[[nodiscard]] Value choice(Target& target,
                           const std::vector<std::pair<std::string_view, Meaning>>& choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& [name, meaning] : choices) names.emplace_back(name);
  return one_of(names, [&target, choices](std::size_t index) { target = choices[index].second; });
}

// Options that mean the same to every command.

[[nodiscard]] Argument threads_option(int& threads);
[[nodiscard]] Argument memory_option(std::optional<std::uint64_t>& bytes);
[[nodiscard]] Argument answer_output_option(std::optional<std::filesystem::path>& file);
[[nodiscard]] Argument json_option(bool& json);
[[nodiscard]] Argument quiet_option(bool& quiet);

}  // namespace orbweave::cli
