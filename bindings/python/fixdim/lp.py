"""Linear programs with few rows or few columns, or that are thin in disguise.

Optimise ``cost @ x + offset`` subject to ``row_lower <= matrix @ x <= row_upper`` and ``lower <= x <= upper``.
"""
from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._pool import Pool
from ._types import Engine, Indices, Limits, Number, Numbers, Result, Scalar, Sense, Status, Values, Verdict

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["MAX_DIMENSION", "Basis", "BatchOptions", "BatchSolution", "Options", "Solution", "Solver", "SparseMatrix",
           "Statistics", "solve", "solve_batch", "solve_each", "verify"]

MAX_DIMENSION = _core.max_dimension
"""The most that the smaller of the row and column counts may be."""

_STATUSES = np.array(_core.statuses)
_OUTPUTS = ("x", "duals", "reduced_costs", "direction", "farkas")


class BatchOptions(Limits, total=False):
    engine: Engine
    """"sampling", the default, is the fast one. "megiddo" is deterministic, and for the lowest dimensions only."""
    threads: int
    """0, the default, uses every processor that it may. The result does not depend on it."""


class Options(BatchOptions, total=False):
    reduced_costs: bool
    """Whether to fill `Solution.reduced_costs`."""
    start: Solution | None
    """The solution of a similar problem. A poor start costs only time. Sparse and exact solves do not use it."""
    exact: bool | None
    """Whether to solve in Fractions. By default, when an argument holds one."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Basis(Result):
    """The basic columns and as many non-basic rows, in rising order. They meet in a nonsingular square submatrix."""

    columns: Indices
    rows: Indices


@dataclass(frozen=True, slots=True)
class Statistics:
    """Counted work, which is the same on every run."""

    pivots: int
    operations: int
    """Visits to one hyperplane."""
    exact_repairs: int
    """Times that rationals had to take over from doubles."""
    reframings: int
    """Times that the LP was solved in other coordinates, for accuracy."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Solution(Result):
    """An answer with its certificate. An array that the status does not call for is empty."""

    status: Status
    objective: Number
    """NaN unless optimal."""
    x: Numbers
    """The optimum; or a feasible point, when unbounded."""
    duals: Numbers
    """For each row, the rate at which the objective grows with the row's active bound."""
    reduced_costs: Numbers
    """``cost - matrix.T @ duals``, when asked for."""
    ray: Numbers
    """When unbounded, a direction that stays feasible and improves the objective. When infeasible, a Farkas
    multiplier for each row: positive for `row_lower`, and negative for `row_upper`."""
    basis: Basis
    statistics: Statistics


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class BatchSolution(Result):
    """The first axis counts the LPs. Numbers that an LP's status does not call for are NaN."""

    status: NDArray[np.str_]
    objective: NDArray[np.float64]
    x: NDArray[np.float64]
    duals: NDArray[np.float64]
    reduced_costs: NDArray[np.float64]
    direction: NDArray[np.float64]
    """The ray of an unbounded LP."""
    farkas: NDArray[np.float64]
    """The ray of an infeasible LP."""
    statistics: Statistics
    """The work of all."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class SparseMatrix(Result):
    """Compressed rows ("csr") or columns ("csc") under SciPy's names. It needs no SciPy, and may hold Fractions.

    >>> SparseMatrix(data=[5, 7], indices=[1, 0], indptr=[0, 1, 2], shape=(2, 3), format="csr").toarray()
    array([[0, 5, 0],
           [7, 0, 0]])
    """

    data: Any
    indices: Any
    indptr: Any
    shape: tuple[int, int]
    format: Literal["csr", "csc"]

    def toarray(self) -> Numbers:
        data = np.asarray(self.data)
        dense = np.zeros(self.shape, data.dtype)
        lines = np.repeat(np.arange(len(self.indptr) - 1), np.diff(self.indptr))
        np.add.at(dense if self.format == "csr" else dense.T, (lines, np.asarray(self.indices, np.intp)), data)
        return dense


def solve(cost: Values, matrix: Values, *, row_lower: Values = -inf, row_upper: Values = inf, lower: Values = 0.0,
          upper: Values = inf, sense: Sense = "minimise", offset: Scalar = 0.0, **options: Unpack[Options]) -> Solution:
    """Solves one LP. The matrix may be dense or sparse, and each bound is one number or has one for each.

    Columns are at least 0 by default, so a geometric LP needs ``lower=-inf``.

    >>> best = solve([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], upper=3, sense="maximise")
    >>> best.status, best.objective, best.x, best.duals
    ('optimal', 11.0, array([3., 1.]), array([2., 0.]))

    A Fraction anywhere makes the solve exact:

    >>> from fractions import Fraction
    >>> solve([1], [[3]], row_lower=Fraction(1, 7)).objective
    Fraction(1, 21)
    """
    return _core.lp_solve((cost, matrix, row_lower, row_upper, lower, upper, sense, offset), options, None)


class Solver:
    """Keeps its memory between solves. Solutions own their arrays, and threads may share a solver.

    >>> solver = Solver(threads=1)
    >>> first = solver.solve([-1, -2], [[1, 1]], row_upper=4, upper=3)
    >>> solver.solve([-1, -2], [[1, 1]], row_upper=5, upper=3, start=first).x, first.x
    (array([2., 3.]), array([1., 3.]))
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        self.options = options
        """Those of every solve that does not give its own."""
        self._pool = Pool(_core.LpSolver)

    def solve(self, cost: Values, matrix: Values, *, row_lower: Values = -inf, row_upper: Values = inf,
              lower: Values = 0.0, upper: Values = inf, sense: Sense = "minimise", offset: Scalar = 0.0,
              **options: Unpack[Options]) -> Solution:
        """The same as `fixdim.lp.solve`."""
        solver = self._pool.take()
        solution = _core.lp_solve((cost, matrix, row_lower, row_upper, lower, upper, sense, offset),
                                  {**self.options, **options}, solver)
        self._pool.give_back(solver)
        return solution


def solve_batch(cost: Values, matrix: Values, *, row_lower: Values = -inf, row_upper: Values = inf,
                lower: Values = 0.0, upper: Values = inf, sense: Sense = "minimise", offset: Scalar = 0.0,
                outputs: Collection[str] = ("x", "duals"), **options: Unpack[BatchOptions]) -> BatchSolution:
    """Solves many dense LPs of one shape, in floats, spread over threads. The time limit covers them all.

    An argument with one axis more than `solve` takes has a value for each LP, and the others are shared. `outputs`
    chooses among "x", "duals", "reduced_costs", "direction" and "farkas"; the rest come back with no columns.

    >>> batch = solve_batch([[-1, 0], [0, -1], [1, 1]], [[1, 2]], row_upper=4)
    >>> batch.objective, (batch.status == "optimal").all().item()
    (array([-4., -2.,  0.]), True)
    """
    if isinstance(outputs, str) or not isinstance(outputs, Collection) or any(name not in _OUTPUTS for name in outputs):
        raise ValueError(f"outputs: must be some of {_OUTPUTS}, not {outputs!r}")
    if "reduced_costs" in options:
        raise TypeError("reduced_costs: name them in `outputs`")
    fields = _core.lp_solve_batch((cost, matrix, row_lower, row_upper, lower, upper, sense, offset), options,
                                  tuple(outputs))
    fields["status"] = _STATUSES.take(fields["status"])
    return BatchSolution(**fields)


def _values(cost: Values, matrix: Values, *, row_lower: Values = -inf, row_upper: Values = inf, lower: Values = 0.0,
            upper: Values = inf, sense: Sense = "minimise", offset: Scalar = 0.0) -> tuple[Any, ...]:
    return cost, matrix, row_lower, row_upper, lower, upper, sense, offset


def solve_each(problems: Iterable[Mapping[str, Any]], *, reduced_costs: bool = False,
               **options: Unpack[BatchOptions]) -> list[Solution]:
    """Solves LPs of any shapes as dense ones, in floats, spread over threads. Each maps the arguments of `solve`.

    >>> [solution.status for solution in solve_each([{"cost": [1], "matrix": [[1]], "row_upper": -1},
    ...                                              {"cost": [1, -1], "matrix": [[1, 0]]}])]
    ['infeasible', 'unbounded']
    """
    try:
        values = tuple(_values(**problem) for problem in problems)
    except TypeError as error:
        raise TypeError(f"problems: each must map the arguments of `solve`: {error}") from None
    return _core.lp_solve_each(values, {**options, "reduced_costs": reduced_costs})


def verify(solution: Solution, cost: Values, matrix: Values, *, row_lower: Values = -inf, row_upper: Values = inf,
           lower: Values = 0.0, upper: Values = inf, sense: Sense = "minimise", offset: Scalar = 0.0,
           tolerance: float | None = None, exact: bool | None = None) -> Verdict:
    """Checks a solution's certificate in rational arithmetic, with no solver code.

    A solution in floats is allowed the relative `tolerance`, 1e-9 by default. An exact one is allowed no error.

    >>> problem = {"cost": [1, 1], "matrix": [[1, 2]], "row_lower": 4}
    >>> best = solve(**problem)
    >>> bool(verify(best, **problem)), bool(verify(best, **problem, upper=1))
    (True, False)
    """
    return _core.lp_verify((cost, matrix, row_lower, row_upper, lower, upper, sense, offset, solution),
                           {"tolerance": tolerance, "exact": exact}, solution)
