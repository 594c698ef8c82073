// A file that appears whole or not at all.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>

#include "io/bytes/compression.hpp"
#include "io/bytes/descriptor.hpp"
#include "io/bytes/output.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::io {

/// The regular file that a write to `file` creates or replaces, past any symbolic links. Nothing
/// for "-", a device, a pipe, or a name for an open stream such as /dev/stdout.
[[nodiscard]] std::optional<std::filesystem::path> replaced_file(const std::filesystem::path& file);

/// Opens one of those others.
[[nodiscard]] Descriptor open_stream(const std::filesystem::path& file);

/// Runs a step that writes to `file`. A failed system call becomes LimitError if the disk, a quota
/// or the file-size limit is exhausted, and otherwise InputError.
void writing_to(const std::filesystem::path& file, kernels::FunctionRef<void()> step);

/// Writes a temporary file beside the target, which `commit` syncs and renames. Without that call,
/// an earlier file of the same name stays as it was. Streams are written in place.
class OutputFile final : public Output {
 public:
  /// Compresses if the name ends in .gz, .bz2, .xz or .zst.
  explicit OutputFile(const std::filesystem::path& file);

  /// Call it once, last.
  void commit();

 private:
  /// Removes the file that it names.
  struct Temporary {
    Temporary() = default;
    Temporary(const Temporary&) = delete;
    Temporary& operator=(const Temporary&) = delete;
    ~Temporary();

    std::filesystem::path path;
  };

  void open_temporary();
  void name_temporary(kernels::FunctionRef<void(const std::filesystem::path&)> create);
  void replace_target();
  void send(std::string_view bytes) override;

  std::filesystem::path name_;
  std::optional<std::filesystem::path> target_;
  Temporary temporary_;  // Has no path while the file has no name.
  Descriptor descriptor_;
  std::unique_ptr<Compressor> compressor_;
};

}  // namespace orbweave::io
