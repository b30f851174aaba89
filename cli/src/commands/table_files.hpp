/// The form that a table takes in the file that `--output` names.
#pragma once

#include <filesystem>

#include "arguments/arguments.hpp"
#include "fixdim/io/format.hpp"

namespace fixdim::cli {

inline bool output_is_json(const Arguments& arguments) { return io::format_of(arguments.output) == io::Format::json; }

inline char output_separator(const Arguments& arguments) {
  const std::filesystem::path extension = std::filesystem::path(arguments.output).extension();
  return extension == ".tsv" || extension == ".TSV" ? '\t' : ',';
}

}  // namespace fixdim::cli
