#include "runtime/cgroup.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

namespace orbweave::runtime {
namespace {

using std::filesystem::path;

constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

enum class Version : std::uint8_t { kOne, kTwo };

// A resource that groups can limit, and how to read the quota in one group's folder.
struct Controller {
  const char* name;
  std::size_t (*quota_in)(const path& folder, Version version);

  [[nodiscard]] bool is_among(const std::string& names) const {
    return ("," + names + ",").find(std::string(",") + name + ",") != std::string::npos;
  }
};

// A part of a hierarchy that can hold a quota, and where its files are.
struct Mount {
  Version version;
  path top_group;
  path folder;
};

// The mount table writes a space or a backslash in a path as a backslash and three octal digits.
std::string unescape(std::string text) {
  for (std::size_t at = 0; at + 3 < text.size(); ++at) {
    unsigned char code = 0;
    const char* const digits = &text[at + 1];
    if (text[at] == '\\' && std::from_chars(digits, digits + 3, code, 8).ptr == digits + 3) {
      text.replace(at, 4, 1, static_cast<char>(code));
    }
  }
  return text;
}

// Each line reads: id parent device top folder options [tags] - type source controllers.
std::vector<Mount> read_mounts(const path& root, const Controller& controller) {
  std::vector<Mount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    std::istringstream fields(line);
    std::string skipped, top, folder, type, controllers;
    fields >> skipped >> skipped >> skipped >> top >> folder;
    while (fields && skipped != "-") fields >> skipped;
    fields >> type >> skipped >> controllers;
    if (type == "cgroup2" || (type == "cgroup" && controller.is_among(controllers))) {
      mounts.push_back({type == "cgroup2" ? Version::kTwo : Version::kOne, unescape(top),
                        root / path(unescape(folder)).relative_path()});
    }
  }
  return mounts;
}

// Each line reads id:controllers:group, and version 2 lists no controllers.
std::optional<path> own_group(const path& root, Version version, const Controller& controller) {
  std::ifstream table(root / "proc/self/cgroup");
  std::string id, controllers, group;
  while (std::getline(table, id, ':') && std::getline(table, controllers, ':') &&
         std::getline(table, group)) {
    if (version == Version::kTwo ? controllers.empty() : controller.is_among(controllers))
      return group;
  }
  return std::nullopt;
}

// No limit is written as -1 in version 1, and as "max", which reads as 0, in version 2.
std::size_t processors_in(const path& folder, Version version) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (version == Version::kTwo) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? static_cast<std::size_t>((quota - 1) / period + 1) : kUnlimited;
}

// No limit is written as a huge number in version 1, and as "max" in version 2.
std::size_t limit_in(const path& file) {
  std::int64_t bytes = 0;
  std::ifstream(file) >> bytes;
  return bytes > 0 ? static_cast<std::size_t>(bytes) : kUnlimited;
}

// Above memory.high a process is not killed, but it is throttled until it all but stands still.
std::size_t bytes_in(const path& folder, Version version) {
  if (version == Version::kOne) return limit_in(folder / "memory.limit_in_bytes");
  return std::min(limit_in(folder / "memory.max"), limit_in(folder / "memory.high"));
}

// The tightest quota on the way from the top of the mount down to `group`.
std::size_t quota_down_to(const path& group, const Mount& mount, const Controller& controller) {
  const path steps = group.lexically_relative(mount.top_group);
  if (steps.empty() || *steps.begin() == "..") return kUnlimited;  // It is not in this mount.
  path folder = mount.folder;
  std::size_t tightest = controller.quota_in(folder, mount.version);
  for (const path& step : steps) {
    folder /= step;
    tightest = std::min(tightest, controller.quota_in(folder, mount.version));
  }
  return tightest;
}

std::optional<std::size_t> tightest_quota(const path& root, const Controller& controller) {
  std::size_t tightest = kUnlimited;
  for (const Mount& mount : read_mounts(root, controller)) {
    if (const std::optional<path> group = own_group(root, mount.version, controller)) {
      tightest = std::min(tightest, quota_down_to(*group, mount, controller));
    }
  }
  return tightest == kUnlimited ? std::nullopt : std::optional(tightest);
}

}  // namespace

std::optional<std::size_t> cpu_quota(const path& root) {
  return tightest_quota(root, {"cpu", processors_in});
}

std::optional<std::size_t> memory_quota(const path& root) {
  return tightest_quota(root, {"memory", bytes_in});
}

}  // namespace orbweave::runtime
