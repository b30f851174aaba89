#include "terminal/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <exception>
#include <mutex>
#include <new>

#include "fixdim/io/escape.hpp"

namespace fixdim::cli {
namespace {

/// Writes over the progress line, if one is showing. A text with no line end becomes the new progress line.
void write(const std::string& text) {
  static std::mutex mutex;
  static std::size_t progress_length = 0;

  const std::lock_guard lock(mutex);
  const std::string erase = progress_length > 0 ? fmt::format("\r{:{}}\r", "", progress_length) : "";
  std::fputs((erase + text).c_str(), stderr);
  progress_length = text.ends_with('\n') ? 0 : text.size();
}

}  // namespace

std::string shown_path(const std::string& path) { return path == "-" ? "standard input" : io::printable(path); }

void print_notice(std::string_view remark) { write(fmt::format("fixdim: notice: {}\n", io::printable(remark))); }

void print_error(std::string_view cause) { write(fmt::format("fixdim: error: {}\n", io::printable(cause))); }

bool can_show_progress() { return ::isatty(STDERR_FILENO) == 1; }

void print_progress(std::string_view text) { write(std::string(text)); }

Exit reporting_errors(const std::string& path, const std::function<Exit()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    print_error(path.empty() ? "out of memory" : shown_path(path) + ": out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return Exit::error;
}

}  // namespace fixdim::cli
