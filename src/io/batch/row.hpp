// A row of a batch's results: one line of JSON for one job. docs/clusters.md gives the fields.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/batch/manifest.hpp"
#include "io/batch/stamp.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::io {

/// What a later run needs to know of a row.
struct RowHead {
  std::string key;
  int exit_code = 0;
  std::string stamp;  ///< For a solved job: that of the start of its graph.
  Stamps inputs;      ///< Those of all that the job read.
};

struct ResultRow {
  RowHead head;
  std::string text;  ///< With its newline.
};

[[nodiscard]] ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error,
                                   Stamps inputs = {});
/// With its lists, the row is a JSON answer too.
[[nodiscard]] ResultRow solved_row(const ManifestJob& job, std::string stamp, Stamps inputs,
                                   std::span<const std::string> notes, const Instance& instance,
                                   const Answer& answer, bool has_lists);
/// Replaces `file` by the whole row of an answer that is not final. Unlike a plain answer, it has
/// the stamps.
void write_checkpoint(const std::filesystem::path& file, const ManifestJob& job, Stamps inputs,
                      const Instance& instance, const Answer& answer, int threads);

/// Nothing for an empty line. Throws InputError for one that is no row, with a message that goes on
/// from "its line N".
[[nodiscard]] std::optional<RowHead> head_of(std::string_view line);

/// Whether the text is the start of a row, and not all of it.
[[nodiscard]] bool is_torn_row(std::string_view text);

}  // namespace orbweave::io
