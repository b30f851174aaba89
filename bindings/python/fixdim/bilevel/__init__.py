"""Knapsack interdiction.

The leader blocks shares `x` of the items, with ``interdiction_cost @ x <= budget``. The follower then packs `y` to
maximise ``profit @ y``, with ``weight @ y <= capacity`` and ``y <= 1 - x``. The leader minimises the follower's profit,
or ``leader_x @ x + leader_y @ y``. `Options` lists the keywords.

With ``whole="leader"`` the leader blocks only whole items, and with ``whole="both"`` the follower packs only whole
items too. Then the objective must be the follower's profit, and each float counts as the shortest decimal that reads
back as it.
"""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

from .. import _core
from .._pool import Pool
from .._types import Indices, Scalar, Values, Verdict
from ._types import (Certificate, Form, Options, Outcome, Range, Solution, Subproblem, SweepPoint, Whole, WholeOutcome,
                     WholeProgress, WholeSolution, WholeVerdict)

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Certificate", "Options", "Outcome", "Range", "Solution", "Solver", "Subproblem", "SweepPoint",
           "WholeOutcome", "WholeProgress", "WholeSolution", "WholeVerdict", "evaluate", "follower_order", "profile",
           "solve", "solve_subproblem", "sweep", "verify"]


def _leader(options: Options) -> tuple[Any, Any]:
    """Takes the leader's objective out of the keywords, as it belongs to the instance."""
    return options.pop("leader_x", None), options.pop("leader_y", None)


@overload
def solve(profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
          whole: None = None, **options: Unpack[Options]) -> Solution: ...


@overload
def solve(profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
          whole: Whole, **options: Unpack[Options]) -> WholeSolution: ...


def solve(profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
          whole: Whole | None = None, **options: Unpack[Options]) -> Solution | WholeSolution:
    """Finds the leader's best plan. After Ctrl-C, the best so far is the `solution` of the `KeyboardInterrupt`.

    >>> items = {"profit": [9, 8, 3], "weight": [3, 4, 2], "interdiction_cost": [4, 2, 1], "capacity": 6, "budget": 3}
    >>> plan = solve(**items)
    >>> plan.status, plan.objective, plan.x
    ('optimal', 9.0, array([0., 1., 1.]))
    >>> solve(**items, whole="both").objective
    9.0
    """
    instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
    if whole is None:
        return _core.bilevel_solve(instance, options, None)
    return _core.whole_solve(instance, {**options, "whole": whole})


class Solver:
    """Keeps its memory between continuous solves. Solutions own their arrays, and threads may share a solver.

    >>> solver = Solver(threads=1)
    >>> [solver.solve([9, 8], [3, 4], [1, 1], capacity=7, budget=budget).objective for budget in (0, 1)]
    [17.0, 8.0]
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        self.options = options
        """Those of every solve that does not give its own."""
        self._pool = Pool(_core.BilevelSolver)

    def solve(self, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar,
              **options: Unpack[Options]) -> Solution:
        """The same as `fixdim.bilevel.solve`."""
        options = self.options | options
        instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
        solver = self._pool.take()
        solution = _core.bilevel_solve(instance, options, solver)
        self._pool.give_back(solver)
        return solution


@overload
def evaluate(x: Values, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
             whole: None = None, **options: Unpack[Options]) -> Outcome: ...


@overload
def evaluate(x: Values, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
             whole: Whole, **options: Unpack[Options]) -> WholeOutcome: ...


def evaluate(x: Values, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
             whole: Whole | None = None, **options: Unpack[Options]) -> Outcome | WholeOutcome:
    """The follower's reply to any plan, within budget or not.

    >>> evaluate([1, 0, 0], [9, 8, 3], [3, 4, 2], [4, 2, 1], capacity=5, budget=3).y
    array([0. , 1. , 0.5])
    """
    values = (profit, weight, interdiction_cost, capacity, budget, *_leader(options), x)
    if whole is None:
        return _core.bilevel_evaluate(values, options, x)
    return _core.whole_evaluate(values, {**options, "whole": whole}, x)


def sweep(budgets: Values, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar,
          budget: Scalar = 0.0, *, whole: Whole | None = None, **options: Unpack[Options]) -> list[SweepPoint]:
    """Solves the instance, in floats, for each of `budgets` in place of its own. The time limit covers them all.

    >>> [point.objective for point in sweep([0, 1, 2], [9, 8], [3, 4], [1, 1], capacity=7)]
    [17.0, 8.0, 0.0]
    """
    instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
    if whole is None:
        return _core.bilevel_sweep(instance, {**options, "budgets": budgets})
    return _core.whole_sweep(instance, {**options, "budgets": budgets, "whole": whole})


def follower_order(profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar,
                   **options: Unpack[Options]) -> Indices:
    """Every item: the wanted ones with no weight, then by falling profit per weight, and last those never packed.

    >>> follower_order([3, 9, 8], [2, 3, 4], [1, 1, 1], capacity=6, budget=1)
    array([1, 2, 0])
    """
    instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
    return _core.bilevel_follower_order(instance, options)


def solve_subproblem(critical_item: int | None, profit: Values, weight: Values, interdiction_cost: Values,
                     capacity: Scalar, budget: Scalar, *, form: Form = "three_row",
                     **options: Unpack[Options]) -> Subproblem:
    """The leader's best among the plans that make this item critical, or none.

    The "relaxed" form leaves out the capacity rows, and is for the plain objective only.

    >>> solve_subproblem(None, [9, 8], [3, 4], [1, 1], capacity=4, budget=1).objective
    8.0
    """
    instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
    return _core.bilevel_solve_subproblem(instance, {**options, "critical_item": critical_item, "form": form})


def profile(profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar, budget: Scalar, *,
            form: Form = "three_row", **options: Unpack[Options]) -> list[Subproblem]:
    """Every subproblem's value, in the follower's order. The last has no critical item.

    >>> [(part.critical_item, part.objective) for part in profile([9, 8], [3, 4], [1, 1], capacity=4, budget=1)]
    [(0, nan), (1, 8.0), (None, 8.0)]
    """
    instance = (profit, weight, interdiction_cost, capacity, budget, *_leader(options))
    return _core.bilevel_profile(instance, {**options, "form": form})


@overload
def verify(solution: Solution, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar,
           budget: Scalar, *, whole: None = None, tolerance: float | None = None,
           **options: Unpack[Options]) -> Verdict: ...


@overload
def verify(solution: WholeSolution, profit: Values, weight: Values, interdiction_cost: Values, capacity: Scalar,
           budget: Scalar, *, whole: Whole, **options: Unpack[Options]) -> WholeVerdict: ...


def verify(solution: Solution | WholeSolution, profit: Values, weight: Values, interdiction_cost: Values,
           capacity: Scalar, budget: Scalar, *, whole: Whole | None = None, tolerance: float | None = None,
           **options: Unpack[Options]) -> Verdict:
    """Checks a solution in rational arithmetic, with no solver code.

    A solution in floats is allowed the relative `tolerance`, 1e-9 by default. An exact or whole one is allowed no
    error. A `follower` demands that the solution be for that one. For whole items, the verdict says what is unproved.

    >>> items = {"profit": [9, 8], "weight": [3, 4], "interdiction_cost": [1, 1], "capacity": 4}
    >>> plan = solve(**items, budget=1)
    >>> bool(verify(plan, **items, budget=1)), bool(verify(plan, **items, budget=2))
    (True, False)
    """
    values = (profit, weight, interdiction_cost, capacity, budget, *_leader(options), solution)
    if whole is None:
        return _core.bilevel_verify(values, {**options, "tolerance": tolerance}, solution)
    return _core.whole_verify(values, {**options, "whole": whole}, solution)
