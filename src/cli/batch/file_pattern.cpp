#include "cli/batch/file_pattern.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <span>
#include <system_error>

#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"
#include "orbweave/error.hpp"

namespace orbweave::cli {
namespace {

std::string as_plain_text(std::string_view path) {
  std::string pattern;
  for (const char c : path) {
    if (std::string_view("*?[\\").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

/// To skip a folder that cannot be listed would drop its jobs without a word.
int is_fatal(const char* /*folder*/, int error) {
  return error != ENOENT && error != ENOTDIR ? 1 : 0;
}

}  // namespace

std::vector<std::string> files_matching(const std::filesystem::path& folder,
                                        const std::string& pattern) {
  std::error_code ignored;
  if (std::filesystem::exists(folder / pattern, ignored)) return {pattern};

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

}  // namespace orbweave::cli
