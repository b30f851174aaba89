"""Times fixdim from Python beside its own C++ calls and its peers, and prints the ratios as Markdown.

Every contender runs on one thread and must reach the same objective.
"""
import argparse
import ctypes
import math
import os
import re
import statistics
import sys
import time
import warnings
from functools import partial
from math import inf
from pathlib import Path

import highspy
import numpy as np
import pandas as pd
import scipy.optimize
import scipy.sparse
import sklearn.linear_model
import statsmodels.api
import threadpoolctl
from report import duration, figure

import fixdim
import fixdim.sklearn

SHARED_DATA = Path(os.environ.get("FIXDIM_SHARED_DATA", Path(__file__).resolve().parents[4] / "shared" / "data"))
ROUNDS = 9
SECONDS_FOR_ROUNDS = 3


class Bench:
    def __init__(self, yardsticks, wanted, clock):
        self.library = ctypes.CDLL(yardsticks)
        self.wanted = re.compile(wanted).search
        self.clock = clock

    def in_cpp(self, function, *arguments):
        kinds = {int: ctypes.c_size_t, float: ctypes.c_double, np.ndarray: lambda array: array.ctypes}
        call = getattr(self.library, function)
        call.restype = ctypes.c_double
        return partial(call, *[kinds[type(argument)](argument) for argument in arguments])

    def time(self, *contenders, tolerance=1e-7):
        """The median seconds of each. They take turns, but a slow one sits out the later rounds."""
        times, objectives = [[] for _ in contenders], []
        for _ in range(ROUNDS):
            for contender, taken in zip(contenders, times):
                if sum(taken) < SECONDS_FOR_ROUNDS:
                    start = self.clock()
                    objectives.append(contender())
                    taken.append(self.clock() - start)
        reached = [objective for objective in objectives if objective is not None]
        if not math.isclose(min(reached), max(reached), rel_tol=tolerance):
            sys.exit(f"The objectives differ: {min(reached)} and {max(reached)}")
        return [statistics.median(taken) for taken in times]

    def overhead(self, case, ours, theirs, at_most, calls=1):
        if self.wanted(case):
            ours, theirs = self.time(ours, theirs)
            row(case, ours / calls, theirs / calls, f"{figure(ours / theirs)} × C++", f"≤ {at_most:g}",
                ours / theirs <= at_most)


def row(case, ours, theirs, result, target="", met=None):
    verdict = {True: "met", False: "**missed**", None: ""}[met]
    print(f"| {case} | {duration(ours)} | {duration(theirs)} | {result} | {target} | {verdict} |", flush=True)


def speedup(case, ours, theirs, peer, at_least=None):
    goal = () if at_least is None else (f"≥ {at_least}", theirs / ours >= at_least)
    row(case, ours, theirs, f"{figure(theirs / ours)} × faster than {peer}", *goal)


def tall_lps(count, rows):
    """Stacks of costs, matrices and limits: half-spaces around the origin, of which six make a box."""
    rng = np.random.default_rng(rows)
    matrix = rng.normal(size=(count, rows, 3))
    matrix[:, :6] = np.r_[np.eye(3), -np.eye(3)] / 10
    return rng.normal(size=(count, 3)), matrix, rng.uniform(1, 2, (count, rows))


def beside_cpp(bench):
    def solve_each(problems, lower, upper):
        total = 0
        for cost, matrix, limits in problems:
            total += fixdim.lp.solve(cost, matrix, row_upper=limits, lower=lower, upper=upper, threads=1).objective
        return total

    rng = np.random.default_rng(1)
    wide = -rng.random((1, 10**6)), rng.random((1, 3, 10**6)), np.full((1, 3), 1.5e5)
    for case, stacks, bounds, at_most in (("32 × 3", tall_lps(1000, 32), (-inf, inf), 3),
                                          ("10⁶ × 3", tall_lps(1, 10**6), (-inf, inf), 1.2),
                                          ("3 × 10⁶", wide, (0.0, 1.0), 1.2)):
        bench.overhead(f"`lp.solve`, {case}", partial(solve_each, list(zip(*stacks)), *bounds),
                       bench.in_cpp("solve_each", *stacks, *stacks[1].shape), at_most, calls=len(stacks[0]))

    cost, matrix, limits = tall_lps(10**5, 32)
    bench.overhead("`lp.solve_batch`, 10⁵ of 32 × 3",
                   lambda: fixdim.lp.solve_batch(cost, matrix, row_upper=limits, lower=-inf, threads=1).objective.sum(),
                   bench.in_cpp("solve_batch", cost, matrix, limits, *matrix.shape), 1.2)

    game = fixdim.io.generate(10**6)
    bench.overhead("`knapsack.solve`, 10⁶ items",
                   lambda: fixdim.knapsack.solve(game.profit, game.weight, game.capacity).objective,
                   bench.in_cpp("solve_knapsack", game.profit, game.weight, 10**6, game.capacity), 1.2)
    bench.overhead("`bilevel.solve`, 10⁶ items", lambda: fixdim.bilevel.solve(**game, threads=1).objective,
                   bench.in_cpp("solve_bilevel", game.profit, game.weight, game.interdiction_cost, 10**6,
                                game.capacity, game.budget), 1.2)


def by_highspy(highs, cost, matrix, limits):
    rows, columns = matrix.shape
    highs.clearModel()
    highs.addVars(columns, np.full(columns, -inf), np.full(columns, inf))
    highs.changeColsCost(columns, np.arange(columns), cost)
    highs.addRows(rows, np.full(rows, -inf), limits, matrix.size, np.arange(rows) * columns,
                  np.tile(np.arange(columns), rows), matrix.ravel())
    highs.run()
    return highs.getObjectiveValue()


def beside_scipy(bench):
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "presolve": "off", "threads": 1}.items():
        highs.setOptionValue(option, value)
    for case, count, rows, at_least in (("`linprog`, 32 × 3", 200, 32, 50), ("`linprog`, 10⁵ × 3", 1, 10**5, 200)):
        if not bench.wanted(case):
            continue
        problems = list(zip(*tall_lps(count, rows)))

        def solve_all(linprog, **options):
            return sum(linprog(*problem, bounds=(None, None), **options).fun for problem in problems)

        ours, by_highs, by_scipy = bench.time(partial(solve_all, fixdim.linprog, options={"threads": 1}),
                                              lambda: sum(by_highspy(highs, *problem) for problem in problems),
                                              partial(solve_all, scipy.optimize.linprog))
        speedup(case, ours / count, by_scipy / count, "SciPy", at_least)
        speedup(case, ours / count, by_highs / count, "highspy with no presolve")


def beside_regressors(bench):
    case, path = "`QuantileRegressor`, diamonds, 7 terms", SHARED_DATA / "regression" / "diamonds.csv.gz"
    if not bench.wanted(case):
        return
    if not path.exists():
        print(f"| {case} | | | | | not run: {path} is absent |")
        return
    table = pd.read_csv(path)
    X, y = table[["carat", "depth", "table", "x", "y", "z"]].to_numpy(), table.price.to_numpy(float)
    terms = statsmodels.api.add_constant(X)

    def loss(module, **parameters):
        """None if the time limit came first, which scikit-learn tells by a warning."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error", sklearn.exceptions.ConvergenceWarning)
                model = module.QuantileRegressor(alpha=0, **parameters).fit(X, y)
        except sklearn.exceptions.ConvergenceWarning:
            return None
        return abs(y - X @ model.coef_ - model.intercept_).sum()

    fit = partial(loss, fixdim.sklearn, solver_options={"threads": 1})
    ours, by_statsmodels, by_interior_point = bench.time(
        fit, lambda: abs(statsmodels.api.QuantReg(y, terms).fit(0.5).resid).sum(),
        partial(loss, sklearn.linear_model, solver="highs-ipm"), tolerance=1e-5)
    # "highs" is the dual simplex too. It need only run for as long as it could still be the best.
    _, by_simplex = bench.time(fit, partial(loss, sklearn.linear_model, solver="highs-ds",
                                            solver_options={"time_limit": by_interior_point}))
    best, solver = min((by_interior_point, "highs-ipm"), (by_simplex, "highs-ds"))
    speedup(case, ours, best, f"scikit-learn's {solver}", 500)
    speedup(case, ours, by_statsmodels, "statsmodels", 50)


def exported_models(rows, width=7):
    """Fits and a portfolio as modelling tools write them, each with the arguments of `linprog`."""
    rng = np.random.default_rng(rows)
    features = np.c_[np.ones(rows), rng.normal(size=(rows, width))]
    response = features.sum(axis=1) + rng.normal(size=rows)
    own, ones, no_cost = scipy.sparse.identity(rows), np.ones(rows), np.zeros(width + 1)
    free, positive = [(-inf, inf)], [(0, inf)]
    yield "quantile regression", dict(
        c=np.r_[no_cost, 0.3 * ones, 0.7 * ones], A_eq=scipy.sparse.hstack([features, own, -own], "csr"), b_eq=response,
        bounds=np.array(free * (width + 1) + positive * 2 * rows))
    yield "hinge loss", dict(
        c=np.r_[no_cost, ones], A_ub=-scipy.sparse.hstack([np.sign(response)[:, None] * features, own], "csr"),
        b_ub=-ones, bounds=np.array(free * (width + 1) + positive * rows))
    yield "value at risk", dict(
        c=np.r_[1, np.zeros(width), 20 / rows * ones], A_ub=-scipy.sparse.hstack([features, own], "csr"), b_ub=0 * ones,
        A_eq=scipy.sparse.csr_matrix(np.r_[0, np.ones(width), 0 * ones]), b_eq=[1],
        bounds=np.array(free + positive * (width + rows)))


def beside_highs_on_sparse_lps(bench):
    def optimum(linprog, model, **options):
        return linprog(**model, **options).fun

    for name, model in exported_models(10**4):
        case = f"Sparse `linprog`, {name}, 10⁴ rows"
        if bench.wanted(case):
            ours, *theirs = bench.time(partial(optimum, fixdim.linprog, model, options={"threads": 1}),
                                       *(partial(optimum, scipy.optimize.linprog, model, method=method)
                                         for method in ("highs-ds", "highs-ipm")))
            speedup(case, ours, min(theirs), "HiGHS's better method")


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench_python.sh", description=__doc__)
    parser.add_argument("--yardsticks", required=True, help=argparse.SUPPRESS)
    parser.add_argument("filter", nargs="?", default="", help="a regular expression for the cases, like 'linprog'")
    parser.add_argument("--processor-time", action="store_true", help="in place of the wall clock, on a busy machine")
    arguments = parser.parse_args()
    bench = Bench(arguments.yardsticks, arguments.filter,
                  time.process_time if arguments.processor_time else time.perf_counter)

    print(f"SciPy {scipy.__version__}, highspy {highspy.Highs().version()}, scikit-learn {sklearn.__version__}, "
          f"statsmodels {statsmodels.__version__}\n")
    print("| Case | Time | Yardstick | Result | Target | |\n| --- | ---: | ---: | --- | --- | --- |")
    with threadpoolctl.threadpool_limits(1):
        for section in (beside_cpp, beside_scipy, beside_regressors, beside_highs_on_sparse_lps):
            section(bench)


if __name__ == "__main__":
    main()
