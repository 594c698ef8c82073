// The files that the names in a manifest stand for.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace orbweave::cli {

/// Every shard and every rerun must expand a pattern alike, or jobs would be skipped. So none may
/// match what a batch writes.
class FilePatterns {
 public:
  FilePatterns(std::filesystem::path manifest, std::filesystem::path results);

  /// The file of that name, or else those that it matches as a shell's pattern, but for folders and
  /// the files of batches. Names start from the manifest's folder, and are in the order of their
  /// bytes. Throws InputError if a match is not UTF-8, since no row could name it.
  [[nodiscard]] const std::vector<std::string>& files_matching(const std::string& pattern);

  /// Throws InputError if a pattern that has been asked for would match one of these, once written.
  /// They are as `identity_of` gives them.
  void refuse_to_match(const std::vector<std::filesystem::path>& outputs) const;

 private:
  [[nodiscard]] bool belongs_to_a_batch(const std::filesystem::path& file) const;

  std::filesystem::path manifest_;
  std::filesystem::path results_;
  std::filesystem::path folder_ = manifest_.parent_path();
  std::map<std::string, std::vector<std::string>> matches_;  ///< So that all rows see the same.
};

/// The same for all the names of a file, whether it exists or not.
[[nodiscard]] std::filesystem::path identity_of(const std::filesystem::path& file);

}  // namespace orbweave::cli
