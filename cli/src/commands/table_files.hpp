/// The form that a table takes in the file that `--output` names.
#pragma once

#include <filesystem>

#include "arguments/arguments.hpp"
#include "commands/output_files.hpp"
#include "fixdim/io/format.hpp"

namespace fixdim::cli {

inline bool output_is_json(const Arguments& arguments) { return io::format_of(arguments.output) == io::Format::json; }

/// Call it once, when the table is written: it tells of a name that promises something else.
inline char output_separator(const Arguments& arguments) {
  notice_if_misnamed(arguments.output, "CSV", {".csv", ".tsv", ".txt"});
  const std::filesystem::path extension = std::filesystem::path(arguments.output).extension();
  return extension == ".tsv" || extension == ".TSV" ? '\t' : ',';
}

}  // namespace fixdim::cli
