// The ways in which the program ends.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace orbweave::cli {

/// Scripts rely on these numbers.
enum class ExitCode : std::uint8_t {
  kSuccess = 0,
  kFault = 1,  ///< An internal error, or an answer that fails verification.
  kBadInput = 2,
  kInfeasible = 3,
  kLimit = 4,  ///< Over a resource limit, or stopped before any answer.
};

/// An error that knows its exit code. One with no message has been reported already.
class Failure : public std::runtime_error {
 public:
  Failure(ExitCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  [[nodiscard]] ExitCode code() const noexcept { return code_; }
  /// Whether the run might succeed if the rest of the process held less memory.
  [[nodiscard]] bool is_lack_of_memory() const noexcept;

 private:
  ExitCode code_;
};

/// Gives the exception being handled its exit code and its message.
[[nodiscard]] Failure current_failure();

}  // namespace orbweave::cli
