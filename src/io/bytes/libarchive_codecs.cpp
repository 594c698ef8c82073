// bzip2, xz and zstd.
#include <archive.h>
#include <archive_entry.h>

#include <cerrno>
#include <new>
#include <system_error>

#include "io/bytes/codecs.hpp"

namespace orbweave::io {
namespace {

using Archive = std::unique_ptr<archive, int (*)(archive*)>;

int filter_for(std::string_view codec) {
  if (codec == "bzip2") return ARCHIVE_FILTER_BZIP2;
  return codec == "xz" ? ARCHIVE_FILTER_XZ : ARCHIVE_FILTER_ZSTD;
}

template <typename T>
T* allocated(T* object) {
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

bool unpack_archive(std::string_view codec, std::string_view bytes, Unpacked append) {
  const Archive reader(allocated(archive_read_new()), archive_read_free);
  const auto failure = [&] {
    if (archive_errno(reader.get()) == ENOMEM) throw std::bad_alloc();
    return false;
  };
  archive_read_support_filter_by_code(reader.get(), filter_for(codec));
  archive_read_support_format_raw(reader.get());
  archive_read_support_format_empty(reader.get());
  // With less than a whole header, libarchive would pass the bytes through as they are.
  if (archive_read_open_memory(reader.get(), bytes.data(), bytes.size()) != ARCHIVE_OK ||
      archive_filter_code(reader.get(), 0) != filter_for(codec)) {
    return failure();
  }

  archive_entry* entry = nullptr;
  if (const int status = archive_read_next_header(reader.get(), &entry); status != ARCHIVE_OK) {
    return status == ARCHIVE_EOF || failure();
  }
  la_ssize_t count = 0;
  const auto read_some = [&](std::span<char> room) {
    count = archive_read_data(reader.get(), room.data(), room.size());
    return count < 0 ? 0 : static_cast<std::size_t>(count);
  };
  while (append(read_some) > 0) {
  }
  return count == 0 || failure();
}

class ArchiveCompressor final : public Compressor {
 public:
  ArchiveCompressor(std::string_view codec, const Descriptor& file)
      : writer_(allocated(archive_write_new()), archive_write_free) {
    archive* const writer = writer_.get();
    check(archive_write_add_filter(writer, filter_for(codec)) == ARCHIVE_OK);
    check(archive_write_set_format_raw(writer) == ARCHIVE_OK);
    archive_write_set_bytes_in_last_block(writer, 1);  // No padding.
    check(archive_write_open_fd(writer, file.number()) == ARCHIVE_OK);

    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(
        allocated(archive_entry_new()), archive_entry_free);
    archive_entry_set_filetype(entry.get(), AE_IFREG);
    check(archive_write_header(writer, entry.get()) == ARCHIVE_OK);
  }

  void write(std::string_view bytes) override {
    check(archive_write_data(writer_.get(), bytes.data(), bytes.size()) >= 0);
  }

  void finish() override { check(archive_write_close(writer_.get()) == ARCHIVE_OK); }

 private:
  void check(bool succeeded) const {
    if (succeeded) return;
    const int code = archive_errno(writer_.get());
    throw std::system_error(code > 0 ? code : EIO, std::generic_category());
  }

  Archive writer_;
};

}  // namespace

CodecLibrary libarchive_codecs() {
  return {unpack_archive,
          [](std::string_view codec, const Descriptor& file) -> std::unique_ptr<Compressor> {
            return std::make_unique<ArchiveCompressor>(codec, file);
          }};
}

}  // namespace orbweave::io
