// The table of parameters: what defines a problem besides the graph's file. Options, side files,
// answers and summaries all follow from it, so a new parameter is a member of `Parameters` and a
// row in parameters.cpp.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "orbweave/answer.hpp"

namespace orbweave::io {

/// Reads a side file, and adds to its last argument what it left out.
template <typename Item>
using ListReader = std::vector<Item> (*)(const std::filesystem::path&, const Labels&,
                                         const ReadOptions&, std::vector<std::string>&);

/// A value under its name on the command line and in answers.
template <typename Enum>
using Named = std::pair<std::string_view, Enum>;

/// All but `Format::kAuto`.
[[nodiscard]] std::span<const Named<Format>> format_names();
[[nodiscard]] constexpr bool is_only_read(Format format) noexcept {
  return format > Format::kOwg;
}

/// The kinds of value that a parameter may have. Each names its member of `Parameters`.
namespace kind {

/// A user gives it as a side file, and an answer lists its labels.
struct VertexList {
  std::optional<std::vector<Vertex>> Parameters::* member;
  ListReader<Vertex> read;
  bool is_set = true;  ///< If so, it is kept distinct and in ascending order.
  bool may_be_empty = true;
};

/// The same for pairs of vertices.
struct PairList {
  std::optional<std::vector<VertexPair>> Parameters::* member;
  ListReader<VertexPair> read;
};

/// A user gives it as a label.
struct OneVertex {
  std::optional<Vertex> Parameters::* member;
};

/// An integer that is not negative.
struct Count {
  std::optional<Hops> Parameters::* member;
};

/// An integer from 1.
struct Ordinal {
  std::optional<std::uint64_t> Parameters::* member;
};

/// A finite number.
struct Amount {
  std::optional<Weight> Parameters::* member;
  bool may_be_negative = false;
};

/// A side file that is too long to copy into an answer, which records its name.
struct FileName {
  std::optional<std::filesystem::path> Parameters::* member;
  std::string_view content;  ///< What a message calls it, such as "vertex weights".
};

/// An option with no value.
struct Switch {
  bool Parameters::* member;
};

/// One of a few words.
template <typename Enum>
struct Word {
  std::optional<Enum> Parameters::* member;
  std::span<const Named<Enum>> names;

  /// Empty if the parameter is unset, or has a value with no name.
  [[nodiscard]] std::string_view name_in(const Parameters& given) const {
    for (const auto& [name, value] : names) {
      if (given.*member == value) return name;
    }
    return {};
  }
};

/// Two or three columns of a table, or none for those that the reader finds.
struct Columns {
  std::optional<std::vector<std::string>> Parameters::* member;
};

/// The components to solve. A PACE answer records this kind alone.
struct Scope {
  /// `Components::kOne` is the default, and counts as unset.
  static constexpr std::array kChoices = {Components::kEach, Components::kLargest};

  Components Parameters::* member;
};

}  // namespace kind

/// A line about a parameter in a report for a person.
struct ReportLine {
  std::string_view heading;
  /// Returns nothing if there is no line to show. The instance has the parameters applied.
  std::string (*text)(const Instance&, const Parameters&) = [](const Instance&, const Parameters&) {
    return std::string();
  };
};

struct Parameter {
  std::string_view name;    ///< In answers, and wherever code refers to this row.
  std::string_view option;  ///< On the command line and in manifests.
  std::variant<kind::VertexList, kind::PairList, kind::OneVertex, kind::Count, kind::Ordinal,
               kind::Amount, kind::FileName, kind::Switch, kind::Word<Format>,
               kind::Word<WeightTransform>, kind::Columns, kind::Scope>
      kind;
  std::string_view help;
  /// Whether every problem takes it. A problem names the others that it takes.
  bool is_common = false;
  /// Giving this parameter drops these ones from the record of an earlier answer.
  std::vector<std::string_view> replaces;
  ReportLine in_summary;
  /// For what the summary of a solve leaves out, because the user has just typed it.
  ReportLine in_verification;

  [[nodiscard]] bool is_set(const Parameters& parameters) const;
  /// Whether a user gives it as a side file, and an answer lists its content.
  [[nodiscard]] bool is_list() const noexcept;
  /// Gives `to` the value that it has in `from`, set or not.
  void copy(const Parameters& from, Parameters& to) const;
};

/// In the order of the help and of reports.
[[nodiscard]] std::span<const Parameter> parameter_table();
/// Null if there is none of that name.
[[nodiscard]] const Parameter* find_parameter(std::string_view name);
/// For a name that the code spells out. Throws std::logic_error if there is none.
[[nodiscard]] const Parameter& parameter_named(std::string_view name);

/// Joins a function for each kind into the visitor of a variant, such as `Parameter::kind`.
template <typename... Cases>
struct ForKind : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
ForKind(Cases...) -> ForKind<Cases...>;

}  // namespace orbweave::io
