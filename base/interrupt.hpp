#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <optional>
#include <utility>

#include "fixdim/error.hpp"
#include "fixdim/status.hpp"
#include "fixdim/stop.hpp"

namespace fixdim {

/// Unwinds a solve that met a limit. The public entry points turn it into a status.
struct Interrupted {
  Status status;
};

/// A time limit that runs from construction, and a stop token.
class Interrupt {
 public:
  using Seconds = std::chrono::duration<double>;

  Interrupt(std::optional<Seconds> limit, StopToken stop) : limit_(limit), stop_(std::move(stop)) {
    if (!limit_) return;
    if (std::isnan(limit_->count())) throw InvalidInput("time_limit: NaN is not a number");
    start_ = std::chrono::steady_clock::now();
  }

  /// What is left of the time limit.
  std::optional<Seconds> remaining() const {
    if (!limit_) return std::nullopt;
    return std::max<Seconds>(Seconds(0), *limit_ - (std::chrono::steady_clock::now() - start_));
  }

  /// Throws `Interrupted` when the solve must end.
  void check() const {
    if (stop_.stop_requested()) throw Interrupted{Status::stopped};
    if (limit_ && remaining() == Seconds(0)) throw Interrupted{Status::time_limit};
  }

 private:
  std::optional<Seconds> limit_;
  StopToken stop_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace fixdim
