#include "terminal/activity.hpp"

#include <fmt/format.h>

#include <chrono>
#include <utility>

#include "terminal/console.hpp"

namespace fixdim::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto quiet_time = 1s;
constexpr auto tick = 50ms;

/// A signal handler may set a flag but not request a stop, so the watcher thread passes it on.
std::atomic<bool> caught_interrupt = false;

void on_interrupt_signal(int /*signal*/) { caught_interrupt = true; }

}  // namespace

Activity::Activity(std::string label, OnInterrupt on_interrupt)
    : label_(std::move(label)), on_interrupt_(on_interrupt) {
  if (on_interrupt_ == OnInterrupt::request_stop || can_show_progress()) {
    watcher_ = std::thread([this, finished = finish_.get_future()] { watch(finished); });
  }
  if (on_interrupt_ == OnInterrupt::request_stop) {
    struct sigaction action{};
    action.sa_handler = on_interrupt_signal;
    action.sa_flags = SA_RESTART;
    ::sigaction(SIGINT, &action, &previous_action_);
  }
}

Activity::~Activity() {
  if (on_interrupt_ == OnInterrupt::request_stop) ::sigaction(SIGINT, &previous_action_, nullptr);
  finish_.set_value();
  if (watcher_.joinable()) watcher_.join();
}

void Activity::advance(const bilevel::Progress& progress) {
  done_.store(progress.done, std::memory_order_relaxed);
  total_.store(progress.total, std::memory_order_relaxed);
}

void Activity::remark(std::string text) {
  const std::scoped_lock lock(remark_lock_);
  remark_ = std::move(text);
}

bool Activity::interrupted() { return caught_interrupt; }

void Activity::watch(const std::future<void>& finished) {
  const auto start = std::chrono::steady_clock::now();
  std::string shown;
  while (finished.wait_for(tick) == std::future_status::timeout) {
    if (caught_interrupt && on_interrupt_ == OnInterrupt::request_stop && stop_.request_stop()) {
      std::signal(SIGINT, SIG_DFL);
    }
    const auto elapsed = std::chrono::floor<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
    if (elapsed < quiet_time || !can_show_progress()) continue;

    const std::size_t total = total_;
    const std::string share = total > 0 ? fmt::format("{}%, ", 100 * done_ / total) : "";
    std::string line = fmt::format("{}: {}{} s", stop_.stop_requested() ? "stopping" : label_, share, elapsed.count());
    if (const std::scoped_lock lock(remark_lock_); !remark_.empty()) line += "; " + remark_;
    if (line != shown) print_progress(shown = std::move(line));
  }
  if (!shown.empty()) print_progress("");
}

}  // namespace fixdim::cli
