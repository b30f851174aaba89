#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "arguments/arguments.hpp"

namespace fixdim::cli {

/// Refuses `--output` and `--plot` before any work is done, if they cannot be written or would replace an input.
///
/// Returns the arguments with a guard for the inputs that a reader finds by itself. From here until
/// `flush_standard_output`, a closed pipe cannot end the process before its files are in place.
Arguments guard_output_paths(Arguments arguments);

/// Says what a file is written as, if its name has an extension that is none of these. They are in lower case.
void notice_if_misnamed(const std::string& path, std::string_view format,
                        std::initializer_list<std::string_view> extensions);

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

/// Throws if anything that was printed did not arrive. A closed pipe ends the process quietly, as is usual.
void flush_standard_output();

}  // namespace fixdim::cli
