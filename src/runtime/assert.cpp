#include "runtime/assert.hpp"

#include <stdexcept>
#include <string>

namespace orbweave::runtime {

void fail_assertion(const char* invariant) {
  throw std::logic_error(std::string("this invariant does not hold: ") + invariant);
}

}  // namespace orbweave::runtime
