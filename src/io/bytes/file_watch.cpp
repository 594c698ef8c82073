#include "io/bytes/file_watch.hpp"

#include <sys/stat.h>

#include <ctime>
#include <functional>
#include <utility>

#include "io/bytes/checksum.hpp"

namespace orbweave::io {
namespace {

/// It wraps around for a time that is centuries off, which still tells two times apart.
std::int64_t in_nanoseconds(const timespec& time) noexcept {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

}  // namespace

FileWatch::FileWatch(const Descriptor& file, std::string name, std::string_view pages)
    : file_(Descriptor::duplicate(file.number())), name_(std::move(name)), pages_(pages) {
  const std::optional<Version> first = version();
  if (!first) throw_errno();
  first_ = *first;
  last_intact_ = first_.touched.value_or(-1);
}

bool FileWatch::covers(const void* address) const noexcept {
  const std::less<const void*> is_before;
  return !is_before(address, pages_.data()) && is_before(address, pages_.data() + pages_.size());
}

void FileWatch::expect_checksum(std::uint32_t offset, std::uint32_t checksum) noexcept {
  expected_ = {offset, checksum};
}

bool FileWatch::has_changed() const noexcept {
  const std::optional<Version> now = version();
  if (!now || now->size != first_.size || now->written != first_.written) return true;
  const Expected expected = expected_;
  if (expected.offset == kNoChecksum.offset || now->touched == last_intact_.load()) return false;
  if (checksum_of(file_, expected.offset) != expected.checksum) return true;
  if (now->touched) last_intact_ = *now->touched;
  return false;
}

std::optional<FileWatch::Version> FileWatch::version() const noexcept {
  struct stat status{};
  if (fstat(file_.number(), &status) != 0) return std::nullopt;
  Version version = {status.st_size, in_nanoseconds(status.st_mtim)};
  // Lustre, for one, keeps whole seconds.
  if (status.st_ctim.tv_nsec != 0 || std::time(nullptr) > status.st_ctim.tv_sec + 1)
    version.touched = in_nanoseconds(status.st_ctim);
  return version;
}

}  // namespace orbweave::io
