#include "cli/batch/task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "cli/job_arguments.hpp"
#include "io/tables/fields.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace {

namespace fs = std::filesystem;

bool is_switched_on(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (text == "true" || text == "yes" || text == "1") return true;
  if (text == "false" || text == "no" || text == "0") return false;
  throw InputError(fmt::format("must be true or false, not '{}'", text));
}

/// A comma is taken for a decimal mark only if the option refuses the text as it stands. So lists
/// of columns and labels keep theirs.
void store_with_either_mark(const Value& value, const std::string& text) {
  try {
    return value.store(text);
  } catch (const InputError& as_written) {
    if (std::ranges::count(text, ',') != 1) throw;
    std::string with_point = text;
    std::ranges::replace(with_point, ',', '.');
    try {
      value.store(with_point);
    } catch (const InputError&) {
      throw as_written;
    }
  }
  const std::size_t comma = text.find(',');
  const std::size_t end = std::min(text.find_first_not_of("0123456789", comma + 1), text.size());
  if (io::could_group_thousands(std::string_view(text).substr(0, end), comma)) {
    throw InputError(fmt::format("'{}' is ambiguous; write {} for thousands, or {} for a fraction",
                                 text, std::string(text).erase(comma, 1),
                                 std::string(text).replace(comma, 1, ".")));
  }
}

void store_option(const Argument& argument, const std::optional<std::string>& text,
                  const fs::path& folder) {
  const Value& value = argument.value;
  try {
    if (value.is_flag()) {
      if (is_switched_on(text.value_or("true"))) value.store("");
    } else if (!text || text->empty()) {
      throw InputError("needs a value");
    } else if (value.is_file() && job::is_standard_stream(*text)) {
      throw InputError("must be a file in a batch, not '-'");
    } else if (value.is_file()) {
      value.store((folder / *text).string());
    } else {
      store_with_either_mark(value, *text);
    }
  } catch (const InputError& error) {
    const bool could_be_list =
        text && !text->starts_with('[') && text->find_first_of(",;| ") != std::string::npos;
    throw InputError(fmt::format("{} {}{}", argument.name, error.what(),
                                 could_be_list ? "; to sweep several values, write [a, b]" : ""));
  }
}

}  // namespace

void understand(Task& task, const fs::path& folder, const OptionNames& options) {
  const job::Problem* const problem = job::find_problem(task.listed.command);
  if (problem == nullptr) {
    std::string names;
    for (const job::Problem& other : job::problems()) names += fmt::format("{}, ", other.name);
    task.fault = fmt::format("the command must be one of {}not '{}'", names, task.listed.command);
    return;
  }
  task.problem = problem;

  SolveRequest request;
  const std::vector<Argument> arguments = job_arguments(*problem, request);
  const auto store = [&](const std::string& name, const std::optional<std::string>& text) {
    const auto argument = std::ranges::find(arguments, name, &Argument::name);
    if (argument != arguments.end()) return store_option(*argument, text, folder);
    throw InputError(fmt::format("{} has no option {}{}", problem->name, name,
                                 options.advice_on(name.substr(2))));
  };
  try {
    store("GRAPH", task.listed.file);
    for (const auto& [name, text] : task.listed.options) store("--" + name, text);
  } catch (const InputError& error) {
    task.fault = error.what();
  }
  task.request = std::move(request.job);  // Even a faulty job's inputs are not to be written over.
}

std::vector<fs::path> files_read_by(const Task& task) {
  std::vector<fs::path> inputs = task.request.input.files();
  const auto& start = task.request.start;
  if (start && start != task.request.output) inputs.push_back(*start);
  return inputs;
}

}  // namespace orbweave::cli
