#include "io/batch/results.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "io/bytes/compression.hpp"
#include "io/bytes/output_file.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

class FileLock {
 public:
  explicit FileLock(const Descriptor& file) : number_(file.number()) {
    do {
      is_held_ = flock(number_, LOCK_EX) == 0;
    } while (!is_held_ && errno == EINTR);
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { flock(number_, LOCK_UN); }

  /// False where the file system has no locks, as some clusters mount theirs.
  [[nodiscard]] bool is_held() const noexcept { return is_held_; }

 private:
  int number_;
  bool is_held_;
};

bool is_named(const Descriptor& file, const std::filesystem::path& name) {
  struct stat opened{};
  struct stat named{};
  return fstat(file.number(), &opened) == 0 && stat(name.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

ResultsFile::ResultsFile(std::filesystem::path file, std::function<void(std::string_view)> note)
    : name_(std::move(file)), note_(std::move(note)) {
  writing_to(name_, [&] {
    if (is_compressed_name(name_))
      throw InputError("results grow row by row, and cannot be compressed");
    const std::optional<std::filesystem::path> target = replaced_file(name_);
    if (!target) {
      file_ = open_stream(name_);
      return;
    }
    target_ = *target;
    leases_ = std::make_unique<Leases>();
    while_locked([&] { sync_folder_of(target_); });
  });
}

const RowHead* ResultsFile::find(const std::string& key) const {
  const auto found = heads_.find(key);
  return found == heads_.end() ? nullptr : &found->second;
}

JobClaim ResultsFile::claim(const std::string& key) {
  JobClaim claim = JobClaim::kGranted;
  const auto try_job = [&] {
    // Where there are no leases, two processes may both do a job. It still gets one row.
    if (!heads_.contains(key) &&
        leases_->try_take(lease_on(key)) == Leases::Outcome::kHeldElsewhere)
      claim = JobClaim::kHeldElsewhere;
  };
  if (!is_stream() && !heads_.contains(key)) writing_to(name_, [&] { while_locked(try_job); });
  return heads_.contains(key) ? JobClaim::kDone : claim;
}

void ResultsFile::give_up(const std::string& key) {
  if (!is_stream()) leases_->release(lease_on(key));
}

void ResultsFile::append(const ResultRow& row) {
  const auto add_row = [&] {
    give_up(row.head.key);  // After the row, a kill would leave the link for ever.
    if (heads_.contains(row.head.key)) return;
    try {
      file_.write(row.text);
      file_.sync();
    } catch (const std::system_error&) {
      cut_to_whole_rows();
      throw;
    }
    // A row counts only once it has been read back.
    read_lines(whole_bytes_, [this](std::string_view text) { take_row(text); });
    if (!heads_.contains(row.head.key)) throw InputError("another program writes over its rows");
  };
  writing_to(name_, [&] { is_stream() ? file_.write(row.text) : while_locked(add_row); });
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

// Either lock will do. The lease holds between machines on any mount. `flock` needs no right to
// write in the folder, and is all that the first release takes.
void ResultsFile::while_locked(kernels::FunctionRef<void()> step) {
  const AwaitedLease lease(*leases_, lease_on(), [&] {
    note_(
        fmt::format("waiting for {}, which lapses within {} s if the batch that holds it has died",
                    lease_on().string(), Leases::kTerm.count()));
  });
  while (true) {
    reopen();
    const FileLock lock(file_);
    if (!lease.is_held() && !lock.is_held()) {
      throw InputError(
          "neither flock nor a link in its folder can lock it, so rows could be lost; choose "
          "another folder, or redirect standard output");
    }
    if (!is_named(file_, name_)) continue;  // The process that had the lock has replaced it.
    read_new_rows();
    return step();
  }
}

std::filesystem::path ResultsFile::lease_on(const std::string& key) const {
  return target_.parent_path() /
         fmt::format(".{}.{}{}lock", target_.filename().string(), key, key.empty() ? "" : ".");
}

// Without `flock`, NFS shows what other machines have written only to one that opens the file anew.
void ResultsFile::reopen() {
  Descriptor file = Descriptor::open(name_, O_RDWR | O_CREAT | O_APPEND);
  if (!is_named(file_, name_) || file.mappable_size().value_or(0) < whole_bytes_) {
    whole_bytes_ = line_count_ = 0;
    heads_.clear();
  }
  file_ = std::move(file);
}

void ResultsFile::read_new_rows() {
  const std::string rest =
      read_lines(whole_bytes_, [this](std::string_view text) { take_row(text); });
  if (rest.empty()) return;
  // Zeros alone could be any file.
  if (is_torn_row(rest) && (rest.front() != '\0' || line_count_ > 0)) return cut_to_whole_rows();
  take_row(rest);
  file_.write("\n");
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

void ResultsFile::take_row(std::string_view text) {
  try {
    if (const std::optional<RowHead> head = head_of(text)) heads_.emplace(head->key, *head);
  } catch (const InputError& error) {
    throw InputError(fmt::format("its line {} {}", line_count_ + 1, error.what()));
  }
  whole_bytes_ += text.size() + 1;
  ++line_count_;
}

void ResultsFile::cut_to_whole_rows() const {
  if (ftruncate(file_.number(), static_cast<off_t>(whole_bytes_)) != 0) throw_errno();
}

}  // namespace orbweave::io
