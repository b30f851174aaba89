#include <csignal>
#include <variant>

#include "arguments.hpp"
#include "console.hpp"
#include "output_files.hpp"

namespace fixdim::cli {
namespace {

Exit run(const Arguments& arguments) {
  return reporting_errors(arguments.file, [&] {
    check_output_paths(arguments);
    return arguments.command(arguments);
  });
}

}  // namespace
}  // namespace fixdim::cli

int main(int argc, char** argv) {
  using fixdim::cli::Exit;
  std::signal(SIGXFSZ, SIG_IGN);  // A file that outgrows its quota is then an ordinary failed write.

  return static_cast<int>(fixdim::cli::reporting_errors("", [&] {
    const auto parsed = fixdim::cli::parse_arguments(argc, argv);
    const auto* arguments = std::get_if<fixdim::cli::Arguments>(&parsed);
    const Exit status = arguments != nullptr ? fixdim::cli::run(*arguments) : std::get<Exit>(parsed);
    fixdim::cli::flush_standard_output();
    return status;
  }));
}
