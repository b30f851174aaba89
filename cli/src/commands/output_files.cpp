#include "commands/output_files.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <system_error>

#include "terminal/activity.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error = errno) {
  const std::string cause = std::generic_category().message(error != 0 ? error : EIO);
  throw std::runtime_error(fmt::format("{}: cannot be written: {}", path, cause));
}

/// Where the path's links lead, so that a link stays a link.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : target;
}

/// A device or a pipe cannot be replaced, and has no content to protect.
bool is_stream(const std::string& path) {
  std::error_code absent;
  return fs::is_other(fs::status(path, absent)) || path == "/dev/stdout" || path == "/dev/stderr";
}

mode_t mode_for(const fs::path& target) {
  struct stat existing{};
  if (::stat(target.c_str(), &existing) == 0) return existing.st_mode & ACCESSPERMS;
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return DEFFILEMODE & ~mask;
}

void write_file(const fs::path& file, const std::string& shown, const std::function<void(std::ostream&)>& content) {
  std::ofstream out(file, std::ios::binary | std::ios::app);
  if (out) content(out);
  if (out) out.close();
  if (!out) fail_to_write(shown);
}

void check_output_path(const std::string& path, const std::vector<std::string>& others) {
  if (path.empty() || path == "-" || is_stream(path)) return;
  const fs::path target = resolved(path);
  for (const std::string& other : others) {
    if (!other.empty() && other != "-" && resolved(other) == target) {
      throw InvalidInput(path + ": this run already uses that file; write to another");
    }
  }
  std::error_code absent;
  if (fs::is_directory(target, absent)) fail_to_write(path, EISDIR);
  if (::access(target.parent_path().c_str(), W_OK) != 0) fail_to_write(path);
  if (fs::exists(target, absent) && ::access(target.c_str(), W_OK) != 0) fail_to_write(path);
}

}  // namespace

void check_output_paths(const Arguments& arguments) {
  const bool writes = !arguments.output.empty() || !arguments.plot.empty();
  if (writes && arguments.files.size() > 1) throw InvalidInput("--output and --plot take one instance at a time");
  if (arguments.output == "-" && arguments.plot == "-") {
    throw InvalidInput("only one of --output and --plot can be standard output");
  }
  std::vector<std::string> used = arguments.files;
  used.insert(used.end(), {arguments.file, arguments.reading.auxiliary_path.value_or("")});
  check_output_path(arguments.output, used);
  used.push_back(arguments.output);
  check_output_path(arguments.plot, used);
}

bool writes_to_standard_output(const Arguments& arguments) { return arguments.output == "-" || arguments.plot == "-"; }

OutputFiles::~OutputFiles() {
  std::error_code ignored;
  for (const Staged& file : staged_) fs::remove(file.draft, ignored);
}

void OutputFiles::write(const std::string& path, const std::function<void(std::ostream&)>& content) {
  if (path.empty()) return;
  if (path == "-") return content(std::cout);
  if (is_stream(path)) {
    flush_standard_output();
    return write_file(path, path, content);
  }

  const fs::path target = resolved(path);
  if (!may_replace_ && fs::exists(target))
    return print_notice(path + ": kept as it was, since the solve did not finish");

  // Dying here would leave the draft behind.
  const Activity activity("writing", Activity::OnInterrupt::request_stop);
  std::string draft = (target.parent_path() / ".fixdim-XXXXXX").string();
  const int descriptor = ::mkstemp(draft.data());
  if (descriptor < 0) fail_to_write(path);
  const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor, [](const int* open) { ::close(*open); });
  staged_.push_back({draft, target});
  write_file(draft, path, content);
  ::fchmod(descriptor, mode_for(target));  // Some file systems have no modes.
  if (::fsync(descriptor) != 0 && errno != EINVAL) fail_to_write(path);
}

void OutputFiles::commit() {
  flush_standard_output();
  for (; !staged_.empty(); staged_.pop_back()) {
    const auto& [draft, target] = staged_.back();
    if (::rename(draft.c_str(), target.c_str()) != 0) fail_to_write(target.string());
  }
}

void flush_standard_output() {
  if (std::cout.flush()) return;
  const int error = errno;
  std::cout.clear();  // So that one failure is reported once.
  fail_to_write("standard output", error);
}

}  // namespace fixdim::cli
