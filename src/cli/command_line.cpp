// Hands the commands to CLI11. No other file includes it, as it is slow to compile.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <utility>

#include "cli/command.hpp"
#include "orbweave/error.hpp"
#include "orbweave/version.hpp"

namespace orbweave::cli {
namespace {

constexpr std::size_t kHelpColumn = 30;

void add_argument(CLI::App& parser, const Argument& argument) {
  const auto store = [&argument](const std::string& text) {
    try {
      argument.value.store(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} {}", argument.name, error.what()));
    }
  };
  if (argument.value.is_flag()) {
    parser.add_flag_callback(argument.name, [store] { store(""); }, argument.help);
    return;
  }
  // The last of a repeated option counts, so that a script's defaults can be overridden.
  CLI::Option& option =
      *parser.add_option_function<std::string>(argument.name, store, argument.help);
  option.required(argument.required);
  option.type_name(option.nonpositional() ? argument.value.placeholder : "");
  if (option.nonpositional()) option.take_last();
}

CLI::App& add_command(CLI::App& parent, const Command& command, Action& chosen) {
  CLI::App& parser = *parent.add_subcommand(command.name, command.summary);
  for (const Argument& argument : command.arguments) add_argument(parser, argument);
  parser.footer(command.epilogue);
  parser.callback([&command, &chosen, &parser] {
    if (parser.get_subcommands().empty()) chosen = command.action;
  });
  return parser;
}

/// Many programs that run a command want "--" before it, so that is allowed, and means nothing.
void drop_dashes_before(std::span<const Command> followers, std::vector<const char*>& words) {
  const auto is_follower = [&](std::string_view word) {
    return std::ranges::count(followers, word, &Command::name) > 0;
  };
  const auto dashes =
      std::ranges::adjacent_find(words, [&](std::string_view word, std::string_view next) {
        return word == "--" && is_follower(next);
      });
  if (dashes != words.end()) words.erase(dashes);
}

/// The words that lead to the last command that was recognised, and that command.
std::pair<std::string, const CLI::App*> recognised_command(const CLI::App& program) {
  std::string words = program.get_name();
  const CLI::App* command = &program;
  while (!command->get_subcommands().empty()) {
    command = command->get_subcommands().front();
    words += " " + command->get_name();
  }
  return {words, command};
}

/// CLI11 reports what is missing before what is unknown, but a mistyped word explains both.
std::string describe_misuse(const CLI::App& program, std::string_view complaint) {
  const auto [words, command] = recognised_command(program);
  const std::vector<std::string> unknown = program.remaining(/*recurse=*/true);
  std::vector<std::string> choices;
  for (const CLI::App* choice : command->get_subcommands({})) choices.push_back(choice->get_name());

  std::string cause(complaint);
  if (command->get_require_subcommand_min() > 0) {
    cause = fmt::format("expected one of {}", fmt::join(choices, ", "));
    if (!unknown.empty()) cause += fmt::format(", not '{}'", unknown.front());
  } else if (!unknown.empty()) {
    cause = fmt::format("unexpected argument '{}'", unknown.front());
  }
  return fmt::format("{} (see '{} --help')", cause, words);
}

Action print_action(std::string text) {
  return [text = std::move(text)](Supervisor& supervisor) { supervisor.console().print(text); };
}

}  // namespace

Action parse_command_line(std::span<const char* const> words, const Program& description) {
  CLI::App program(description.summary, description.name);
  program.set_version_flag("--version", fmt::format("{} {}", description.name, version()));
  program.require_subcommand(1);
  program.get_formatter()->column_width(kHelpColumn);

  Action chosen;
  std::vector<Command> followers;
  for (const Command& command : description.commands) {
    CLI::App& parser = add_command(program, command, chosen);
    // They have as many options as all other commands, so only a call that may need them pays.
    if (!command.followers || words.size() < 2 || words[1] != command.name) continue;
    followers = command.followers();
    parser.require_subcommand(0, 1);
    for (const Command& follower : followers) add_command(parser, follower, chosen);
  }
  std::vector<const char*> line(words.begin(), words.end());
  drop_dashes_before(followers, line);
  for (const CommandFamily& family : description.families) {
    CLI::App& parser = *program.add_subcommand(family.name, family.summary);
    parser.require_subcommand(1);
    for (const Command& kind : family.kinds) add_command(parser, kind, chosen);
  }

  try {
    program.parse(static_cast<int>(line.size()), line.data());
  } catch (const CLI::CallForHelp&) {
    const auto [name, command] = recognised_command(program);
    const std::size_t last_blank = name.rfind(' ');
    return print_action(
        command->help(last_blank == std::string::npos ? "" : name.substr(0, last_blank)));
  } catch (const CLI::CallForVersion& request) {
    return print_action(fmt::format("{}\n", request.what()));
  } catch (const CLI::ParseError& error) {
    throw InputError(describe_misuse(program, error.what()));
  }
  return chosen;
}

}  // namespace orbweave::cli
