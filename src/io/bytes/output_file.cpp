#include "io/bytes/output_file.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

bool lies_in_proc(const fs::path& file) {
  struct statfs system{};
  return statfs(folder_of(file).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

fs::path link_to(const Descriptor& file) {
  return fmt::format("/proc/self/fd/{}", file.number());
}

/// A file with no name, of which not even SIGKILL leaves a trace. Not every file system has them.
std::optional<Descriptor> open_nameless(const fs::path& folder) {
  try {
    Descriptor file = Descriptor::open(folder, O_WRONLY | O_TMPFILE);
    if (access(link_to(file).c_str(), F_OK) == 0) return file;
    return std::nullopt;
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<fs::path> replaced_file(const fs::path& file) {
  constexpr int kMostLinks = 40;
  fs::path target = file;
  for (int links = 0; links < kMostLinks && file != "-" && target.has_filename(); ++links) {
    std::error_code ignored;  // What cannot be examined fails when it is opened.
    const fs::file_status status = fs::symlink_status(target, ignored);
    if (!fs::exists(status) || fs::is_regular_file(status)) return target;
    if (!fs::is_symlink(status) || lies_in_proc(target)) break;
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  return std::nullopt;
}

Descriptor open_stream(const fs::path& file) {
  return file == "-" ? Descriptor::duplicate(STDOUT_FILENO)
                     : Descriptor::open(file, O_WRONLY | O_APPEND);
}

void writing_to(const fs::path& file, kernels::FunctionRef<void()> step) {
  const auto message = [&](const std::string& cause) {
    return fmt::format("{}: cannot be written: {}", file == "-" ? "standard output" : file.string(),
                       cause);
  };
  try {
    step();
  } catch (const std::system_error& error) {
    const int code = error.code().value();
    if (code == ENOSPC || code == EDQUOT || code == EFBIG || code == ENOMEM) {
      throw LimitError(message(error.code().message()));
    }
    throw InputError(message(error.code().message()));
  } catch (const InputError& error) {
    throw InputError(message(error.what()));
  }
}

OutputFile::Temporary::~Temporary() {
  if (!path.empty()) unlink(path.c_str());
}

OutputFile::OutputFile(const fs::path& file) : name_(file), target_(replaced_file(file)) {
  writing_to(name_, [&] {
    check_codec(file);
    if (target_) {
      open_temporary();
    } else {
      descriptor_ = open_stream(file);
    }
    compressor_ = Compressor::for_name(file, descriptor_);
  });
}

void OutputFile::commit() {
  flush();
  writing_to(name_, [&] {
    if (compressor_) compressor_->finish();
    target_ ? replace_target() : descriptor_.close();
  });
}

void OutputFile::open_temporary() {
  struct stat earlier{};
  const bool exists = stat(target_->c_str(), &earlier) == 0;
  // A rename would replace even a file that is protected against writing.
  if (exists ? access(target_->c_str(), W_OK) != 0 : errno != ENOENT) throw_errno();
  if (std::optional<Descriptor> nameless = open_nameless(folder_of(*target_))) {
    descriptor_ = std::move(*nameless);
  } else {
    name_temporary([&](const fs::path& path) {
      descriptor_ = Descriptor::open(path, O_WRONLY | O_CREAT | O_EXCL);
    });
  }
  // Not every file system has permissions, so this may fail.
  if (exists) fchmod(descriptor_.number(), earlier.st_mode & ACCESSPERMS);
}

void OutputFile::name_temporary(kernels::FunctionRef<void(const fs::path&)> create) {
  for (unsigned attempt = 0; temporary_.path.empty(); ++attempt) {
    fs::path path = folder_of(*target_) / fmt::format(".orbweave-{}-{}", getpid(), attempt);
    try {
      create(path);
      temporary_.path = std::move(path);
    } catch (const std::system_error& error) {
      if (error.code() != std::errc::file_exists) throw;
    }
  }
}

void OutputFile::replace_target() {
  descriptor_.sync();
  name_temporary([&](const fs::path& path) {
    if (linkat(AT_FDCWD, link_to(descriptor_).c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) !=
        0) {
      throw_errno();
    }
  });
  descriptor_.close();
  fs::rename(temporary_.path, *target_);
  temporary_.path.clear();
  sync_folder_of(*target_);
}

void OutputFile::send(std::string_view bytes) {
  writing_to(name_, [&] { compressor_ ? compressor_->write(bytes) : descriptor_.write(bytes); });
}

}  // namespace orbweave::io
