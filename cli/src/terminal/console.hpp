/// Standard error: notices, errors and the progress line.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "fixdim/error.hpp"
#include "terminal/exit_status.hpp"

namespace fixdim::cli {

/// A path as reports and messages show it.
std::string shown_path(const std::string& path);

/// Calls a library, whose refusals know no file, on the data of this one.
template <class Call>
auto on_file(const std::string& path, Call call) {
  try {
    return call();
  } catch (const InvalidInput& error) {
    throw InvalidInput(shown_path(path) + ": " + error.what());
  }
}

void print_notice(std::string_view remark);
void print_error(std::string_view cause);

bool can_show_progress();

/// Replaces the progress line. An empty text removes it.
void print_progress(std::string_view text);

/// Does the work on one file, and turns whatever it throws into an error message.
Exit reporting_errors(const std::string& path, const std::function<Exit()>& work);

}  // namespace fixdim::cli
