// `orbweave::read`, for a program that guards itself against a change of the mapped file.
#pragma once

#include <filesystem>

#include "io/bytes/input_bytes.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io {

[[nodiscard]] Instance read_instance(const std::filesystem::path& file, const ReadOptions& options,
                                     WatchKeeper keeper);

}  // namespace orbweave::io
