// The formats of an answer. Each has a source file of its name, and a row in answer.cpp.
//
// fmt writes a double in the fewest digits that read back the same, and an integer below 10^16,
// as every cost is, with neither a fraction nor an exponent.
#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/bytes/output.hpp"
#include "io/text/input_text.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::io {

/// Of the JSON answer. It rises only if a field changes its meaning; new fields may come at will.
inline constexpr int kAnswerSchema = 1;

/// Throws InputError if the format that `file` names needs coordinates, and `instance` has none. A
/// caller can so find out before a solve.
void check_can_write(const std::filesystem::path& file, const Instance& instance);

/// Replaces `file` by what `write` makes of `answer`. Only a long answer gets more than one thread.
void write_to_file(const std::filesystem::path& file, const Answer& answer, int threads,
                   kernels::FunctionRef<void(Output&, const kernels::Team&)> write);

void write_json(Output& out, const Instance& instance, const Answer& answer,
                const kernels::Team& team);
void write_pace(Output& out, const Instance& instance, const Answer& answer,
                const kernels::Team& team);
void write_csv(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& team);
void write_dot(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& team);
void write_svg(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& team);
void write_graphml(Output& out, const Instance& instance, const Answer& answer,
                   const kernels::Team& team);
/// The instance must have coordinates.
void write_geojson(Output& out, const Instance& instance, const Answer& answer,
                   const kernels::Team& team);

/// The fields of `write_json` after its schema, each behind `separator`.
void write_json_figures(Output& out, const Instance& instance, const Answer& answer,
                        std::string_view separator);
void write_json_parameters(Output& out, const Instance& instance, const Answer& answer,
                           std::string_view separator);
void write_json_lists(Output& out, const Instance& instance, const Answer& answer,
                      std::string_view separator, const kernels::Team& team);

/// The two steps of AnswerFile.
struct OpenAnswer {
  Answer outline;
  /// Adds the lists, in any order, to a copy of the outline that has been given its shape.
  std::function<void(const Labels&, Answer&)> read_lists;
};

/// `input` must outlive the result.
[[nodiscard]] OpenAnswer open_json(const InputText& input);
[[nodiscard]] OpenAnswer open_pace(const InputText& input);

/// Throws ForeignAnswerError if no vertex has that label.
[[nodiscard]] Vertex vertex_named(std::string_view label, const Labels& labels,
                                  std::string_view file);

}  // namespace orbweave::io
