/// Stopping a solve from another thread.
#pragma once

#include <version>

// Before version 20, libc++ hides <stop_token> behind a flag. Our types must not change with that flag.
#if defined(__cpp_lib_jthread) && !(defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 200000)

#include <stop_token>

namespace fixdim {

using StopToken = std::stop_token;
using StopSource = std::stop_source;

}  // namespace fixdim

#else

#include <atomic>
#include <functional>
#include <memory>
#include <utility>

namespace fixdim {

/// The part of `std::stop_token` that a solve uses. It can also wrap one.
class StopToken {
 public:
  StopToken() = default;

  template <class Token>
    requires requires(const Token& token) { token.stop_requested(); }
  StopToken(Token token) : requested_([token = std::move(token)] { return token.stop_requested(); }) {}

  bool stop_possible() const { return static_cast<bool>(requested_); }
  bool stop_requested() const { return requested_ && requested_(); }

 private:
  std::function<bool()> requested_{};
};

/// The same for `std::stop_source`. Copies share one request.
class StopSource {
 public:
  /// Returns whether this was the first request.
  bool request_stop() const { return !requested_->exchange(true); }
  bool stop_requested() const { return *requested_; }
  StopToken get_token() const { return *this; }

 private:
  std::shared_ptr<std::atomic<bool> > requested_ = std::make_shared<std::atomic<bool> >(false);
};

}  // namespace fixdim

#endif
