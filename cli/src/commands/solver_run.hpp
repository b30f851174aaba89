#pragma once

#include <algorithm>
#include <chrono>
#include <string>
#include <utility>

#include "fixdim/bilevel/options.hpp"
#include "fixdim/error.hpp"
#include "terminal/activity.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {

/// Calls a library, whose refusals know no file, on the data of this one.
template <class Call>
auto on_file(const std::string& path, Call call) {
  try {
    return call();
  } catch (const InvalidInput& error) {
    throw InvalidInput(shown_path(path) + ": " + error.what());
  }
}

/// The solver calls for one file. They share a clock and a time limit, show progress, and stop on Ctrl-C.
class SolverRun {
 public:
  SolverRun(std::string path, bilevel::Options options) : path_(std::move(path)), options_(std::move(options)) {}

  /// Returns `call(options)`.
  template <class Call>
  auto operator()(Call call) {
    Activity activity("solving", Activity::OnInterrupt::request_stop);
    bilevel::Options options = options_;
    options.stop = activity.stop_token();
    options.on_progress = [&](const bilevel::Progress& progress) { activity.advance(progress); };
    if (options.time_limit) *options.time_limit -= std::min(elapsed_, *options.time_limit);

    const auto start = std::chrono::steady_clock::now();
    auto result = on_file(path_, [&] { return call(options); });
    elapsed_ += std::chrono::steady_clock::now() - start;
    return result;
  }

  double seconds() const { return elapsed_.count(); }

 private:
  std::string path_;
  bilevel::Options options_;
  std::chrono::duration<double> elapsed_{};
};

}  // namespace fixdim::cli
