#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/manual/writers.hpp"

namespace orbweave::cli {
namespace {

/// Each case matches the command, a colon, and the word before the cursor.
void write_completion_cases(io::Output& out, const std::string& words, const Command& command) {
  std::string options = "--help";
  for (const Argument& argument : command.arguments) {
    if (!argument.is_option()) continue;
    options += ' ' + argument.name;
    const Value& value = argument.value;
    if (!value.choices.empty()) {
      out.print("    '{}:{}') words='{}' ;;\n", words, argument.name,
                fmt::join(value.choices, " "));
    }
  }
  out.print("    '{}:'*) [[ $current != -* ]] || words='{}' ;;\n", words, options);
}

std::string names_of(const std::vector<Command>& commands) {
  std::string names;
  for (const Command& command : commands) names += command.name + ' ';
  return names;
}

}  // namespace

void write_bash_completion(io::Output& out, const Program& program) {
  out.write(
      "# Completion for bash. Where it offers no word, the shell offers files.\n"
      "_orbweave() {\n"
      "  local current=$2 previous=$3 command='' words=''\n"
      "  ((COMP_CWORD < 2)) || command=${COMP_WORDS[1]}\n");
  std::string first_words = names_of(program.commands);
  for (const CommandFamily& family : program.families) {
    out.print("  [[ $command != {} ]] || ((COMP_CWORD < 3)) || command+=\" ${{COMP_WORDS[2]}}\"\n",
              family.name);
    first_words += family.name + ' ';
  }
  out.print("  case $command:$previous in\n    :*) words='{}--help --version' ;;\n", first_words);
  for (const Command& command : program.commands)
    write_completion_cases(out, command.name, command);
  for (const CommandFamily& family : program.families) {
    out.print("    '{}:'*) words='{}--help' ;;\n", family.name, names_of(family.kinds));
    for (const Command& kind : family.kinds)
      write_completion_cases(out, family.name + ' ' + kind.name, kind);
  }
  out.print(
      "  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}}\n"
      "complete -o default -F _orbweave {}\n",
      program.name);
}

}  // namespace orbweave::cli
