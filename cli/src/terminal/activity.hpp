#pragma once

#include <atomic>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <future>
#include <mutex>
#include <string>
#include <thread>

#include "fixdim/bilevel/options.hpp"

namespace fixdim::cli {

/// A stretch of work. After its first second it shows its progress, if standard error is a terminal.
class Activity {
 public:
  enum class OnInterrupt : std::uint8_t {
    die,
    request_stop,  ///< The first Ctrl-C sets `stop_token()`. The second ends the process.
  };

  explicit Activity(std::string label, OnInterrupt on_interrupt = OnInterrupt::die);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

  StopToken stop_token() const { return stop_.get_token(); }

  void advance(const bilevel::Progress& progress);

  /// Words to show beside the time, such as the best value so far.
  void remark(std::string text);

  /// Whether any activity has caught a Ctrl-C.
  static bool interrupted();

 private:
  void watch(const std::future<void>& finished);

  std::string label_;
  OnInterrupt on_interrupt_;
  struct sigaction previous_action_{};
  StopSource stop_;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::size_t> total_ = 0;
  std::mutex remark_lock_;
  std::string remark_;
  std::promise<void> finish_;
  std::thread watcher_;
};

}  // namespace fixdim::cli
