#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/whole.hpp"
#include "fixdim/io/instance.hpp"
#include "report/wording.hpp"
#include "terminal/activity.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {

/// The solver calls for one file. They share a clock and a time limit, show progress, and stop on Ctrl-C.
class SolverRun {
 public:
  SolverRun(std::string path, bilevel::Options options) : path_(std::move(path)), options_(std::move(options)) {}

  /// Returns `call(options)`.
  template <class Call>
  auto operator()(Call call) {
    return watched(options_, [&](bilevel::Options& options, Activity& activity) {
      options.on_progress = [&](const bilevel::Progress& progress) { activity.advance(progress); };
      return call(options);
    });
  }

  /// The same with the options for whole items.
  template <class Call>
  auto whole(const io::InstanceData& instance, std::optional<std::size_t> memory_limit, Call call) {
    const bilevel::WholeOptions limits{.memory_limit = memory_limit.value_or(knapsack::default_memory_limit)};
    return watched(limits, [&](bilevel::WholeOptions& options, Activity& activity) {
      options.on_progress = [&](const bilevel::WholeProgress& progress) {
        activity.advance(progress.budgets);
        activity.remark(fmt::format("best plan {}, bound {}", shown(instance.stated(progress.objective)),
                                    shown(instance.stated(progress.bound))));
      };
      return call(options);
    });
  }

  double seconds() const { return elapsed_.count(); }

 private:
  template <class Options, class Call>
  auto watched(Options options, Call call) -> decltype(call(options, std::declval<Activity&>())) {
    Activity activity("solving", Activity::OnInterrupt::request_stop);
    options.stop = activity.stop_token();
    if (options_.time_limit) options.time_limit = *options_.time_limit - std::min(elapsed_, *options_.time_limit);

    const auto start = std::chrono::steady_clock::now();
    auto result = on_file(path_, [&] { return call(options, activity); });
    elapsed_ += std::chrono::steady_clock::now() - start;
    return result;
  }

  std::string path_;
  bilevel::Options options_;
  std::chrono::duration<double> elapsed_{};
};

}  // namespace fixdim::cli
