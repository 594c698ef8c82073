// The man page and the shell completion, made from the same table as `--help`.
#pragma once

#include "cli/command.hpp"
#include "io/bytes/output.hpp"

namespace orbweave::cli {

void write_man_page(io::Output& out, const Program& program);
void write_bash_completion(io::Output& out, const Program& program);

}  // namespace orbweave::cli
