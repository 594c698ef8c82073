#include "io/bytes/input_bytes.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <system_error>
#include <utility>

#include "io/bytes/archive.hpp"
#include "io/bytes/compression.hpp"
#include "io/bytes/descriptor.hpp"
#include "io/bytes/limits.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::io {
namespace {

MappedBytes read_to_end(const Descriptor& file, std::uint64_t memory_limit) {
  MappedBytes bytes;
  while (bytes.append([&](std::span<char> room) { return file.read(room); }) > 0) {
    // No format starts with zeros, and a device may never run out of them.
    if (bytes.view().starts_with(std::string_view("\0\0\0\0", 4))) break;
    check_memory("its content takes over", bytes.view().size(), memory_limit);
  }
  return bytes;
}

MappedBytes load(const Descriptor& file, const InputBytes& input, WatchKeeper keeper) {
  const std::optional<std::size_t> size = file.mappable_size();
  if (!size) return read_to_end(file, input.memory_limit);
  if (keeper != nullptr) {
    if (auto mapped = MappedBytes::map(file, *size, input.name, keeper)) return std::move(*mapped);
  }
  const FileWatch watch(file, input.name);
  MappedBytes bytes = read_to_end(file, input.memory_limit);
  if (watch.has_changed()) throw InputError(std::string(FileWatch::kHasChanged));
  return bytes;
}

/// Undoes compression and archiving, from the outside in.
void unpack_layers(InputBytes& input) {
  constexpr int kMostArchives = 2;  // Download sites wrap an archive in one of their own.
  const UnpackingLimits limits{input.bytes.view().size(), input.memory_limit};
  for (int archives = 0;; ++archives) {
    if (auto unpacked = decompress(input.bytes.view(), limits)) input.bytes = std::move(*unpacked);
    std::optional<ArchiveMember> member = unpack_data_member(input.bytes.view(), limits);
    if (!member) return;
    if (archives == kMostArchives) throw InputError("its archives nest too deeply; unpack it");
    input.name += " (" + member->path + ')';
    input.bytes = std::move(member->bytes);
    input.content_name = std::move(member->path);
    input.notes.push_back(std::move(member->note));
  }
}

}  // namespace

InputBytes::InputBytes(const std::filesystem::path& file, std::optional<std::uint64_t> limit,
                       WatchKeeper keeper)
    : name(input_name(file)), memory_limit(limit.value_or(usable_memory())), content_name(file) {
  naming_errors(name, [&] {
    bytes =
        load(file == "-" ? Descriptor::duplicate(STDIN_FILENO) : Descriptor::open(file, O_RDONLY),
             *this, keeper);
    watch = bytes.watch();
    unpack_layers(*this);
  });
}

void naming_errors(const std::string& name, kernels::FunctionRef<void()> step) {
  try {
    step();
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::not_enough_memory) throw std::bad_alloc();
    throw InputError(name + ": cannot be read: " + error.code().message());
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  } catch (const LimitError& error) {
    throw LimitError(name + ": " + error.what());
  }
}

std::string input_name(const std::filesystem::path& file) {
  return file == "-" ? "standard input" : file.string();
}

}  // namespace orbweave::io
