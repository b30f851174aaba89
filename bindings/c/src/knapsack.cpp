#include "boundary.hpp"
#include "fixdim/knapsack/whole.hpp"

namespace fixdim::c {
namespace {

void report(const knapsack::Solution& solution, fixdim_knapsack_result& result) {
  result.status = FIXDIM_OPTIMAL;
  result.objective = result.bound = solution.objective;
  result.price = solution.price;
  result.critical_item = solution.critical_item.value_or(FIXDIM_NO_ITEM);
  write_array(solution.packing, result.packing, solution.packing.size());
}

void solve(fixdim_solver* solver, const fixdim_knapsack& given, const fixdim_options& options,
           fixdim_knapsack_result& result) {
  if (given.reserved != 0) throw Unsupported("reserved: must be 0");
  const knapsack::Instance instance{.profit = array(given.profit, given.items, "profit"),
                                    .weight = array(given.weight, given.items, "weight"),
                                    .capacity = given.capacity};
  if (given.whole == 0) {
    return solver == nullptr ? report(knapsack::solve(instance), result)
                             : report(solver->knapsack.solve(instance), result);
  }
  const knapsack::WholeSolution solution = knapsack::solve_whole(instance, translate<knapsack::WholeOptions>(options));
  result.status = status_code(solution.status);
  result.objective = solution.objective;
  result.bound = solution.bound;
  result.price = not_a_number;
  result.critical_item = FIXDIM_NO_ITEM;
  write_array(solution.packing, result.packing, given.items);
}

}  // namespace
}  // namespace fixdim::c

fixdim_error fixdim_knapsack_solve(const fixdim_knapsack* instance, const fixdim_options* options,
                                   fixdim_knapsack_result* result) {
  return fixdim_knapsack_solve_with(nullptr, instance, options, result);
}

fixdim_error fixdim_knapsack_solve_with(fixdim_solver* solver, const fixdim_knapsack* instance,
                                        const fixdim_options* options, fixdim_knapsack_result* result) {
  namespace c = fixdim::c;
  return c::answer(result, [&](auto& ours) {
    c::solve(solver, c::read_input(instance, "instance"), c::read_options(options), ours);
  });
}
