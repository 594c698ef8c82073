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
  if (argument.repeats) {
    const auto store_each = [store](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) store(text);
    };
    parser.add_option_function<std::vector<std::string>>(argument.name, store_each, argument.help)
        ->required(argument.required)
        ->type_name("");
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

std::string help_row(const std::string& term, const std::string& meaning) {
  const std::string indented = "  " + term;
  if (indented.size() < kHelpColumn)
    return fmt::format("{:{}}{}\n", indented, kHelpColumn, meaning);
  return fmt::format("{}\n{:{}}{}\n", indented, "", kHelpColumn, meaning);
}

/// CLI11's own layout changes from release to release, and newer ones reflow an epilogue's columns.
std::string help_text(const std::string& words, const CLI::App& command) {
  std::string usage = words + " [OPTIONS]";
  std::string positionals;
  std::string options;
  for (const CLI::Option* option : command.get_options()) {
    const bool is_positional = !option->nonpositional();
    std::string term = option->get_name(is_positional, /*all_options=*/!is_positional);
    if (is_positional) usage += option->get_required() ? " " + term : " [" + term + "]";
    if (option->get_expected_min() > 0 && !is_positional) term += " " + option->get_type_name();
    if (option->get_required()) term += " REQUIRED";
    (is_positional ? positionals : options) += help_row(term, option->get_description());
  }
  std::string subcommands;
  for (const CLI::App* subcommand : command.get_subcommands({})) {
    subcommands += help_row(subcommand->get_name(), subcommand->get_description());
  }
  if (!subcommands.empty()) {
    usage += command.get_require_subcommand_min() > 0 ? " SUBCOMMAND" : " [SUBCOMMAND]";
  }

  std::string text = fmt::format("{}\nUsage: {}\n\n", command.get_description(), usage);
  if (!positionals.empty()) text += "Positionals:\n" + positionals + "\n";
  text += "Options:\n" + options + "\n";
  if (!subcommands.empty()) text += "Subcommands:\n" + subcommands + "\n";
  if (!command.get_footer().empty()) text += command.get_footer() + "\n";
  return text;
}

Action print_action(std::string text) {
  return [text = std::move(text)](Supervisor& supervisor) { supervisor.console().print(text); };
}

}  // namespace

Action parse_command_line(std::span<const char* const> words, const Program& description) {
  CLI::App program(description.summary, description.name);
  program.set_version_flag("--version", fmt::format("{} {}", description.name, version()));
  program.require_subcommand(1);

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
    return print_action(help_text(name, *command));
  } catch (const CLI::CallForVersion& request) {
    return print_action(fmt::format("{}\n", request.what()));
  } catch (const CLI::ParseError& error) {
    throw InputError(describe_misuse(program, error.what()));
  }
  return chosen;
}

}  // namespace orbweave::cli
