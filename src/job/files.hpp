// Checks on the files that a user names, made before any time is spent on them.
#pragma once

#include <filesystem>
#include <span>
#include <string>

namespace orbweave::job {

/// Whether the name is "-", for standard input or output.
[[nodiscard]] bool is_standard_stream(const std::filesystem::path& file);

/// Throws InputError if more than one of the inputs is standard input.
void check_inputs(std::span<const std::filesystem::path> inputs);

/// Throws InputError if `output` cannot be written, or is one of `inputs` under any name.
void check_output(const std::filesystem::path& output,
                  std::span<const std::filesystem::path> inputs = {});

/// Creates an empty file of a new name in the folder for temporary files, for this user alone.
[[nodiscard]] std::filesystem::path create_temporary(const std::string& prefix,
                                                     const std::string& extension);

}  // namespace orbweave::job
