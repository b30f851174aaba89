#include "fixdim/io/generate.hpp"

#include "commands.hpp"
#include "fixdim/io/write.hpp"
#include "output_files.hpp"

namespace fixdim::cli {

Exit run_generate(const Arguments& arguments) {
  if (arguments.output.ends_with(".gz")) throw InvalidInput("generate writes plain text; pipe it through gzip");
  const io::Format format =
      arguments.reading.format.value_or(io::format_of(arguments.output).value_or(io::Format::json));
  const io::InstanceData instance = io::generate(arguments.recipe);

  OutputFiles files(Exit::answer);
  files.write(arguments.output.empty() ? "-" : arguments.output,
              [&](std::ostream& out) { io::write_instance(out, instance, format); });
  files.commit();
  return Exit::answer;
}

}  // namespace fixdim::cli
