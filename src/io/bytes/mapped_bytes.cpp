#include "io/bytes/mapped_bytes.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <new>
#include <tuple>
#include <utility>

namespace orbweave::io {
namespace {

constexpr int kReadAndWrite = PROT_READ | PROT_WRITE;
/// What `append` offers at a time. It fits the 32-bit counts of decompressors.
constexpr std::size_t kRoom = std::size_t{1} << 20;

char* checked(void* mapping) {
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  return static_cast<char*>(mapping);
}

}  // namespace

void MappedBytes::Unmap::operator()(char* pages) const noexcept {
  munmap(pages, bytes);
}

MappedBytes::MappedBytes(std::size_t capacity)
    : pages_(checked(mmap(nullptr, capacity + kPadding, kReadAndWrite,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)),
             Unmap{capacity + kPadding}) {}

std::optional<MappedBytes> MappedBytes::map(const Descriptor& file, std::size_t size,
                                            std::string name, WatchKeeper keeper) {
  // The file goes over the start of a larger mapping, whose remainder is the padding.
  MappedBytes bytes(size);
  if (mmap(bytes.pages_.get(), size, kReadAndWrite, MAP_PRIVATE | MAP_FIXED | MAP_NORESERVE,
           file.number(), 0) == MAP_FAILED) {
    return std::nullopt;
  }
  bytes.size_ = size;
  bytes.watch_ = keeper(std::make_unique<FileWatch>(file, std::move(name), bytes.view()));
  return bytes;
}

std::span<char> MappedBytes::make_room() {
  const std::size_t mapped = pages_.get_deleter().bytes;
  if (size_ + kRoom + kPadding > mapped) {
    const std::size_t larger = 2 * (size_ + kRoom);
    char* const moved = checked(mremap(pages_.get(), mapped, larger, MREMAP_MAYMOVE));
    std::ignore = pages_.release();  // The old address is gone.
    pages_ = {moved, Unmap{larger}};
  }
  return {pages_.get() + size_, kRoom};
}

void MappedBytes::end_last_line() noexcept {
  if (!view().ends_with('\n')) pages_.get()[size_++] = '\n';
}

void MappedBytes::release(std::string_view part) const noexcept {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const auto offset = static_cast<std::size_t>(part.data() - pages_.get());
  const std::size_t begin = (offset + page - 1) / page * page;
  const std::size_t end = (offset + part.size()) / page * page;
  if (begin < end) madvise(pages_.get() + begin, end - begin, MADV_DONTNEED);
}

}  // namespace orbweave::io
