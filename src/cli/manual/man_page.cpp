#include "cli/manual/writers.hpp"
#include "orbweave/version.hpp"

namespace orbweave::cli {
namespace {

constexpr std::string_view kManPageEnd = R"(.SH EXIT STATUS
.TP
0
Success.
.TP
1
An answer failed verification, or there was an internal error.
.TP
2
Bad usage or input.
.TP
3
No answer exists.
.TP
4
Past a limit on memory, disk space or size, or stopped before there was an answer.
.SH SIGNALS
SIGINT, SIGTERM and SIGUSR1 end a solve with the best answer so far.
So do SIGHUP, SIGUSR2 and SIGXCPU, unless they were ignored at the start, as under nohup.
.SH EXAMPLES
.nf
orbweave generate grid \-\-rows 99 \-\-columns 99 \-\-terminals 50 >city.stp
orbweave steiner city.stp \-\-output tree.json
orbweave verify city.stp tree.json
.fi
.SH SEE ALSO
The manual in share/doc/orbweave, under the same prefix as this page.
)";

std::string roff(std::string_view text) {
  std::string escaped = "\\&";  // A point or an apostrophe at the start of a line is a request.
  for (const char c : text) {
    if (c == '-') escaped += '\\';
    escaped += c == '\\' ? "\\e" : c == '\n' ? "\n\\&" : std::string(1, c);
  }
  return escaped;
}

void write_man_section(io::Output& out, const std::string& words, const Command& command) {
  std::string usage = words;
  for (const Argument& argument : command.arguments) {
    if (!argument.is_option()) usage.append(" ").append(argument.name);
  }
  out.put(".SS ", roff(usage), '\n', roff(command.summary), ".\n");
  for (const Argument& argument : command.arguments) {
    out.put(".TP\n\\fB", roff(argument.name), "\\fR");
    if (argument.is_option()) out.put(" \\fI", roff(argument.value.placeholder), "\\fR");
    out.put('\n', roff(argument.help), ".\n");
  }
  if (!command.epilogue.empty()) out.put(".PP\n.nf\n", roff(command.epilogue), "\n.fi\n");
}

}  // namespace

void write_man_page(io::Output& out, const Program& program) {
  out.put(
      ".TH ORBWEAVE 1 \"\" \"Orbweave ", version(), "\"\n.ad l\n.nh\n.SH NAME\n", program.name,
      " \\- network design with weighted vertices\n.SH SYNOPSIS\n.B ", program.name,
      "\n.I COMMAND\n.RI [ ARGUMENTS ]\n.SH DESCRIPTION\n", roff(program.summary),
      "\nEach answer is verified, and has a lower bound and any factor that its run has proven.\n"
      ".SH COMMANDS\n");
  for (const Command& command : program.commands) write_man_section(out, command.name, command);
  for (const CommandFamily& family : program.families) {
    for (const Command& kind : family.kinds)
      write_man_section(out, family.name + ' ' + kind.name, kind);
  }
  out.write(kManPageEnd);
}

}  // namespace orbweave::cli
