#include "call.hpp"
#include "fixdim/lp/exact_sparse.hpp"
#include "fractions.hpp"
#include "lp_records.hpp"

namespace fixdim::python {
namespace {

/// Calls `use(problem)` with the kind of problem that the values make: dense or sparse, in doubles or exact.
template <class Use>
nb::object with_problem(Call& call, const nb::tuple& values, const Use& use) {
  const bool sparse = values.size() > 1 && is_sparse(values[1]);
  if (call.exact(values)) {
    return sparse ? use(call.from_values<lp::ExactSparseProblem>(values))
                  : use(call.from_values<lp::ExactProblem>(values));
  }
  return sparse ? use(call.from_values<lp::SparseProblem>(values)) : use(call.from_values<lp::Problem>(values));
}

template <class Problem>
Length length_of(const Problem& problem, const lp::Options& options) {
  constexpr std::size_t tiny = 256;
  if (!std::is_same_v<decltype(problem.offset), double> || options.engine != lp::Engine::sampling) return Length::any;
  const std::size_t rows = problem.matrix.rows();
  const std::size_t columns = problem.matrix.columns();
  return std::max(rows, columns) <= tiny && rows * columns <= tiny ? Length::instant : length_for(rows, columns);
}

/// Only dense problems in doubles have a solver that keeps its memory and takes a start.
template <class Problem>
nb::object solve_problem(Call& call, const Problem& problem, lp::Solver* /*solver*/) {
  call.take("start");
  const auto given = call.options<lp::Options>();
  return call.run(given, length_of(problem, given),
                  [&](const lp::Options& options) { return lp::solve(problem, options); });
}

nb::object solve_problem(Call& call, const lp::Problem& problem, lp::Solver* solver) {
  const auto start = read_as<std::optional<lp::Solution>>(call.take("start"));
  const auto given = call.options<lp::Options>();
  return call.run(given, length_of(problem, given), [&](const lp::Options& options) {
    if (solver == nullptr) {
      return start ? moved_out(lp::Solver(options).solve(problem, *start)) : lp::solve(problem, options);
    }
    solver->options() = options;
    return moved_out(start ? solver->solve(problem, *start) : solver->solve(problem));
  });
}

nb::object solve(const nb::tuple& values, const nb::dict& keywords, lp::Solver* solver) {
  Call call(keywords);
  return with_problem(call, values, [&](const auto& problem) { return solve_problem(call, problem, solver); });
}

nb::object verify(const nb::tuple& values, const nb::dict& keywords, nb::handle result) {
  Call call(keywords);
  const double tolerance = call.tolerance();
  return with_problem(call, values, [&](const auto& problem) {
    using Number = decltype(problem.offset);
    const auto solution = read_as<lp::BasicSolution<Number>>(call.argument(result, "solution"));
    return to_python(without_gil([&] {
      if constexpr (std::is_same_v<Number, double>) {
        return lp::verify(problem, solution, tolerance);
      } else {
        return lp::verify(problem, solution);
      }
    }));
  });
}

}  // namespace

void bind_lp(nb::module_& module) {
  nb::class_<lp::Solver>(module, "LpSolver").def(nb::init<>());
  module.def("lp_solve", solve, nb::arg("problem"), nb::arg("keywords"), nb::arg("solver").none());
  module.def("lp_verify", verify, nb::arg("problem"), nb::arg("keywords"), nb::arg("solution").none());
  module.attr("max_dimension") = lp::max_dimension(lp::Engine::sampling);
}

}  // namespace fixdim::python
