// The table of parameters: what defines a problem besides the graph's file. Options, side files,
// answers and summaries all follow from it, so a new parameter is a member of `Parameters` and a
// row in parameters.cpp.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "orbweave/answer.hpp"

namespace orbweave::io {

/// The kinds of value that a parameter may have. Each names its member of `Parameters`.
namespace kind {

/// A user gives it as a side file, and an answer lists its labels.
struct VertexList {
  std::optional<std::vector<Vertex>> Parameters::* member;
  std::vector<Vertex> (*read)(const std::filesystem::path&, const Labels&);
  bool is_set = true;  ///< If so, it is kept distinct and in ascending order.
  bool may_be_empty = true;
};

/// The same for pairs of vertices.
struct PairList {
  std::optional<std::vector<VertexPair>> Parameters::* member;
  std::vector<VertexPair> (*read)(const std::filesystem::path&, const Labels&);
};

/// A user gives it as a label.
struct OneVertex {
  std::optional<Vertex> Parameters::* member;
};

/// An integer that is not negative.
struct Count {
  std::optional<Hops> Parameters::* member;
};

/// A number that is not negative.
struct Amount {
  std::optional<Weight> Parameters::* member;
};

/// A side file that is too long to copy into an answer, which records its name.
struct FileName {
  std::optional<std::filesystem::path> Parameters::* member;
  std::string_view content;  ///< What a message calls it, such as "vertex weights".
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
  std::variant<kind::VertexList, kind::PairList, kind::OneVertex, kind::Count, kind::Amount,
               kind::FileName, kind::Scope>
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
