// bzip2 and xz, zip and tar, and zstd in a build without libzstd.
#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <cerrno>
#include <clocale>
#include <new>
#include <system_error>

#include "io/bytes/codecs.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

using Archive = std::unique_ptr<archive, int (*)(archive*)>;

int filter_for(std::string_view codec) {
  if (codec == "bzip2") return ARCHIVE_FILTER_BZIP2;
  return codec == "xz" ? ARCHIVE_FILTER_XZ : ARCHIVE_FILTER_ZSTD;
}

/// Appends the data of the entry whose header was read last. Returns false if that fails.
bool unpack_entry(archive* reader, Unpacked& content) {
  la_ssize_t count = 0;
  const auto read_some = [&](std::span<char> room) {
    count = archive_read_data(reader, room.data(), room.size());
    return count < 0 ? 0 : static_cast<std::size_t>(count);
  };
  while (content.append(read_some) > 0) {
  }
  return count == 0;
}

bool unpack_stream(std::string_view codec, std::string_view bytes, Unpacked& content) {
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
  return unpack_entry(reader.get(), content) || failure();
}

/// libarchive turns names into the character set of the thread's locale, and loses those that do
/// not fit. While this lives, that set is UTF-8 if the system has it.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(earlier_);
    if (locale_ != nullptr) freelocale(locale_);
  }

 private:
  locale_t locale_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t earlier_ = uselocale(locale_);
};

/// The entries of a zip or tar archive, in order. Failures throw InputError.
class Entries {
 public:
  Entries(std::string_view kind, std::string_view bytes) : kind_(kind) {
    // This reader of zip starts from the directory at the end, so it misses no truncation.
    kind == "zip" ? archive_read_support_format_zip_seekable(reader_.get())
                  : archive_read_support_format_tar(reader_.get());
    if (archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
  }

  /// Null after the last.
  archive_entry* next() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) return nullptr;
    // Warnings are about names and attributes.
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    if (archive_entry_is_encrypted(entry) != 0) {
      throw InputError(fmt::format("the {} archive is encrypted; unpack it first", kind_));
    }
    return entry;
  }

  void unpack_current(Unpacked& content) {
    if (!unpack_entry(reader_.get(), content)) fail();
  }

  [[noreturn]] void fail() const {
    if (archive_errno(reader_.get()) == ENOMEM) throw std::bad_alloc();
    // Such as Deflate64, with which Windows packs large files.
    const char* const cause = archive_error_string(reader_.get());
    if (cause != nullptr && std::string_view(cause).starts_with("Unsupported ZIP compression")) {
      throw InputError("the zip archive's method of packing is not supported; unpack it first");
    }
    throw InputError(fmt::format("the {} archive is truncated or damaged", kind_));
  }

 private:
  std::string_view kind_;
  Utf8Locale locale_;
  Archive reader_{allocated(archive_read_new()), archive_read_free};
};

std::vector<ListedMember> list_members(std::string_view kind, std::string_view bytes) {
  std::vector<ListedMember> members;
  Entries entries(kind, bytes);
  for (std::size_t position = 0; archive_entry* const entry = entries.next(); ++position) {
    const bool is_empty = archive_entry_size_is_set(entry) != 0 && archive_entry_size(entry) == 0;
    if (archive_entry_filetype(entry) != AE_IFREG || is_empty) continue;
    const char* const path = archive_entry_pathname(entry);
    members.push_back({path == nullptr ? "?" : path, position});
  }
  return members;
}

void unpack_member(std::string_view kind, std::string_view bytes, std::size_t position,
                   Unpacked& content) {
  Entries entries(kind, bytes);
  for (std::size_t passed = 0; passed <= position; ++passed) {
    if (entries.next() == nullptr) entries.fail();
  }
  entries.unpack_current(content);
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
  return {unpack_stream,
          [](std::string_view codec, const Descriptor& file) -> std::unique_ptr<Compressor> {
            return std::make_unique<ArchiveCompressor>(codec, file);
          }};
}

ArchiveLibrary libarchive_archives() {
  return {list_members, unpack_member};
}

}  // namespace orbweave::io
