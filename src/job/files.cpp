#include "job/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "io/bytes/output_file.hpp"
#include "orbweave/error.hpp"

namespace orbweave::job {

namespace fs = std::filesystem;

bool is_standard_stream(const fs::path& file) {
  return file == "-";
}

void check_inputs(std::span<const fs::path> inputs) {
  if (std::ranges::count_if(inputs, is_standard_stream) > 1) {
    throw InputError("only one file can come from standard input");
  }
}

void check_output(const fs::path& output, std::span<const fs::path> inputs) {
  if (is_standard_stream(output)) return;
  const auto refusal = [&output](const std::string& cause) {
    return InputError(fmt::format("{}: cannot be written: {}", output.string(), cause));
  };

  std::error_code ignored;  // A file that cannot be examined fails the tests below.
  for (const fs::path& input : inputs) {
    if (fs::equivalent(output, is_standard_stream(input) ? "/dev/stdin" : input, ignored)) {
      throw refusal("it is an input of this run");
    }
  }
  if (fs::is_directory(output, ignored)) throw refusal("it is a folder");
  const std::optional<fs::path> target = io::replaced_file(output);
  if (!target) {  // To open a pipe would wait for its reader.
    if (access(output.c_str(), W_OK) != 0) throw refusal(std::generic_category().message(errno));
    return;
  }
  if (target->has_parent_path() && !fs::is_directory(target->parent_path(), ignored)) {
    throw refusal("there is no folder " + target->parent_path().string());
  }
  const io::OutputFile trial(output);  // It leaves nothing behind.
}

fs::path create_temporary(const std::string& prefix, const std::string& extension) {
  std::string name = fs::temp_directory_path() / (prefix + "XXXXXX" + extension);
  const int file = mkstemps(name.data(), static_cast<int>(extension.size()));
  if (file < 0) io::throw_errno();
  close(file);
  return name;
}

}  // namespace orbweave::job
