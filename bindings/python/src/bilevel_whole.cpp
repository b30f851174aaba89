#include "bilevel_records.hpp"
#include "call.hpp"

namespace fixdim::python {
namespace {

/// Returns `use(instance, whole, options)`.
template <class Use>
nb::object run_whole(Call& call, const nb::tuple& values, const Use& use) {
  call.require_doubles(values, "whole items take");
  const auto instance = call.from_values<bilevel::Instance>(values);
  const auto whole = read_as<bilevel::Whole>(call.take("whole"));
  read_as<std::optional<unsigned>>(call.take("threads"));  // The search's one thread is within any limit.
  return call.run(call.options<bilevel::WholeOptions>(), Length::any,
                  [&](const bilevel::WholeOptions& options) { return use(instance, whole, options); });
}

nb::object solve(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  return run_whole(call, values, bilevel::solve_whole);
}

nb::object evaluate(const nb::tuple& values, const nb::dict& keywords, nb::handle plan) {
  Call call(keywords);
  const auto x = read_as<ArrayView<double>>(call.argument(plan, "x"));
  return run_whole(call, values, [&](const auto& instance, bilevel::Whole whole, const auto& options) {
    return bilevel::evaluate_whole(instance, whole, x, options);
  });
}

nb::object sweep(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  const auto budgets = read_as<ArrayView<double>>(call.take("budgets"));
  return run_whole(call, values, [&](const auto& instance, bilevel::Whole whole, const auto& options) {
    return bilevel::sweep_whole(instance, whole, budgets, options);
  });
}

nb::object verify(const nb::tuple& values, const nb::dict& keywords, nb::handle result) {
  Call call(keywords);
  const auto solution = read_as<bilevel::WholeSolution>(call.argument(result, "solution"));
  return run_whole(call, values, [&](const auto& instance, bilevel::Whole whole, const auto& options) {
    return bilevel::verify_whole(instance, whole, solution, options);
  });
}

}  // namespace

void bind_bilevel_whole(nb::module_& module) {
  const nb::arg instance("instance");
  const nb::arg keywords("keywords");
  module.def("whole_solve", solve, instance, keywords);
  module.def("whole_evaluate", evaluate, instance, keywords, nb::arg("x").none());
  module.def("whole_sweep", sweep, instance, keywords);
  module.def("whole_verify", verify, instance, keywords, nb::arg("solution").none());
}

}  // namespace fixdim::python
