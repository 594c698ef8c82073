// The bytes of one input file, unpacked.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/bytes/mapped_bytes.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::io {

struct InputBytes {
  /// Reads a file, a pipe or "-" to its end. Of an archive, it takes the one file of data. Throws
  /// InputError if the file cannot be read, is truncated or changes meanwhile, and LimitError if it
  /// does not fit. With a `keeper`, a plain file is mapped instead, and `watch` is set.
  explicit InputBytes(const std::filesystem::path& file, std::optional<std::uint64_t> limit = {},
                      WatchKeeper keeper = nullptr);

  std::string name;  ///< As in messages.
  std::uint64_t memory_limit;
  MappedBytes bytes;
  /// The name whose extension hints at the format: the file's, or that of the archive's member.
  std::filesystem::path content_name;
  std::vector<std::string> notes;          ///< Which member was taken, if any.
  std::shared_ptr<const FileWatch> watch;  ///< The caller must ask it once it has used the bytes.
};

/// Runs a step whose errors name no file, and puts `name` before their messages.
void naming_errors(const std::string& name, kernels::FunctionRef<void()> step);

/// What a message calls an input.
[[nodiscard]] std::string input_name(const std::filesystem::path& file);

}  // namespace orbweave::io
