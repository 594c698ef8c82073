#include "io/bytes/archive.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <set>
#include <vector>

#include "io/bytes/codecs.hpp"
#include "io/text/escape.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

using Members = std::vector<ListedMember>;

constexpr std::string_view kSaveAsCsv = "save the sheet as CSV";

/// "zip", "tar", or nothing.
std::string_view archive_kind(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) return "zip";
  // The magic of POSIX and that of GNU both end in a zero, which no text holds.
  constexpr std::size_t kTarMagicOffset = 257;
  const std::string_view magic = bytes.substr(std::min(kTarMagicOffset, bytes.size()), 8);
  const std::string_view word = magic.substr(0, magic.find('\0'));
  return word.size() < magic.size() && (word == "ustar" || word == "ustar  ") ? "tar" : "";
}

ArchiveLibrary archive_library([[maybe_unused]] std::string_view kind) {
#ifdef ORBWEAVE_WITH_LIBARCHIVE
  return libarchive_archives();
#else
  throw InputError(
      fmt::format("this build reads no {}, since it was made without libarchive; unpack it, or if "
                  "it is a workbook, {}",
                  kind, kSaveAsCsv));
#endif
}

[[noreturn]] void refuse_workbook(std::string_view description) {
  throw InputError(fmt::format("this is {}, which is not supported; {}", description, kSaveAsCsv));
}

/// Workbooks are zip archives with parts of fixed names.
void check_no_workbook(const Members& members) {
  const auto has = [&](std::string_view path) {
    return std::ranges::find(members, path, &ListedMember::path) != members.end();
  };
  if (has("xl/workbook.xml") || has("xl/workbook.bin")) refuse_workbook("an Excel workbook (xlsx)");
  if (has("mimetype") && has("content.xml")) refuse_workbook("an OpenDocument workbook (ods)");
}

/// What a file manager or a version control system has added unasked.
bool is_hidden(const ListedMember& member) {
  return std::ranges::any_of(std::filesystem::path(member.path), [](const auto& part) {
    const std::string& name = part.native();
    return (name.starts_with('.') && name != "." && name != "..") || name == "__MACOSX" ||
           name == "Thumbs.db" || name == "desktop.ini";
  });
}

/// The name without its folder, and without ".txt", which tells nothing.
std::string telling_name(const ListedMember& member) {
  const std::filesystem::path name = std::filesystem::path(member.path).filename();
  return name.extension() == ".txt" || name.extension() == ".TXT" ? name.stem() : name;
}

/// Whether the name is that of a readme, a licence, a checksum, a document or a picture.
bool is_paperwork(const std::string& name) {
  // Words that could as well name a network count only in capitals.
  static constexpr std::array kPatterns = {
      "*readme*", "read[ _-]me*",  "licen[cs]e",  "licen[cs]e-*", "*LICEN[CS]E*", "copying*",
      "notes",    "about",         "description", "copyright",    "changelog",    "CHANGES",
      "CITATION", "AUTHORS",       "NOTICE",      "MANIFEST",     "*checksum*",   "md5",
      "md5sum*",  "sha[0-9]*sum*", "*.md5",       "*.md5sum",     "*.sha[0-9]*",  "*.sfv",
      "*.sig",    "*.md",          "*.rst",       "*.htm",        "*.html",       "*.pdf",
      "*.rtf",    "*.doc",         "*.docx",      "*.bib",        "*.cff",        "*.png",
      "*.jpg",    "*.jpeg",        "*.svg"};
  std::string lower_case = name;
  for (char& c : lower_case) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return std::ranges::any_of(kPatterns, [&](const char* pattern) {
    return fnmatch(pattern, lower_case.c_str(), 0) == 0 || fnmatch(pattern, name.c_str(), 0) == 0;
  });
}

/// Whether a collection gives that name to what it knows about a graph which is among `names`.
bool accompanies_graph(const std::string& name, const std::set<std::string>& names) {
  // KONECT has its edges in out.X.
  if (name.starts_with("meta.") || name.starts_with("ent.") || name.starts_with("rel.")) {
    const auto edges = names.lower_bound("out.");
    if (edges != names.end() && edges->starts_with("out.")) return true;
  }
  // SuiteSparse has them in X.mtx, and the Network Repository there or in X.edges.
  static constexpr auto kEndings = std::to_array<std::string_view>(
      {"_b.mtx", "_x.mtx", "_coord.mtx", "_nodename", "_nodevalue.mtx", ".nodes", ".types",
       ".node_labels", ".node_attrs", ".link_labels", ".link_attrs"});
  return std::ranges::any_of(kEndings, [&](std::string_view ending) {
    if (!name.ends_with(ending)) return false;
    const std::string stem = name.substr(0, name.size() - ending.size());
    return names.contains(stem + ".mtx") || names.contains(stem + ".edges");
  });
}

std::string list_paths(const Members& members) {
  constexpr std::size_t kMostListed = 8;
  std::string list;
  for (std::size_t index = 0; index < std::min(members.size(), kMostListed); ++index) {
    list += fmt::format("{}'{}'", index == 0 ? "" : ", ", printable(members[index].path));
  }
  if (members.size() > kMostListed)
    list += fmt::format(" and {} more", members.size() - kMostListed);
  return list;
}

struct SortedMembers {
  Members data;
  Members skipped;
};

SortedMembers sort_out(Members members) {
  std::erase_if(members, is_hidden);
  std::set<std::string> names;
  for (const ListedMember& member : members) names.insert(telling_name(member));
  SortedMembers sorted;
  for (ListedMember& member : members) {
    const std::string name = telling_name(member);
    const bool is_data = !is_paperwork(name) && !accompanies_graph(name, names);
    (is_data ? sorted.data : sorted.skipped).push_back(std::move(member));
  }
  return sorted;
}

}  // namespace

bool is_packed_name(const std::filesystem::path& name) {
  return is_compressed_name(name) || name.extension() == ".zip" || name.extension() == ".tgz";
}

std::optional<ArchiveMember> unpack_data_member(std::string_view bytes,
                                                const UnpackingLimits& limits) {
  // The container of Office's binary files, and of any workbook with a password.
  if (bytes.starts_with("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")) {
    refuse_workbook("an Office file, such as an Excel workbook (xls)");
  }
  const std::string_view kind = archive_kind(bytes);
  if (kind.empty()) return std::nullopt;

  const ArchiveLibrary library = archive_library(kind);
  Members members = library.list(kind, bytes);
  check_no_workbook(members);
  const auto [data, skipped] = sort_out(std::move(members));
  if (data.empty()) {
    throw InputError(fmt::format("the {} archive holds no file of data{}", kind,
                                 skipped.empty() ? "" : ", only " + list_paths(skipped)));
  }
  if (data.size() > 1) {
    throw InputError(fmt::format(
        "the {} archive holds {} files that could be meant: {}; unpack it, and name one", kind,
        data.size(), list_paths(data)));
  }

  Unpacked content(limits);
  library.unpack(kind, bytes, data.front().position, content);
  return ArchiveMember{
      .path = printable(data.front().path),
      .note = fmt::format("read {} from the {} archive{}", list_paths(data), kind,
                          skipped.empty() ? "" : ", and skipped " + list_paths(skipped)),
      .bytes = std::move(content).take()};
}

}  // namespace orbweave::io
