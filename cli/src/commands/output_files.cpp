#include "commands/output_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <system_error>

#include "commands/descriptors.hpp"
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
  return fs::is_other(fs::status(path, absent));
}

mode_t mode_for(const fs::path& target) {
  struct stat existing{};
  if (::stat(target.c_str(), &existing) == 0) return existing.st_mode & ACCESSPERMS;
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return DEFFILEMODE & ~mask;
}

/// Owns the result of a call that opens a file.
class OpenFile {
 public:
  OpenFile(int descriptor, const std::string& path) : descriptor_(descriptor) {
    if (descriptor < 0) fail_to_write(path);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { ::close(descriptor_); }

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

void write_or_fail(int descriptor, const std::string& path, const std::function<void(std::ostream&)>& content) {
  if (const int error = write_to(descriptor, content); error != 0) fail_to_write(path, error);
}

/// A held signal waits, and the write that raised it fails.
void hold_pipe_signal(bool hold) {
  sigset_t pipe;
  ::sigemptyset(&pipe);
  ::sigaddset(&pipe, SIGPIPE);
  ::pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &pipe, nullptr);
}

bool a_pipe_has_closed() {
  sigset_t waiting;
  return ::sigpending(&waiting) == 0 && ::sigismember(&waiting, SIGPIPE) == 1;
}

/// Lets a reader that has left pass.
void flush_unless_closed() {
  if (!std::cout.flush() && !a_pipe_has_closed()) flush_standard_output();
}

bool is_named(const std::string& path, std::initializer_list<std::string_view> extensions) {
  std::string extension = fs::path(path).extension().string();
  for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::ranges::find(extensions, extension) != extensions.end();
}

bool is_named_packed(const std::string& path) {
  return is_named(path, {".gz", ".svgz", ".bz2", ".xz", ".zst", ".zip"});
}

void notice_if_named_packed(const std::string& path) {
  if (!is_named_packed(path)) return;
  print_notice(path + ": written as plain text, whatever its name says; to pack it, write to - and pipe it to gzip");
}

std::string_view advice_on_converting(const std::string& path) {
  if (is_named(path, {".png", ".pdf", ".eps", ".ps", ".jpg", ".jpeg"})) {
    return "; name a plot .svg, and convert it with rsvg-convert or Inkscape";
  }
  return is_named(path, {".xls", ".xlsx", ".ods"}) ? "; name a table .csv, which spreadsheets open" : "";
}

void check_not_in_use(const std::string& output, const std::string& other) {
  if (output.empty() || output == "-" || other.empty() || is_stream(output)) return;
  if (other == "-" ? is_open_on(STDIN_FILENO, output) : resolved(other) == resolved(output)) {
    throw InvalidInput(output + ": this run already uses that file; write to another");
  }
}

void check_writable(const std::string& path) {
  if (path.empty() || path == "-") return;
  if (const std::optional<int> descriptor = descriptor_behind(path)) {
    const int flags = ::fcntl(*descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail_to_write(path, EBADF);
  } else if (!is_stream(path)) {
    const fs::path target = resolved(path);
    std::error_code absent;
    if (fs::is_directory(target, absent)) fail_to_write(path, EISDIR);
    if (::access(target.parent_path().c_str(), W_OK) != 0) fail_to_write(path);
    if (fs::exists(target, absent) && ::access(target.c_str(), W_OK) != 0) fail_to_write(path);
  }
}

}  // namespace

Arguments guard_output_paths(Arguments arguments) {
  const std::string& output = arguments.output;
  const std::string& plot = arguments.plot;
  if (output.empty() && plot.empty()) return arguments;
  if (arguments.files.size() > 1) throw InvalidInput("--output and --plot take one instance at a time");
  if (output == "-" && plot == "-") throw InvalidInput("only one of --output and --plot can be standard output");

  const auto guard = [output, plot](const std::string& input) {
    check_not_in_use(output, input);
    check_not_in_use(plot, input);
  };
  std::ranges::for_each(arguments.files, guard);
  guard(arguments.file);
  arguments.reading.on_open = guard;
  if (output != "-" && !plot.empty() && !descriptor_behind(plot)) check_not_in_use(plot, output);

  check_writable(output);
  check_writable(plot);
  notice_if_named_packed(output);
  notice_if_named_packed(plot);
  notice_if_misnamed(plot, "SVG", {".svg"});
  hold_pipe_signal(true);
  return arguments;
}

void notice_if_misnamed(const std::string& path, std::string_view format,
                        std::initializer_list<std::string_view> extensions) {
  if (fs::path(path).has_extension() && !is_named(path, extensions) && !is_named_packed(path)) {
    print_notice(fmt::format("{}: written as {}, whatever its name says{}", path, format, advice_on_converting(path)));
  }
}

bool writes_to_standard_output(const Arguments& arguments) { return arguments.output == "-" || arguments.plot == "-"; }

OutputFiles::~OutputFiles() {
  std::error_code ignored;
  for (const Staged& file : staged_) fs::remove(file.draft, ignored);
}

void OutputFiles::write(const std::string& path, const std::function<void(std::ostream&)>& content) {
  if (path.empty()) return;
  const std::optional<int> descriptor = path == "-" ? STDOUT_FILENO : descriptor_behind(path);
  if (descriptor == STDOUT_FILENO) return content(std::cout);
  if (descriptor || is_stream(path)) {
    flush_unless_closed();
    if (descriptor) return write_or_fail(*descriptor, path, content);
    return write_or_fail(OpenFile(::open(path.c_str(), O_WRONLY | O_APPEND), path).descriptor(), path, content);
  }

  const fs::path target = resolved(path);
  if (!may_replace_ && fs::exists(target))
    return print_notice(path + ": kept as it was, since the solve did not finish");

  // Dying here would leave the draft behind.
  const Activity activity("writing", Activity::OnInterrupt::request_stop);
  std::string draft = (target.parent_path() / ".fixdim-XXXXXX").string();
  const OpenFile file(::mkstemp(draft.data()), path);
  staged_.push_back({draft, target});
  write_or_fail(file.descriptor(), path, content);
  ::fchmod(file.descriptor(), mode_for(target));  // Some file systems have no modes.
  if (::fsync(file.descriptor()) != 0 && errno != EINVAL) fail_to_write(path);
}

void OutputFiles::commit() {
  flush_unless_closed();
  for (; !staged_.empty(); staged_.pop_back()) {
    const auto& [draft, target] = staged_.back();
    if (::rename(draft.c_str(), target.c_str()) != 0) fail_to_write(target.string());
  }
}

void flush_standard_output() {
  const bool arrived = !std::cout.flush().fail();
  const int error = a_pipe_has_closed() ? EPIPE : errno;
  hold_pipe_signal(false);
  if (arrived) return;
  std::cout.clear();  // So that one failure is reported once.
  fail_to_write("standard output", error);
}

}  // namespace fixdim::cli
