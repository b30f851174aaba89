#include <csignal>
#include <optional>

#include "commands/commands.hpp"
#include "commands/output_files.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {
namespace {

Exit run(int count, const char* const* words) {
  CommandLine line;
  declare_solve(line);
  declare_lp(line);
  declare_fit(line);
  declare_polytope(line);
  declare_verify(line);
  declare_sweep(line);
  declare_evaluate(line);
  declare_generate(line);
  if (const std::optional<Exit> early = line.parse(count, words)) return *early;

  const Arguments& arguments = line.arguments();
  return reporting_errors(arguments.file, [&] { return arguments.command(guard_output_paths(arguments)); });
}

}  // namespace
}  // namespace fixdim::cli

int main(int argc, char** argv) {
  using fixdim::cli::Exit;
  std::signal(SIGXFSZ, SIG_IGN);  // A file that outgrows its quota is then an ordinary failed write.

  return static_cast<int>(fixdim::cli::reporting_errors("", [&] {
    const Exit status = fixdim::cli::run(argc, argv);
    fixdim::cli::flush_standard_output();
    return status;
  }));
}
