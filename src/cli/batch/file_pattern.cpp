#include "cli/batch/file_pattern.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>
#include <glob.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <set>
#include <span>
#include <system_error>
#include <utility>

#include "io/bytes/input_bytes.hpp"
#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"
#include "orbweave/error.hpp"

namespace orbweave::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kSpecial = "*?[\\";

std::string as_plain_text(std::string_view path) {
  std::string pattern;
  for (const char c : path) {
    if (kSpecial.find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

/// To skip a folder that cannot be listed would drop its jobs without a word.
int is_fatal(const char* /*folder*/, int error) {
  return error != ENOENT && error != ENOTDIR ? 1 : 0;
}

std::vector<std::string> glob_from(const fs::path& folder, const std::string& pattern) {
  const std::string prefix = pattern.starts_with('/') ? "" : (folder / "").string();
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> cleanup(&found, globfree);
  const int status =
      glob((as_plain_text(prefix) + pattern).c_str(), GLOB_MARK | GLOB_NOSORT, is_fatal, &found);
  if (status != 0 && status != GLOB_NOMATCH)
    throw InputError(fmt::format("a folder of {} cannot be listed", io::quote(pattern)));

  std::vector<std::string> names;
  for (const std::string_view path : std::span(found.gl_pathv, found.gl_pathc)) {
    if (path.ends_with('/')) continue;
    if (!io::is_utf8(names.emplace_back(path.substr(prefix.size()))))
      throw InputError(fmt::format("the name {} is not UTF-8; rename it", io::quote(names.back())));
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

fs::path identity_of(const fs::path& file) {
  std::error_code failure;
  fs::path resolved = fs::weakly_canonical(fs::absolute(file), failure);
  return failure ? file : resolved;
}

FilePatterns::FilePatterns(fs::path manifest, fs::path results)
    : manifest_(std::move(manifest)), results_(std::move(results)) {}

const std::vector<std::string>& FilePatterns::files_matching(const std::string& pattern) {
  const auto [found, is_new] = matches_.try_emplace(pattern);
  std::vector<std::string>& names = found->second;
  if (!is_new) return names;
  if (std::error_code ignored; fs::exists(folder_ / pattern, ignored)) return names = {pattern};
  names = glob_from(folder_, pattern);
  std::erase_if(names, [&](const std::string& name) { return belongs_to_a_batch(folder_ / name); });
  return names;
}

// Other shards have results and checkpoints of their own, which only their names give away.
bool FilePatterns::belongs_to_a_batch(const fs::path& file) const {
  static const std::string checkpoint =
      fmt::format("*.{}-[0-9]*.json", fmt::join(std::vector<std::string_view>(16, "[0-9a-f]"), ""));
  const auto is = [&](const fs::path& own) {
    return file.filename() == own.filename() && identity_of(file) == identity_of(own);
  };
  return file.extension() == ".jsonl" || fnmatch(checkpoint.c_str(), file.c_str(), 0) == 0 ||
         is(manifest_) || is(results_);
}

void FilePatterns::refuse_to_match(const std::vector<fs::path>& outputs) const {
  if (matches_.empty()) return;
  const std::set<std::string> written(outputs.begin(), outputs.end());
  for (const auto& [pattern, names] : matches_) {
    if (names == std::vector{pattern}) continue;
    // Up to its last plain folder, a pattern is a path, which may lead through links.
    const std::size_t plain = pattern.rfind('/', pattern.find_first_of(kSpecial)) + 1;
    const std::string folder = identity_of(folder_ / pattern.substr(0, plain) / ".") / "";
    const std::string rest = pattern.substr(plain);
    const std::string prefix = folder + rest.substr(0, rest.find_first_of(kSpecial));
    for (auto file = written.lower_bound(prefix);
         file != written.end() && file->starts_with(prefix); ++file) {
      if (fnmatch(rest.c_str(), file->c_str() + folder.size(), FNM_PATHNAME | FNM_PERIOD) != 0)
        continue;
      throw InputError(
          fmt::format("{}: the pattern {} would match {}, which a job writes; narrow the pattern, "
                      "or write into another folder",
                      io::input_name(manifest_), io::quote(pattern), *file));
    }
  }
}

}  // namespace orbweave::cli
