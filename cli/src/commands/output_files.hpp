#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "arguments/arguments.hpp"

namespace fixdim::cli {

/// Refuses `--output` and `--plot` before any work is done, if they cannot be written or would replace an input.
void check_output_paths(const Arguments& arguments);

/// Whether a file goes to standard output, so that the report must stay out of it.
bool writes_to_standard_output(const Arguments& arguments);

/// Writes each file beside its place, and moves them all there once every one is whole.
///
/// So a failed run leaves existing files as they were. Failures throw, with the path and the cause.
class OutputFiles {
 public:
  /// What an unfinished solve found is worth writing, but not over an existing file.
  explicit OutputFiles(Exit outcome) : may_replace_(outcome == Exit::answer) {}
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;
  ~OutputFiles();

  /// An empty path writes nothing, and "-" is standard output.
  void write(const std::string& path, const std::function<void(std::ostream&)>& content);

  void commit();

 private:
  struct Staged {
    std::filesystem::path draft;
    std::filesystem::path target;
  };

  bool may_replace_;
  std::vector<Staged> staged_;
};

/// Throws if anything that was printed did not arrive.
void flush_standard_output();

}  // namespace fixdim::cli
