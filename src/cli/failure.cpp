#include "cli/failure.hpp"

#include <exception>
#include <new>
#include <string_view>
#include <system_error>

#include "job/job.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::cli {
namespace {

constexpr std::string_view kOutOfMemory = "out of memory";
/// Stands in the refusal of a file or a table that would not fit.
constexpr std::string_view kRefusedForMemory = ", and the memory limit is ";

}  // namespace

bool Failure::is_lack_of_memory() const noexcept {
  const std::string_view message = what();
  return message == kOutOfMemory || message.starts_with(runtime::kMemoryLimitReached) ||
         message.find(kRefusedForMemory) != std::string_view::npos;
}

Failure current_failure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const InputError& error) {
    return {ExitCode::kBadInput, error.what()};
  } catch (const job::NoAnswerError& error) {
    return {ExitCode::kInfeasible, error.what()};
  } catch (const LimitError& error) {
    return {ExitCode::kLimit, error.what()};
  } catch (const std::bad_alloc&) {
    return {ExitCode::kLimit, std::string(kOutOfMemory)};
  } catch (const std::exception& error) {
    // This is how the lack of memory for a thread's stack shows, or a limit on threads. oneTBB
    // gives only the text of the error.
    const std::string exhausted =
        make_error_code(std::errc::resource_unavailable_try_again).message();
    if (std::string_view(error.what()).ends_with(exhausted)) {
      return {ExitCode::kLimit, "out of memory or threads"};
    }
    return {ExitCode::kFault, std::string("internal error: ") + error.what()};
  }
}

}  // namespace orbweave::cli
