// Ends the process, with the file's name and exit code 2, once a file that it has mapped is written
// to. The pages may then hold any numbers, which a solver uses as indices, so nothing in the
// process can be trusted any more: not even the other jobs of a batch.
#pragma once

#include <filesystem>

#include "orbweave/io.hpp"

namespace orbweave::cli {

/// `orbweave::read`. For as long as the file is mapped, a crash checks it, and so does its release.
[[nodiscard]] Instance read_guarded(const std::filesystem::path& file, const ReadOptions& options);

/// Must come between computing a result and giving it out. Any thread may call it.
void check_mapped_files() noexcept;

}  // namespace orbweave::cli
