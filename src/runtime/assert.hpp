// States the invariants that an answer or a bound rests on. A failure throws std::logic_error,
// because the library never ends its host, and an error is better than a wrong answer.
#pragma once

namespace orbweave::runtime {

/// Set by the build option of the same name.
#ifdef ORBWEAVE_HEAVY_ASSERTIONS
inline constexpr bool kHeavyAssertions = true;
#else
inline constexpr bool kHeavyAssertions = false;
#endif

[[noreturn]] void fail_assertion(const char* invariant);

}  // namespace orbweave::runtime

/// For a check that costs next to nothing where it stands. It is in every build.
#define ORBWEAVE_ASSERT(condition, invariant) \
  ((condition) ? void() : ::orbweave::runtime::fail_assertion(invariant))

/// For a check that may take as long as the step that it follows. It must change nothing, and so
/// must draw no random number and spend no work.
#define ORBWEAVE_HEAVY_ASSERT(condition, invariant) \
  ORBWEAVE_ASSERT(!::orbweave::runtime::kHeavyAssertions || (condition), invariant)
