/** fixdim for C99: linear programs with few rows or few columns, the knapsack, and knapsack interdiction.
 *
 * Every struct starts with its `size`, which the caller sets, and zero is the default of every other member:
 *
 *     fixdim_lp_result result = {.size = sizeof result, .x = x};
 *
 * Later versions add members only at the end, so a program keeps working with a later library. An array in a result is
 * the caller's, and may be NULL if it is not wanted. Options may be NULL. No pointer is kept after a call returns.
 */
#ifndef FIXDIM_H
#define FIXDIM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(performance-enum-size): C99 cannot choose it. */

/** Whether a call could do its work. An infeasible LP or an expired limit is a status, and no error. */
typedef enum fixdim_error {
  FIXDIM_OK,
  FIXDIM_INVALID_INPUT, /**< The result's `message` names the member, the index and the cause. */
  FIXDIM_OUT_OF_MEMORY,
  FIXDIM_UNSUPPORTED, /**< A struct sets a member that only a later version of the library knows. */
  FIXDIM_INTERNAL_ERROR
} fixdim_error;

/** How a solve ended. */
enum fixdim_status {
  FIXDIM_NOT_SOLVED, /**< The call returned an error. */
  FIXDIM_OPTIMAL,
  FIXDIM_INFEASIBLE,
  FIXDIM_UNBOUNDED,
  FIXDIM_TIME_LIMIT,
  FIXDIM_STOPPED,
  FIXDIM_NUMERICAL_TROUBLE /**< No answer passed the solver's own check against the data. */
};

/** What the checker found. It works in rational arithmetic, with no solver code. */
enum fixdim_verdict {
  FIXDIM_UNCHECKED,
  FIXDIM_ACCEPTED, /**< The result's `message` says what is left unproved, if anything. */
  FIXDIM_REJECTED  /**< The result's `message` says why. */
};

enum fixdim_engine {
  FIXDIM_SAMPLING, /**< The fast one. */
  FIXDIM_MEGIDDO   /**< Deterministic, and for the lowest dimensions only. */
};

/** Flags for the bounds of an LP that point to one number for all. */
enum fixdim_uniform { FIXDIM_ROW_LOWER = 1, FIXDIM_ROW_UPPER = 2, FIXDIM_LOWER = 4, FIXDIM_UPPER = 8 };

/** Who must take each item whole or not at all. Each double then counts as the shortest decimal that reads back as it.
 */
enum fixdim_whole { FIXDIM_CONTINUOUS, FIXDIM_WHOLE_LEADER, FIXDIM_WHOLE_BOTH };

/* NOLINTEND(performance-enum-size) */

#define FIXDIM_MESSAGE_SIZE 512
#define FIXDIM_NO_ITEM SIZE_MAX

/** Such as "0.1.0". */
const char* fixdim_version(void);

/** The enumerator's name in lower case, such as "invalid_input" or "time_limit". Never NULL. */
const char* fixdim_error_name(int error);
const char* fixdim_status_name(int status);

/** Keeps its memory between solves, and the last LP's solution for a warm start. One thread may use it at a time. A
 * function that takes one takes NULL too, and is then the one-shot call. */
typedef struct fixdim_solver fixdim_solver;

/** NULL when out of memory. */
fixdim_solver* fixdim_solver_new(void);
void fixdim_solver_free(fixdim_solver* solver);

/** A request to stop, which any thread may make. It ends every solve that has it in its options, now or later. */
typedef struct fixdim_stop fixdim_stop;

/** NULL when out of memory. */
fixdim_stop* fixdim_stop_new(void);
void fixdim_stop_request(fixdim_stop* stop);
void fixdim_stop_free(fixdim_stop* stop);

/** For every solver. Each heeds the members that concern it. */
typedef struct fixdim_options {
  size_t size;
  double time_limit;   /**< Seconds; 0 is none. */
  size_t memory_limit; /**< Bytes for the search over whole items; 0 is 2 GB. Less costs time, never the answer. */
  const fixdim_stop* stop;

  /** Told of each better plan or bound in interdiction with whole items, on the calling thread. */
  void (*on_progress)(void* context, double objective, double bound);
  void* context;

  unsigned threads; /**< 0 uses every processor that it may. The result does not depend on it. */
  int engine;       /**< A `fixdim_engine`. */
  int warm_start;   /**< Start a dense LP from the solution of the solver's last. A poor start costs only time. */
  int verify;       /**< Check the solution of an LP or of interdiction, and set the result's `verdict`. */
} fixdim_options;

/** Optimise `cost·x + offset` subject to `row_lower ≤ matrix·x ≤ row_upper` and `lower ≤ x ≤ upper`. */
typedef struct fixdim_lp {
  size_t size;
  size_t rows;
  size_t columns;
  const double* cost;
  double offset;

  /** Entry (i, j) is `matrix[i * row_stride + j * column_stride]`. If both strides are 0, it lies row by row. */
  const double* matrix;
  ptrdiff_t row_stride;
  ptrdiff_t column_stride;

  /** For a sparse matrix: row i has the entries `matrix[e]`, in the columns `entry_columns[e]`, for each e from
   * `row_starts[i]` up to `row_starts[i + 1]`. */
  const size_t* row_starts;
  const size_t* entry_columns;

  /** Any bound may be ±INFINITY. NULL leaves rows free, and columns at least 0. */
  const double* row_lower;
  const double* row_upper;
  const double* lower;
  const double* upper;
  int uniform; /**< `fixdim_uniform` flags. */

  int maximise;
} fixdim_lp;

/** Numbers that the status does not call for are NaN. */
typedef struct fixdim_lp_result {
  size_t size;
  double* x;             /**< For each column: the optimum, or a feasible point when unbounded. */
  double* duals;         /**< For each row: the rate at which the objective grows with its active bound. */
  double* reduced_costs; /**< For each column: `cost − matrixᵀ·duals`. */
  double* direction;     /**< For each column, when unbounded: it stays feasible and improves the objective. */
  double* farkas;        /**< For each row, when infeasible: positive for `row_lower`, negative for `row_upper`. */

  double objective;
  uint64_t pivots;
  int status;  /**< A `fixdim_status`. */
  int verdict; /**< A `fixdim_verdict`. */
  char message[FIXDIM_MESSAGE_SIZE];
} fixdim_lp_result;

fixdim_error fixdim_lp_solve(const fixdim_lp* problem, const fixdim_options* options, fixdim_lp_result* result);
fixdim_error fixdim_lp_solve_with(fixdim_solver* solver, const fixdim_lp* problem, const fixdim_options* options,
                                  fixdim_lp_result* result);

/** Maximise `profit·packing` subject to `weight·packing ≤ capacity` and `0 ≤ packing ≤ 1`. */
typedef struct fixdim_knapsack {
  size_t size;
  size_t items;
  const double* profit;
  const double* weight;
  double capacity;
  int whole;    /**< Pack each item whole or not at all. */
  int reserved; /**< Must be 0. It keeps padding out of the way of later members. */
} fixdim_knapsack;

/** A solve that a limit stops still holds its best packing and a bound. */
typedef struct fixdim_knapsack_result {
  size_t size;
  double* packing;

  double objective;
  double bound;         /**< No packing is worth more. */
  double price;         /**< The capacity's dual value; NaN for whole items. */
  size_t critical_item; /**< The first, by falling profit per weight, that does not fit; or `FIXDIM_NO_ITEM`. */
  int status;           /**< A `fixdim_status`. */
  int reserved;
  char message[FIXDIM_MESSAGE_SIZE];
} fixdim_knapsack_result;

fixdim_error fixdim_knapsack_solve(const fixdim_knapsack* instance, const fixdim_options* options,
                                   fixdim_knapsack_result* result);
fixdim_error fixdim_knapsack_solve_with(fixdim_solver* solver, const fixdim_knapsack* instance,
                                        const fixdim_options* options, fixdim_knapsack_result* result);

/** The leader picks `x` in [0, 1]ⁿ with `interdiction_cost·x ≤ budget`. The follower then maximises `profit·y` with
 * `weight·y ≤ capacity` and `0 ≤ y ≤ 1 − x`. The leader minimises `leader_x·x + leader_y·y`. */
typedef struct fixdim_bilevel {
  size_t size;
  size_t items;
  const double* profit;
  const double* weight;
  const double* interdiction_cost;
  double capacity;
  double budget;
  const double* leader_x; /**< NULL means zero. */
  const double* leader_y; /**< NULL means `profit`. */
  int pessimistic;        /**< Of equally profitable replies, the follower picks the leader's worst. */
  int whole;              /**< A `fixdim_whole`. Whole items need `leader_x` and `leader_y` left out. */
} fixdim_bilevel;

/** A solve that a limit stops still holds its best plan, that plan's outcome and a bound. Whole items have no prices
 * and no critical item. */
typedef struct fixdim_bilevel_result {
  size_t size;
  double* x;
  double* y;
  double* item_prices; /**< The follower's dual values of `y ≤ 1 − x`. */

  double objective;
  double bound; /**< No plan gives the leader less. */
  double follower_profit;
  double budget_used;
  double capacity_price;
  size_t critical_item; /**< The first in the follower's order that does not fit; or `FIXDIM_NO_ITEM`. */
  int status;           /**< A `fixdim_status`. */
  int verdict;          /**< A `fixdim_verdict`. */
  char message[FIXDIM_MESSAGE_SIZE];
} fixdim_bilevel_result;

fixdim_error fixdim_bilevel_solve(const fixdim_bilevel* instance, const fixdim_options* options,
                                  fixdim_bilevel_result* result);
fixdim_error fixdim_bilevel_solve_with(fixdim_solver* solver, const fixdim_bilevel* instance,
                                       const fixdim_options* options, fixdim_bilevel_result* result);

/** The follower's reply to any plan, within budget or not. The result's `x` is left alone, and its `bound` is NaN. */
fixdim_error fixdim_bilevel_evaluate(const fixdim_bilevel* instance, const double* x, const fixdim_options* options,
                                     fixdim_bilevel_result* result);

/** Each array has a value for each budget. */
typedef struct fixdim_sweep_result {
  size_t size;
  int* status;
  double* objective;
  double* bound;
  double* follower_profit;
  double* budget_used;
  char message[FIXDIM_MESSAGE_SIZE];
} fixdim_sweep_result;

/** Solves the instance for each of `count` budgets in place of its own. The time limit covers them all. */
fixdim_error fixdim_bilevel_sweep(const fixdim_bilevel* instance, const double* budgets, size_t count,
                                  const fixdim_options* options, fixdim_sweep_result* result);

#ifdef __cplusplus
}
#endif

#endif
