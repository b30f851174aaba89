#include "bilevel_records.hpp"
#include "call.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "fractions.hpp"

namespace fixdim::python {
namespace {

/// Calls `use(instance)` in doubles or in rationals.
template <class Use>
nb::object with_instance(Call& call, const nb::tuple& values, const Use& use) {
  return call.exact(values) ? use(call.from_values<bilevel::ExactInstance>(values))
                            : use(call.from_values<bilevel::Instance>(values));
}

template <class Instance>
constexpr bool in_doubles = std::is_same_v<std::remove_cvref_t<Instance>, bilevel::Instance>;

/// The options of a function that heeds no limit, as it only sorts and passes over the items.
bilevel::Options unlimited_options(Call& call) {
  bilevel::Options options = call.options<bilevel::Options>();
  options.time_limit.reset();
  return options;
}

nb::object solve(const nb::tuple& values, const nb::dict& keywords, bilevel::Solver* solver) {
  Call call(keywords);
  return with_instance(call, values, [&](const auto& instance) {
    const auto given = call.options<bilevel::Options>();
    if constexpr (in_doubles<decltype(instance)>) {
      const bool searching = given.method == bilevel::Method::search && given.engine == lp::Engine::sampling;
      return call.run(given, searching ? length_for(instance.profit.size(), 4) : Length::any,
                      [&](const bilevel::Options& options) {
                        if (solver == nullptr) return bilevel::solve(instance, options);
                        solver->options() = options;
                        return moved_out(solver->solve(instance));
                      });
    } else {
      return call.run(given, Length::any,
                      [&](const bilevel::Options& options) { return bilevel::solve(instance, options); });
    }
  });
}

nb::object evaluate(const nb::tuple& values, const nb::dict& keywords, nb::handle plan) {
  Call call(keywords);
  return with_instance(call, values, [&](const auto& instance) {
    const auto x = read_as<decltype(instance.profit)>(call.argument(plan, "x"));
    const bilevel::Options options = unlimited_options(call);
    return to_python(without_gil([&] { return bilevel::evaluate(instance, x, options); }));
  });
}

nb::object follower_order(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  return with_instance(call, values, [&](const auto& instance) {
    const bilevel::Options options = unlimited_options(call);
    return to_python(without_gil([&] { return bilevel::follower_order(instance, options); }));
  });
}

nb::object solve_subproblem(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  const auto item = read_as<std::optional<std::size_t>>(call.take("critical_item"));
  const auto form = read_as<bilevel::Form>(call.take("form"));
  return with_instance(call, values, [&](const auto& instance) {
    return call.run(call.options<bilevel::Options>(), Length::any, [&](const bilevel::Options& options) {
      return bilevel::solve_subproblem(instance, item, form, options);
    });
  });
}

nb::object profile(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  const auto form = read_as<bilevel::Form>(call.take("form"));
  return with_instance(call, values, [&](const auto& instance) {
    return call.run(call.options<bilevel::Options>(), Length::any,
                    [&](const bilevel::Options& options) { return bilevel::profile(instance, form, options); });
  });
}

nb::object sweep(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  call.require_doubles(values, "a sweep takes");
  const auto instance = call.from_values<bilevel::Instance>(values);
  const auto budgets = read_as<ArrayView<double>>(call.take("budgets"));
  return call.run(call.options<bilevel::Options>(), Length::any,
                  [&](const bilevel::Options& options) { return bilevel::sweep(instance, budgets, options); });
}

nb::object verify(const nb::tuple& values, const nb::dict& keywords, nb::handle result) {
  Call call(keywords);
  const double tolerance = call.tolerance();
  const auto follower = read_as<std::optional<bilevel::Follower>>(call.take("follower"));
  return with_instance(call, values, [&](const auto& instance) {
    call.refuse_other_keywords();
    auto solution = read_as<bilevel::BasicSolution<decltype(instance.budget)>>(call.argument(result, "solution"));
    if (follower) solution.certificate.follower = *follower;
    return to_python(without_gil([&] {
      if constexpr (in_doubles<decltype(instance)>) {
        return bilevel::verify(instance, solution, tolerance);
      } else {
        return bilevel::verify(instance, solution);
      }
    }));
  });
}

}  // namespace

void bind_bilevel(nb::module_& module) {
  const nb::arg instance("instance");
  const nb::arg keywords("keywords");
  nb::class_<bilevel::Solver>(module, "BilevelSolver").def(nb::init<>());
  module.def("bilevel_solve", solve, instance, keywords, nb::arg("solver").none());
  module.def("bilevel_evaluate", evaluate, instance, keywords, nb::arg("x").none());
  module.def("bilevel_follower_order", follower_order, instance, keywords);
  module.def("bilevel_solve_subproblem", solve_subproblem, instance, keywords);
  module.def("bilevel_profile", profile, instance, keywords);
  module.def("bilevel_sweep", sweep, instance, keywords);
  module.def("bilevel_verify", verify, instance, keywords, nb::arg("solution").none());
}

}  // namespace fixdim::python
