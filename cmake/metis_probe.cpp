// Links to what partition.cpp calls, and exits with 64 if the library has wider indices than its
// header says. Reals of either width serve, since Orbweave passes none.
#include <metis.h>

#include <array>

static_assert(sizeof(idx_t) == 4, "the indices are wide");

int main() {
  [[maybe_unused]] auto* volatile const linked = &METIS_PartGraphRecursive;
  // Each option is set to -1, so options of twice the width reach into the second half. It is
  // static, since code that clears it could use instructions which the building machine lacks.
  static std::array<idx_t, 2 * METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  return options.back() == 0 ? 0 : 64;
}
