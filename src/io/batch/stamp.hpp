// A stamp stands for the content of an input, so that a later run can tell whether a row still
// holds. Stored results have stamps, so the ways in which they are made must never change.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace orbweave::io {

/// By the files' names in the manifest.
using Stamps = std::map<std::string, std::string>;

// Each is empty for what is no readable file, such as a pipe.

/// The size of the file, and the checksum of all of it.
[[nodiscard]] std::string stamp_of(const std::filesystem::path& file);
/// The size, and a hash of the first 64 KiB. The rows of the first release have no other.
[[nodiscard]] std::string stamp_of_start(const std::filesystem::path& file);

}  // namespace orbweave::io
