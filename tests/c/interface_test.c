/* Tests fixdim.h from C99, against values worked out by hand and against brute force. */
#include <fixdim.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void check(int holds, const char* claim, int line) {
  if (holds) return;
  ++failures;
  fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, line, claim);
}

#define CHECK(claim) check(claim, #claim, __LINE__)
#define NUMBERS(...) ((const double[]){__VA_ARGS__})

static int near(double value, double expected) { return fabs(value - expected) < 1e-12 * (1 + fabs(expected)); }

static int all_near(const double* values, const double* expected, size_t count) {
  return count == 0 || (near(*values, *expected) && all_near(values + 1, expected + 1, count - 1));
}

static const fixdim_options checked = {.size = sizeof checked, .verify = 1};

/* Maximise 3a + 2b + 1 with a + b <= 4, a + 3b <= 9, 2a + b <= 20, and both from 0 to 3. */
static fixdim_lp workshop(void) {
  static const double cost[] = {3, 2}, matrix[] = {1, 1, 1, 3, 2, 1}, limits[] = {4, 9, 20}, most = 3;
  return (fixdim_lp){.size = sizeof(fixdim_lp),
                     .rows = 3,
                     .columns = 2,
                     .cost = cost,
                     .offset = 1,
                     .matrix = matrix,
                     .row_upper = limits,
                     .upper = &most,
                     .uniform = FIXDIM_UPPER,
                     .maximise = 1};
}

static void expect_workshop_optimum(fixdim_solver* solver, fixdim_lp problem, const fixdim_options* options) {
  double x[2], duals[3], reduced_costs[2], farkas[3];
  fixdim_lp_result result = {
      .size = sizeof result, .x = x, .duals = duals, .reduced_costs = reduced_costs, .farkas = farkas};
  CHECK(fixdim_lp_solve_with(solver, &problem, options, &result) == FIXDIM_OK);
  CHECK(result.status == FIXDIM_OPTIMAL && near(result.objective, 12));
  CHECK(all_near(x, NUMBERS(3, 1), 2) && all_near(duals, NUMBERS(2, 0, 0), 3));
  CHECK(all_near(reduced_costs, NUMBERS(1, 0), 2) && isnan(farkas[0]));
  CHECK(result.verdict == (options != NULL && options->verify ? FIXDIM_ACCEPTED : FIXDIM_UNCHECKED));
}

static void lp_in_every_layout(void) {
  expect_workshop_optimum(NULL, workshop(), NULL);
  expect_workshop_optimum(NULL, workshop(), &(fixdim_options){.size = sizeof checked, .engine = FIXDIM_MEGIDDO});

  fixdim_lp by_columns = workshop();
  by_columns.matrix = NUMBERS(1, 1, 2, 1, 3, 1);
  by_columns.row_stride = 1;
  by_columns.column_stride = 3;
  expect_workshop_optimum(NULL, by_columns, &checked);

  fixdim_lp sparse = workshop();
  sparse.matrix = NUMBERS(1, 1, 3, 1, 2, 1);
  sparse.row_starts = (const size_t[]){0, 2, 4, 6};
  sparse.entry_columns = (const size_t[]){0, 1, 1, 0, 0, 1};
  expect_workshop_optimum(NULL, sparse, &checked);
}

static void lp_with_no_optimum(void) {
  double x[2], direction[2], farkas[3];
  fixdim_lp_result result = {.size = sizeof result, .x = x, .direction = direction, .farkas = farkas};
  fixdim_lp problem = workshop();
  problem.row_upper = NUMBERS(-1, 9, 20);
  CHECK(fixdim_lp_solve(&problem, &checked, &result) == FIXDIM_OK);
  CHECK(result.status == FIXDIM_INFEASIBLE && result.verdict == FIXDIM_ACCEPTED);
  CHECK(isnan(result.objective) && isnan(x[0]) && isnan(direction[0]) && farkas[0] < 0);

  problem.row_upper = problem.upper = NULL;
  CHECK(fixdim_lp_solve(&problem, &checked, &result) == FIXDIM_OK);
  CHECK(result.status == FIXDIM_UNBOUNDED && result.verdict == FIXDIM_ACCEPTED);
  CHECK(x[0] >= 0 && 3 * direction[0] + 2 * direction[1] > 0 && isnan(farkas[0]));
}

/* In doubles, 0.1 + 0.2 is more than 0.3. */
static void verdict_tells_what_holds_only_up_to_rounding(void) {
  const fixdim_lp problem = {.size = sizeof problem,
                             .rows = 1,
                             .columns = 2,
                             .cost = NUMBERS(1, 1),
                             .matrix = NUMBERS(1, 1),
                             .row_upper = NUMBERS(0.3),
                             .lower = NUMBERS(0.1, 0.2)};
  fixdim_lp_result result = {.size = sizeof result};
  CHECK(fixdim_lp_solve(&problem, &checked, &result) == FIXDIM_OK);
  CHECK(result.status == FIXDIM_OPTIMAL && result.verdict == FIXDIM_ACCEPTED && strstr(result.message, "ulps"));
}

static void solver_is_reused_and_starts_warm(void) {
  const fixdim_options warm = {.size = sizeof warm, .warm_start = 1};
  enum { rows = 2001 }; /* too many for the small path, which takes no start */
  double tangents[2 * rows], limits[rows];
  for (int i = 0; i < rows; ++i) { /* y >= x * x, by its tangents at -1000 to 1000 */
    tangents[2 * i] = 2 * (i - 1000);
    tangents[2 * i + 1] = -1;
    limits[i] = (i - 1000) * (i - 1000);
  }
  const fixdim_lp problem = {.size = sizeof problem,
                             .rows = rows,
                             .columns = 2,
                             .cost = NUMBERS(-7, 1),
                             .matrix = tangents,
                             .row_upper = limits,
                             .lower = NUMBERS(-INFINITY, -INFINITY)};
  fixdim_solver* solver = fixdim_solver_new();
  fixdim_lp_result first = {.size = sizeof first}, second = first;
  CHECK(fixdim_lp_solve_with(solver, &problem, &warm, &first) == FIXDIM_OK && near(first.objective, -12.5));
  CHECK(fixdim_lp_solve_with(solver, &problem, &warm, &second) == FIXDIM_OK && near(second.objective, -12.5));
  CHECK(second.pivots < first.pivots);

  fixdim_lp broken = workshop();
  broken.cost = NUMBERS(NAN, 1);
  expect_workshop_optimum(solver, workshop(), &warm);
  CHECK(fixdim_lp_solve_with(solver, &broken, &warm, &first) == FIXDIM_INVALID_INPUT);
  expect_workshop_optimum(solver, workshop(), &warm);
  fixdim_solver_free(solver);
}

static int refused(fixdim_lp problem, const fixdim_options* options, const char* words) {
  fixdim_lp_result result = {.size = sizeof result, .status = FIXDIM_OPTIMAL};
  return fixdim_lp_solve(&problem, options, &result) == FIXDIM_INVALID_INPUT && result.status == FIXDIM_NOT_SOLVED &&
         strstr(result.message, words) != NULL;
}

static void bad_input_is_named(void) {
  fixdim_lp problem = workshop();
  problem.cost = NUMBERS(1, NAN);
  CHECK(refused(problem, NULL, "cost[1]"));
  problem.cost = NULL;
  CHECK(refused(problem, NULL, "cost"));
  problem = workshop();
  problem.matrix = NULL;
  CHECK(refused(problem, NULL, "matrix"));
  problem = workshop();
  problem.rows = SIZE_MAX;
  CHECK(refused(problem, NULL, "row_upper"));
  problem = workshop();
  problem.row_starts = (const size_t[]){0, 1, 1, 1};
  problem.entry_columns = (const size_t[]){2};
  CHECK(refused(problem, NULL, "indices[0]"));
  problem.size = 0;
  CHECK(refused(problem, NULL, "problem.size"));
  CHECK(refused(workshop(), &(fixdim_options){.size = sizeof checked, .engine = 7}, "engine"));

  problem = workshop();
  CHECK(fixdim_lp_solve(&problem, NULL, NULL) == FIXDIM_INVALID_INPUT);
  CHECK(fixdim_lp_solve(NULL, NULL, &(fixdim_lp_result){.size = sizeof(fixdim_lp_result)}) == FIXDIM_INVALID_INPUT);
  CHECK(strcmp(fixdim_error_name(FIXDIM_INVALID_INPUT), "invalid_input") == 0);
  CHECK(strcmp(fixdim_status_name(FIXDIM_TIME_LIMIT), "time_limit") == 0);
  CHECK(strcmp(fixdim_status_name(-1), "unknown") == 0);
}

static void structs_of_other_versions_work(void) {
  /* An earlier caller's structs end sooner, and what lies behind them is not ours to read or write. */
  const fixdim_lp problem = workshop();
  const fixdim_options earlier = {.size = offsetof(fixdim_options, threads), .engine = 7};
  fixdim_lp_result result = {.size = offsetof(fixdim_lp_result, pivots), .status = 99};
  CHECK(fixdim_lp_solve(&problem, &earlier, &result) == FIXDIM_OK);
  CHECK(near(result.objective, 12) && result.status == 99);

  struct {
    fixdim_options known;
    size_t added;
  } later = {.known.size = sizeof later};
  result.size = sizeof result;
  CHECK(fixdim_lp_solve(&problem, &later.known, &result) == FIXDIM_OK && near(result.objective, 12));
  later.added = 1;
  CHECK(fixdim_lp_solve(&problem, &later.known, &result) == FIXDIM_UNSUPPORTED);
}

static void knapsack(void) {
  fixdim_knapsack instance = {
      .size = sizeof instance, .items = 3, .profit = NUMBERS(9, 8, 3), .weight = NUMBERS(3, 4, 2), .capacity = 6};
  double packing[3];
  fixdim_knapsack_result result = {.size = sizeof result, .packing = packing};
  CHECK(fixdim_knapsack_solve(&instance, NULL, &result) == FIXDIM_OK && near(result.objective, 15));
  CHECK(all_near(packing, NUMBERS(1, 0.75, 0), 3) && result.critical_item == 1 && near(result.price, 2));

  instance.whole = 1;
  CHECK(fixdim_knapsack_solve(&instance, NULL, &result) == FIXDIM_OK && result.status == FIXDIM_OPTIMAL);
  CHECK(result.objective == 12 && result.bound == 12 && all_near(packing, NUMBERS(1, 0, 1), 3));

  fixdim_solver* solver = fixdim_solver_new();
  instance.whole = 0;
  instance.capacity = 10;
  CHECK(fixdim_knapsack_solve_with(solver, &instance, NULL, &result) == FIXDIM_OK);
  CHECK(result.objective == 20 && result.critical_item == FIXDIM_NO_ITEM);
  instance.weight = NUMBERS(3, -4, 2);
  CHECK(fixdim_knapsack_solve_with(solver, &instance, NULL, &result) == FIXDIM_INVALID_INPUT);
  CHECK(strstr(result.message, "weight[1]") != NULL);
  fixdim_solver_free(solver);
}

static fixdim_bilevel convoy(void) {
  static const double profit[] = {10, 8, 6}, weight[] = {4, 4, 4}, cost[] = {3, 1, 1};
  return (fixdim_bilevel){.size = sizeof(fixdim_bilevel),
                          .items = 3,
                          .profit = profit,
                          .weight = weight,
                          .interdiction_cost = cost,
                          .capacity = 3,
                          .budget = 2};
}

static void interdiction(void) {
  fixdim_bilevel instance = convoy();
  double x[3], y[3], prices[3];
  fixdim_bilevel_result result = {.size = sizeof result, .x = x, .y = y, .item_prices = prices};
  fixdim_solver* solver = fixdim_solver_new();
  CHECK(fixdim_bilevel_solve_with(solver, &instance, &checked, &result) == FIXDIM_OK);
  CHECK(result.status == FIXDIM_OPTIMAL && result.verdict == FIXDIM_ACCEPTED && near(result.objective, 20. / 3));
  CHECK(all_near(x, NUMBERS(2. / 3, 0, 0), 3) && all_near(y, NUMBERS(1. / 3, 5. / 12, 0), 3));
  CHECK(result.critical_item == 1 && near(result.capacity_price, 2) && all_near(prices, NUMBERS(2, 0, 0), 3));
  fixdim_solver_free(solver);

  CHECK(fixdim_bilevel_evaluate(&instance, NUMBERS(1, 1, 0), NULL, &result) == FIXDIM_OK);
  CHECK(near(result.objective, 4.5) && near(result.budget_used, 4) && all_near(y, NUMBERS(0, 0, 0.75), 3));

  double objectives[3];
  int statuses[3];
  fixdim_sweep_result curve = {.size = sizeof curve, .status = statuses, .objective = objectives};
  CHECK(fixdim_bilevel_sweep(&instance, NUMBERS(0, 2, 5), 3, NULL, &curve) == FIXDIM_OK);
  CHECK(all_near(objectives, NUMBERS(7.5, 20. / 3, 0), 3) && statuses[2] == FIXDIM_OPTIMAL);

  /* The follower does not care which item it packs, but the leader does. */
  instance.profit = NUMBERS(4, 4, 4);
  instance.leader_y = NUMBERS(4, 8, 12);
  instance.budget = 0;
  CHECK(fixdim_bilevel_solve(&instance, NULL, &result) == FIXDIM_OK && near(result.objective, 3));
  instance.pessimistic = 1;
  CHECK(fixdim_bilevel_solve(&instance, NULL, &result) == FIXDIM_OK && near(result.objective, 9));
  instance.whole = FIXDIM_WHOLE_BOTH;
  CHECK(fixdim_bilevel_solve(&instance, NULL, &result) == FIXDIM_INVALID_INPUT);
}

enum { whole_items = 6 };

static double sum_over(unsigned items, const double* values) {
  double sum = 0;
  for (unsigned i = 0; i < whole_items; ++i) sum += (items >> i & 1) * values[i];
  return sum;
}

/* Tries every packing, with each item that is left out of it as the one that may be split. */
static double best_reply(const fixdim_bilevel* instance, unsigned blocked) {
  double best = 0;
  for (unsigned packed = 0; packed < 1 << whole_items; ++packed) {
    const double room = instance->capacity - sum_over(packed, instance->weight);
    if ((packed & blocked) != 0 || room < 0) continue;
    for (unsigned i = 0; i < whole_items; ++i) {
      const int split =
          instance->whole == FIXDIM_WHOLE_LEADER && !((packed | blocked) >> i & 1) && room < instance->weight[i];
      const double profit =
          sum_over(packed, instance->profit) + (split ? instance->profit[i] * room / instance->weight[i] : 0);
      if (profit > best) best = profit;
    }
  }
  return best;
}

static double best_plan(const fixdim_bilevel* instance) {
  double best = INFINITY;
  for (unsigned blocked = 0; blocked < 1 << whole_items; ++blocked) {
    const double reply = best_reply(instance, blocked);
    if (sum_over(blocked, instance->interdiction_cost) <= instance->budget && reply < best) best = reply;
  }
  return best;
}

static void note_objective(void* latest, double objective, double bound) {
  CHECK(bound <= objective);
  *(double*)latest = objective;
}

static void whole_items_match_brute_force(int whole) {
  fixdim_bilevel instance = {.size = sizeof instance,
                             .items = whole_items,
                             .profit = NUMBERS(12.5, 9, 8, 7, 4, 3),
                             .weight = NUMBERS(5, 3, 4, 6, 2, 1),
                             .interdiction_cost = NUMBERS(4, 5, 2, 1, 3, 2),
                             .capacity = 10,
                             .whole = whole};
  double x[whole_items], reported = NAN, swept = NAN;
  const fixdim_options options = {
      .size = sizeof options, .on_progress = note_objective, .context = &reported, .verify = 1};
  fixdim_bilevel_result result = {.size = sizeof result, .x = x};
  fixdim_sweep_result curve = {.size = sizeof curve, .objective = &swept};
  for (instance.budget = 0; instance.budget < 12; instance.budget += 2) {
    const double optimum = best_plan(&instance);
    CHECK(fixdim_bilevel_solve(&instance, &options, &result) == FIXDIM_OK && result.status == FIXDIM_OPTIMAL);
    CHECK(near(result.objective, optimum) && near(result.bound, optimum) && near(reported, optimum));
    CHECK(result.verdict == FIXDIM_ACCEPTED);
    CHECK(fixdim_bilevel_evaluate(&instance, x, NULL, &result) == FIXDIM_OK && near(result.objective, optimum));
    CHECK(fixdim_bilevel_sweep(&instance, &instance.budget, 1, NULL, &curve) == FIXDIM_OK && near(swept, optimum));
  }
}

static void limits_end_a_solve(void) {
  enum { items = 20000 };
  static double profit[items], weight[items];
  for (int i = 0; i < items; ++i) {
    profit[i] = 1 + i * 37 % 1009;
    weight[i] = 1 + i * 91 % 997;
  }
  const fixdim_bilevel instance = {.size = sizeof instance,
                                   .items = items,
                                   .profit = profit,
                                   .weight = weight,
                                   .interdiction_cost = weight,
                                   .capacity = 150 * items,
                                   .budget = 100 * items};
  fixdim_stop* stop = fixdim_stop_new();
  fixdim_options options = {.size = sizeof options, .stop = stop};
  fixdim_bilevel_result result = {.size = sizeof result};
  CHECK(fixdim_bilevel_solve(&instance, &options, &result) == FIXDIM_OK && result.status == FIXDIM_OPTIMAL);
  const double optimum = result.objective;

  fixdim_stop_request(stop);
  CHECK(fixdim_bilevel_solve(&instance, &options, &result) == FIXDIM_OK && result.status == FIXDIM_STOPPED);
  CHECK(result.bound <= optimum && optimum <= result.objective);
  fixdim_stop_free(stop);

  options = (fixdim_options){.size = sizeof options, .time_limit = 1e-9};
  CHECK(fixdim_bilevel_solve(&instance, &options, &result) == FIXDIM_OK && result.status == FIXDIM_TIME_LIMIT);
}

int main(void) {
  lp_in_every_layout();
  lp_with_no_optimum();
  verdict_tells_what_holds_only_up_to_rounding();
  solver_is_reused_and_starts_warm();
  bad_input_is_named();
  structs_of_other_versions_work();
  knapsack();
  interdiction();
  whole_items_match_brute_force(FIXDIM_WHOLE_LEADER);
  whole_items_match_brute_force(FIXDIM_WHOLE_BOTH);
  limits_end_a_solve();
  return failures != 0;
}
