#include "call.hpp"
#include "fixdim/knapsack/exact.hpp"
#include "fixdim/knapsack/whole.hpp"
#include "fractions.hpp"

namespace fixdim::python {

template <class Number>
struct Described<knapsack::BasicInstance<Number>> {
  using T = knapsack::BasicInstance<Number>;
  static constexpr std::size_t required = 3;
  static constexpr std::tuple fields{Field{"profit", &T::profit}, Field{"weight", &T::weight},
                                     Field{"capacity", &T::capacity}};
};

template <class Number>
struct Described<knapsack::BasicSolution<Number>> {
  using T = knapsack::BasicSolution<Number>;
  static constexpr auto type = "fixdim.knapsack:Solution";
  static constexpr std::tuple fields{Field{"objective", &T::objective}, Field{"packing", &T::packing},
                                     Field{"critical_item", &T::critical_item}, Field{"price", &T::price}};
};

template <>
struct Described<knapsack::WholeOptions> {
  using T = knapsack::WholeOptions;
  static constexpr std::tuple fields{Field{"memory_limit", &T::memory_limit}, Field{"time_limit", &T::time_limit}};
};

template <>
struct Described<knapsack::WholeSolution> {
  using T = knapsack::WholeSolution;
  static constexpr auto type = "fixdim.knapsack:WholeSolution";
  static constexpr std::tuple fields{Field{"status", &T::status}, Field{"objective", &T::objective},
                                     Field{"bound", &T::bound}, Field{"packing", &T::packing}};
};

namespace {

nb::object solve(const nb::tuple& values, const nb::dict& keywords, knapsack::Solver* solver) {
  Call call(keywords);
  const bool exact = call.exact(values);
  call.refuse_other_keywords();
  if (exact) {
    const auto instance = call.from_values<knapsack::ExactInstance>(values);
    return to_python(without_gil([&] { return knapsack::solve(instance); }));
  }
  const auto instance = call.from_values<knapsack::Instance>(values);
  return to_python(
      without_gil([&] { return solver == nullptr ? knapsack::solve(instance) : moved_out(solver->solve(instance)); }));
}

nb::object solve_whole(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  call.require_doubles(values, "whole items take");
  const auto instance = call.from_values<knapsack::Instance>(values);
  return call.run(call.options<knapsack::WholeOptions>(), length_for(instance.profit.size(), 4),
                  [&](const knapsack::WholeOptions& options) { return knapsack::solve_whole(instance, options); });
}

}  // namespace

void bind_knapsack(nb::module_& module) {
  nb::class_<knapsack::Solver>(module, "KnapsackSolver").def(nb::init<>());
  module.def("knapsack_solve", solve, nb::arg("instance"), nb::arg("keywords"), nb::arg("solver").none());
  module.def("knapsack_solve_whole", solve_whole, nb::arg("instance"), nb::arg("keywords"));
}

}  // namespace fixdim::python
