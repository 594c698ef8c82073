// A step of the build: `orbweave_manual MAN_PAGE COMPLETION` writes those two files.
#include "cli/commands.hpp"
#include "cli/manual/writers.hpp"
#include "cli/program.hpp"
#include "io/bytes/output_file.hpp"

int main(int argc, char** argv) {
  namespace cli = orbweave::cli;
  return cli::run_program([&](cli::Supervisor&) {
    if (argc != 3) throw orbweave::InputError("usage: orbweave_manual MAN_PAGE COMPLETION");
    for (const auto& [name, write] : {std::pair(argv[1], &cli::write_man_page),
                                      std::pair(argv[2], &cli::write_bash_completion)}) {
      orbweave::io::OutputFile out(name);
      write(out, cli::orbweave_program());
      out.commit();
    }
  });
}
