// Commands as plain data, so that only command_line.cpp has to compile the parser.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "cli/argument.hpp"
#include "cli/supervisor.hpp"

namespace orbweave::cli {

/// Does a command's work, and reports failure by throwing.
using Action = std::function<void(Supervisor&)>;

struct Command {
  std::string name;
  std::string summary;
  std::vector<Argument> arguments;  ///< They store their values where `action` finds them.
  Action action;
  std::string epilogue;  ///< Follows the options in the command's help.
  /// Makes the commands that may follow its options, as in `scale steiner`. The action of one that
  /// does takes the place of its own.
  std::function<std::vector<Command>()> followers;
};

/// Commands that are called through a common first word, as in `generate grid`.
struct CommandFamily {
  std::string name;
  std::string summary;
  std::vector<Command> kinds;
};

struct Program {
  std::string name;
  std::string summary;
  std::vector<Command> commands;
  std::vector<CommandFamily> families;
};

/// Stores the values of the arguments, and returns the action of the command that they name, or
/// one that prints the help or the version. Throws InputError for bad usage.
[[nodiscard]] Action parse_command_line(std::span<const char* const> words,
                                        const Program& description);

}  // namespace orbweave::cli
