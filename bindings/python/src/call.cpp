#include "call.hpp"

#include <algorithm>
#include <future>
#include <string>

namespace fixdim::python {
namespace {

constexpr std::chrono::milliseconds poll_interval{20};

}  // namespace

Length length_for(std::size_t rows, std::size_t columns) {
  const auto dimension = static_cast<double>(std::min(rows, columns));
  return dimension * dimension * static_cast<double>(std::max(rows, columns)) < 2e7 ? Length::brief : Length::any;
}

Call::Call(const nb::dict& keywords) {
  PyObject* name = nullptr;
  PyObject* value = nullptr;
  for (Py_ssize_t position = 0; PyDict_Next(keywords.ptr(), &position, &name, &value) != 0;) {
    Py_ssize_t length = 0;
    const char* const text = PyUnicode_AsUTF8AndSize(name, &length);
    if (text == nullptr) throw nb::python_error();
    keywords_.push_back({std::string_view(text, static_cast<std::size_t>(length)), value});
  }
}

bool Call::exact(const nb::tuple& values) {
  const Argument wish = take("exact");
  return wish.value.is_none() ? holds_fraction(values) : read_as<bool>(wish);
}

double Call::tolerance() {
  return read_as<std::optional<double>>(take("tolerance")).value_or(default_verify_tolerance);
}

void Call::require_doubles(const nb::tuple& values, const char* taker) {
  if (exact(values)) throw InvalidInput(std::string("exact: ") + taker + " floats, not Fractions");
}

void Call::refuse_other_keywords() const {
  if (keywords_.empty()) return;
  throw nb::type_error(("unexpected keyword argument '" + std::string(keywords_.front().name) + "'").c_str());
}

std::optional<nb::python_error> Call::run_watched(const Work& work, StopToken& token) const {
  StopSource stop;
  token = stop.get_token();
  const auto poll = [&] {
    if (report_progress_) report_progress_();
    if (event_.is_valid() && nb::bool_(event_.attr("is_set")())) stop.request_stop();
  };
  poll();

  // Where the system has no thread to give, the work is deferred to `get`.
  std::future<void> ended = std::async(std::launch::async | std::launch::deferred, work);
  try {
    for (bool running = true; running;) {
      running = without_gil([&] { return ended.wait_for(poll_interval) == std::future_status::timeout; });
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      poll();
    }
  } catch (nb::python_error& error) {
    stop.request_stop();
    without_gil([&] { ended.wait(); });
    return std::move(error);
  }
  without_gil([&] { ended.get(); });
  return std::nullopt;
}

void Call::watch_event(const Argument& event) {
  if (event.value.is_none()) return;
  if (!nb::hasattr(event.value, "is_set")) event.wrong_type("a threading.Event");
  event_ = event.value;
}

void Call::relay(const Argument& callback, std::function<void(std::size_t, std::size_t)>& on_progress) {
  std::function<void(const bilevel::Progress&)> report;
  relay(callback, report);
  if (report) on_progress = [report](std::size_t done, std::size_t total) { report({done, total}); };
}

}  // namespace fixdim::python
