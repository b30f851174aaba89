/* An LP and an interdiction from C99: cc from_c.c $(pkg-config --cflags --libs fixdim) */
#include <fixdim.h>
#include <math.h>
#include <stdio.h>

static double production(void) {
  const double value[] = {3, 2}, hours[] = {4, 9}, most = 3;
  const double uses[] = {1, 1,  /* lathe */
                         1, 3}; /* paint shop */
  const fixdim_lp problem = {.size = sizeof problem,
                             .rows = 2,
                             .columns = 2,
                             .cost = value,
                             .matrix = uses,
                             .row_upper = hours,
                             .upper = &most,
                             .uniform = FIXDIM_UPPER,
                             .maximise = 1};
  double x[2];
  fixdim_lp_result result = {.size = sizeof result, .x = x};
  if (fixdim_lp_solve(&problem, NULL, &result) != FIXDIM_OK) {
    fprintf(stderr, "%s\n", result.message);
  } else {
    printf("%s: %g at (%g, %g)\n", fixdim_status_name(result.status), result.objective, x[0], x[1]);
  }
  return result.objective;
}

static double interdiction(void) {
  const double profit[] = {9, 8, 3}, weight[] = {3, 4, 2}, cost[] = {4, 2, 1};
  const fixdim_bilevel instance = {.size = sizeof instance,
                                   .items = 3,
                                   .profit = profit,
                                   .weight = weight,
                                   .interdiction_cost = cost,
                                   .capacity = 6,
                                   .budget = 3,
                                   .whole = FIXDIM_WHOLE_BOTH};
  const fixdim_options options = {.size = sizeof options, .time_limit = 60};
  double blocked[3];
  fixdim_bilevel_result plan = {.size = sizeof plan, .x = blocked};
  if (fixdim_bilevel_solve(&instance, &options, &plan) == FIXDIM_OK) {
    printf("The follower keeps %g, and no plan leaves less than %g.\n", plan.objective, plan.bound);
  }
  return plan.objective;
}

int main(void) { return fabs(production() - 11) < 1e-9 && interdiction() == 9 ? 0 : 1; }
