#include "io/bytes/descriptor.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace orbweave::io {
namespace {

/// Repeats a read or write that a signal interrupts.
template <typename Call>
std::size_t transfer(const Call& call) {
  while (true) {
    if (const ssize_t count = call(); count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw_errno();
  }
}

}  // namespace

void throw_errno() {
  throw std::system_error(errno, std::generic_category());
}

void sync_folder_of(const std::filesystem::path& file) {
  const std::filesystem::path folder = std::filesystem::path(".") / file.parent_path();
  if (const int number = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); number >= 0) {
    fsync(number);
    ::close(number);
  }
}

Descriptor::Descriptor(int number) : number_(number) {
  if (number < 0) throw_errno();
}

Descriptor Descriptor::open(const std::filesystem::path& file, int flags) {
  constexpr mode_t kAllMayReadAndWrite = 0666;  // The umask narrows it.
  return Descriptor(::open(file.c_str(), flags | O_CLOEXEC, kAllMayReadAndWrite));
}

Descriptor Descriptor::duplicate(int number) {
  return Descriptor(fcntl(number, F_DUPFD_CLOEXEC, 0));
}

Descriptor::~Descriptor() {
  if (number_ != kClosed) ::close(number_);
}

std::optional<std::size_t> Descriptor::mappable_size() const {
  struct stat status{};
  if (fstat(number_, &status) != 0) throw_errno();
  // Files that the kernel makes up as they are read have a size of 0.
  if (!S_ISREG(status.st_mode) || status.st_size == 0 || lseek(number_, 0, SEEK_CUR) != 0) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(status.st_size);
}

std::size_t Descriptor::read(std::span<char> room) const {
  return transfer([&] { return ::read(number_, room.data(), room.size()); });
}

void Descriptor::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    bytes.remove_prefix(transfer([&] { return ::write(number_, bytes.data(), bytes.size()); }));
  }
}

void Descriptor::sync() const {
  if (fsync(number_) != 0 && errno != EINVAL && errno != ENOTSUP) throw_errno();
}

void Descriptor::close() {
  if (::close(std::exchange(number_, kClosed)) != 0 && errno != EINTR) throw_errno();
}

}  // namespace orbweave::io
