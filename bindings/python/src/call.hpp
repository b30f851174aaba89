/// One call from Python: its arguments in, the solve without the GIL but open to Ctrl-C, and its result out.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "fixdim/stop.hpp"
#include "gil.hpp"
#include "shared_records.hpp"

namespace fixdim::python {

enum class Length : std::uint8_t {
  instant,  ///< Sure to end soon, and likely sooner than another thread could take the GIL.
  brief,    ///< Expected to end well within `Call::longest_unwatched`.
  any,
};

/// For a solve in doubles that makes a few passes over a matrix of this shape.
Length length_for(std::size_t rows, std::size_t columns);

/// The solution that a solver owns, with no copy. The solver writes it anew in each solve.
template <class Solution>
Solution moved_out(const Solution& solution) {
  return std::move(const_cast<Solution&>(solution));
}

/// False where the result shows that it is complete. A variant holds an answer, or else a limit.
template <class Result>
bool cut_short(const Result& result) {
  if constexpr (requires { result.status; }) {
    return result.status == Status::time_limit;
  } else if constexpr (requires { result.front().status; }) {
    return std::ranges::any_of(result, [](const auto& part) { return cut_short(part); });
  } else if constexpr (requires { result.index(); }) {
    return result.index() != 0;
  } else {
    return true;
  }
}

class Call {
 public:
  Call() = default;

  /// The dict must be the call's own, so that no other thread changes it.
  explicit Call(const nb::dict& keywords);

  Argument argument(nb::handle value, const char* name) { return {value, name, copies_}; }

  /// The keyword's value; None if it was left out, or taken before.
  Argument take(const char* name) {
    const auto found = std::ranges::find(keywords_, std::string_view(name), &Keyword::name);
    if (found == keywords_.end()) return argument(Py_None, name);
    const nb::handle value = found->value;
    keywords_.erase(found);
    return argument(value, name);
  }

  /// The keyword `exact`; without it, whether the values hold a `Fraction`.
  bool exact(const nb::tuple& values);

  /// The keyword `tolerance`, or the checkers' default.
  double tolerance();

  /// Refuses exact mode for what takes only doubles, rather than round the values in silence.
  void require_doubles(const nb::tuple& values, const char* taker);

  void refuse_other_keywords() const;

  /// A struct from one value for each field, in order. Past the required fields, None leaves the default.
  template <Record T>
  T from_values(const nb::tuple& values) {
    if (values.size() < field_count<T>) throw nb::type_error("a field has no value");
    T record;
    for_each_field<T>([&](const auto& field, std::size_t index) {
      const nb::handle value = values[index];
      if (index < Described<T>::required || !value.is_none()) read(argument(value, field.name), record.*field.member);
    });
    return record;
  }

  /// A struct from the keywords that are left, which must all be its fields. None leaves a field's default.
  template <Record Options>
  Options options() {
    Options options;
    if (keywords_.empty()) return options;
    for_each_field<Options>([&](const auto& field, std::size_t) {
      if (const Argument given = take(field.name); !given.value.is_none()) read(given, options.*field.member);
    });
    if constexpr (requires { options.stop; }) watch_event(take("stop"));
    if constexpr (requires { options.on_progress; }) relay(take("on_progress"), options.on_progress);
    refuse_other_keywords();
    return options;
  }

  /// Returns `solve(options)`. After Ctrl-C, a search's best plan and bound are the exception's `solution`.
  template <class Options, class Solve>
  nb::object run(Options options, Length length, const Solve& solve) {
    const bool may_go_unwatched = !event_.is_valid() && !report_progress_;
    if (length == Length::instant && may_go_unwatched) return to_python(solve(options));

    std::optional<decltype(solve(options))> result;
    const auto work = [&] { result.emplace(solve(options)); };
    const auto given_limit = options.time_limit;
    if (length == Length::brief && may_go_unwatched && !(given_limit > longest_unwatched)) {
      options.time_limit = given_limit.value_or(longest_unwatched);
      without_gil(work);
      if (given_limit || !cut_short(*result)) return to_python(std::move(*result));
      options.time_limit.reset();
    }
    auto error = run_watched(std::cref(work), options.stop);
    if (!error) return to_python(std::move(*result));
    if constexpr (requires { result->bound; }) {
      if (result && error->matches(PyExc_KeyboardInterrupt)) {
        error->value().attr("solution") = to_python(std::move(*result));
      }
    }
    throw std::move(*error);
  }

 private:
  using Work = std::function<void()>;

  /// How long Ctrl-C may go unheard. A new thread takes longer to start than a small solve, and has to fault in its
  /// memory, so a brief solve gets this much time on the caller's thread first.
  static constexpr std::chrono::duration<double> longest_unwatched{0.25};

  /// Runs the work on a thread of its own, since only the caller's thread can run Python's signal handlers.
  ///
  /// Meanwhile this thread runs those and the progress callback. If one raises, the work is stopped through its token,
  /// and the error is returned once it has ended. Otherwise what the work throws is rethrown.
  std::optional<nb::python_error> run_watched(const Work& work, StopToken& token) const;

  void watch_event(const Argument& event);

  /// The solver's threads only leave their latest progress, so Python code runs on the caller's thread alone.
  template <class Progress>
  void relay(const Argument& callback, std::function<void(const Progress&)>& on_progress) {
    if (callback.value.is_none()) return;
    if (PyCallable_Check(callback.value.ptr()) == 0) callback.wrong_type("callable");
    const auto latest = std::make_shared<std::optional<Progress>>();
    on_progress = [this, latest](const Progress& progress) {
      const std::scoped_lock lock(progress_lock_);
      *latest = progress;
    };
    report_progress_ = [this, latest, function = callback.value] {
      std::unique_lock lock(progress_lock_);
      const std::optional<Progress> progress = std::exchange(*latest, std::nullopt);
      lock.unlock();
      if (progress) function(to_python(*progress));
    };
  }

  void relay(const Argument& callback, std::function<void(std::size_t, std::size_t)>& on_progress);

  struct Keyword {
    std::string_view name;
    nb::handle value;
  };

  boost::container::small_vector<Keyword, 4> keywords_;  ///< Those not yet taken.
  Copies copies_;
  nb::handle event_;
  Work report_progress_;
  std::mutex progress_lock_;
};

}  // namespace fixdim::python
