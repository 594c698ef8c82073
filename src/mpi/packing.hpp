// What ranks send each other, as bytes. All run the same program on the same kind of processor.
#pragma once

#include <string>
#include <string_view>

#include "cli/batch/attempt.hpp"
#include "orbweave/result.hpp"

namespace orbweave::mpi {

[[nodiscard]] std::string pack(Result result);
[[nodiscard]] Result unpack_result(std::string_view bytes);

[[nodiscard]] std::string pack(cli::Attempt attempt);
[[nodiscard]] cli::Attempt unpack_attempt(std::string_view bytes);

}  // namespace orbweave::mpi
