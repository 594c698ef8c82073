// The files that a name in a manifest stands for.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace orbweave::cli {

/// The file of that name, or else all but the folders that it matches as a shell's pattern. Names
/// start from `folder`, and are in the order of their bytes, so every machine sees the same list.
/// Throws InputError if a match is not UTF-8, since no row could name it.
[[nodiscard]] std::vector<std::string> files_matching(const std::filesystem::path& folder,
                                                      const std::string& pattern);

}  // namespace orbweave::cli
