#include "io/batch/results.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "io/answer/formats.hpp"
#include "io/batch/fingerprint.hpp"
#include "io/bytes/compression.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

constexpr std::string_view kRowStart = R"({"schema": 1, "job": ")";
static_assert(kAnswerSchema == 1, "A row is an answer too, so the two share their schema.");
/// Ends the fields that a later run needs, so that it need not parse the long lists.
constexpr std::string_view kAfterHead = R"(, "line": )";

void write_job(Output& out, const ManifestJob& job, const RowHead& head) {
  out.put(kRowStart, head.key, R"(", "exit": )", head.exit_code);
  if (!head.stamp.empty()) out.put(R"(, "stamp": )", json_string(head.stamp));
  out.put(kAfterHead, job.line);
  if (!job.id.empty()) out.put(R"(, "id": )", json_string(job.id));
  out.put(R"(, "file": )", json_string(job.file), R"(, "command": )", json_string(job.command),
          R"(, "options": {)");
  std::string_view separator;
  for (const auto& [name, value] : job.options) {
    out.put(std::exchange(separator, ", "), json_string(name), ": ",
            json_string(value.value_or("true")));
  }
  out.put('}');
}

/// A file system without locks, as some clusters mount theirs, still serves a single process.
class FileLock {
 public:
  explicit FileLock(const Descriptor& file) : number_(file.number()) {
    while (flock(number_, LOCK_EX) != 0 && errno == EINTR) {
    }
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { flock(number_, LOCK_UN); }

 private:
  int number_;
};

}  // namespace

std::string stamp_of(const std::filesystem::path& file) try {
  const std::uintmax_t size = std::filesystem::file_size(file);
  std::string start(std::size_t{1} << 16, '\0');
  start.resize(Descriptor::open(file, O_RDONLY).read(start));
  Fingerprint hash;
  hash.add(start);
  return fmt::format("{}-{:016x}", size, hash.value());
} catch (const std::system_error&) {
  return "";
}

ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error) {
  OutputText out;
  const RowHead head = {job.key, exit_code};
  write_job(out, job, head);
  out.put(R"(, "status": "error", "error": )", json_string(error), "}\n");
  return {head, std::move(out).text()};
}

ResultRow solved_row(const ManifestJob& job, const std::string& stamp,
                     std::span<const std::string> notes, const Instance& instance,
                     const Answer& answer, bool has_lists) {
  OutputText out;
  const RowHead head = {job.key, 0, stamp};
  write_job(out, job, head);
  out.put(R"(, "notes": [)");
  for (const std::string& note : notes)
    out.put(&note == notes.data() ? "" : ", ", json_string(note));
  out.put(']');
  write_json_figures(out, instance, answer, ", ");
  if (has_lists) write_json_lists(out, instance, answer, ", ");
  out.put("}\n");
  return {head, std::move(out).text()};
}

ResultsFile::ResultsFile(std::filesystem::path file)
    : name_(std::move(file)), is_stream_(!replaced_file(name_)) {
  writing_to(name_, [&] {
    if (is_compressed_name(name_))
      throw InputError("results grow row by row, and cannot be compressed");
    if (is_stream_) {
      file_ = open_stream(name_);
      return;
    }
    while_locked([&] { sync_folder_of(name_); });
  });
}

const RowHead* ResultsFile::find(const std::string& key) const {
  const auto found = heads_.find(key);
  return found == heads_.end() ? nullptr : &found->second;
}

void ResultsFile::append(const ResultRow& row) {
  const auto add_row = [&] {
    if (heads_.contains(row.head.key)) return;
    try {
      file_.write(row.text);
      file_.sync();
    } catch (const std::system_error&) {
      cut_to_whole_rows();
      throw;
    }
    whole_bytes_ += row.text.size();
    ++line_count_;
  };
  writing_to(name_, [&] { is_stream_ ? file_.write(row.text) : while_locked(add_row); });
  heads_.emplace(row.head.key, row.head);
}

void ResultsFile::drop(const std::set<std::string>& keys) {
  if (keys.empty()) return;
  OutputFile rest(name_);
  const auto copy = [&](std::string_view text) {
    const std::optional<RowHead> head = head_of(text);
    if (head && !keys.contains(head->key)) rest.put(text, '\n');
  };
  writing_to(name_, [&] {
    while_locked([&] {
      read_lines(0, copy);
      rest.commit();
    });
    while_locked([] {});
  });
}

void ResultsFile::while_locked(kernels::FunctionRef<void()> step) {
  while (true) {
    if (is_replaced()) {
      file_ = Descriptor::open(name_, O_RDWR | O_CREAT | O_APPEND);
      whole_bytes_ = line_count_ = 0;
      heads_.clear();
    }
    const FileLock lock(file_);
    if (is_replaced()) continue;  // By the process that had the lock.
    const std::string rest =
        read_lines(whole_bytes_, [this](std::string_view text) { take_row(text); });
    if (!rest.empty()) mend_last_row(rest);
    return step();
  }
}

bool ResultsFile::is_replaced() const {
  struct stat opened{};
  struct stat named{};
  return fstat(file_.number(), &opened) != 0 || stat(name_.c_str(), &named) != 0 ||
         opened.st_ino != named.st_ino;
}

std::string ResultsFile::read_lines(std::uint64_t offset,
                                    kernels::FunctionRef<void(std::string_view)> visit) const {
  if (lseek(file_.number(), static_cast<off_t>(offset), SEEK_SET) < 0) throw_errno();
  std::string block(std::size_t{1} << 16, '\0');
  std::string line;
  while (const std::size_t count = file_.read(block)) {
    std::string_view rest(block.data(), count);
    for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos;) {
      visit(line.append(rest.substr(0, end)));
      line.clear();
      rest.remove_prefix(end + 1);
    }
    line.append(rest);
  }
  return line;
}

std::optional<RowHead> ResultsFile::head_of(std::string_view text) const {
  if (text.find_first_not_of(" \t\r") == std::string_view::npos) return std::nullopt;
  const bool is_as_written = text.starts_with(kRowStart) && text.ends_with('}');
  std::string head(text.substr(0, is_as_written ? text.find(kAfterHead) : text.size()));
  if (head.size() < text.size()) head += '}';

  const auto row = nlohmann::json::parse(head, nullptr, /*allow_exceptions=*/false);
  const auto is_count = [&](const char* name) {
    return row.contains(name) && row[name].is_number_unsigned();
  };
  const auto text_at = [&](const char* name) {
    return row.contains(name) && row[name].is_string() ? row[name].get<std::string>() : "";
  };
  if (is_count("schema") && row["schema"] > kAnswerSchema) {
    throw InputError(fmt::format("its line {} needs a newer release", line_count_ + 1));
  }
  if (!is_count("schema") || !is_count("exit") || row["exit"] > UINT8_MAX ||
      text_at("job").empty()) {
    throw InputError(fmt::format("its line {} is no result of a batch", line_count_ + 1));
  }
  return RowHead{text_at("job"), row["exit"].get<int>(), text_at("stamp")};
}

void ResultsFile::take_row(std::string_view text) {
  if (const std::optional<RowHead> head = head_of(text)) heads_.emplace(head->key, *head);
  whole_bytes_ += text.size() + 1;
  ++line_count_;
}

void ResultsFile::mend_last_row(std::string_view text) {
  // After a crash, a file system may show zeros for what it had not yet stored.
  const std::string_view written = text.substr(0, text.find('\0'));
  const bool is_ours = written.empty()
                           ? line_count_ > 0
                           : written.starts_with(kRowStart) || kRowStart.starts_with(written);
  if (is_ours && !nlohmann::json::accept(text)) return cut_to_whole_rows();
  take_row(text);
  file_.write("\n");
}

void ResultsFile::cut_to_whole_rows() const {
  if (ftruncate(file_.number(), static_cast<off_t>(whole_bytes_)) != 0) throw_errno();
}

}  // namespace orbweave::io
