"""The knapsack: maximise ``profit @ packing`` subject to ``weight @ packing <= capacity``."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypedDict, overload

from . import _core
from ._pool import Pool
from ._types import Limits, Number, Numbers, Result, Scalar, Status, Values

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Options", "Solution", "Solver", "WholeOptions", "WholeSolution", "solve"]


class Options(TypedDict, total=False):
    exact: bool | None
    """Whether to solve in Fractions. By default, when an argument holds one."""


class WholeOptions(Limits, total=False):
    memory_limit: int
    """Bytes for the search, 2 GB by default. Less costs time, never the answer."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Solution(Result):
    """Items with no positive profit stay out. Among items of equal profit per weight, the earlier goes in first."""

    objective: Number
    packing: Numbers
    critical_item: int | None
    """The first item, by falling profit per weight, that does not fit whole."""
    price: Number
    """The capacity's dual value."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class WholeSolution(Result):
    """A solve that a limit stops still holds its best packing and a bound."""

    status: Status
    objective: float
    bound: float
    """No packing is worth more."""
    packing: Numbers


@overload
def solve(profit: Values, weight: Values, capacity: Scalar, *, whole: Literal[False] = False,
          **options: Unpack[Options]) -> Solution: ...


@overload
def solve(profit: Values, weight: Values, capacity: Scalar, *, whole: Literal[True],
          **options: Unpack[WholeOptions]) -> WholeSolution: ...


def solve(profit: Values, weight: Values, capacity: Scalar, *, whole: bool = False,
          **options: object) -> Solution | WholeSolution:
    """Packs shares of the items in linear time or, if `whole`, each item whole or not at all.

    With whole items, each float counts as the shortest decimal that reads back as it.

    >>> solve([9, 8, 3], [3, 4, 2], 6).packing
    array([1.  , 0.75, 0.  ])
    >>> solve([9, 8, 3], [3, 4, 2], 6, whole=True).packing
    array([1., 0., 1.])
    """
    if whole:
        return _core.knapsack_solve_whole((profit, weight, capacity), options)
    return _core.knapsack_solve((profit, weight, capacity), options, None)


class Solver:
    """Keeps its memory between continuous solves. Solutions own their arrays, and threads may share a solver.

    >>> solver = Solver()
    >>> [solver.solve([9, 8], [3, 4], capacity).objective for capacity in (3, 5)]
    [9.0, 13.0]
    """

    def __init__(self) -> None:
        self._pool = Pool(_core.KnapsackSolver)

    def solve(self, profit: Values, weight: Values, capacity: Scalar, **options: Unpack[Options]) -> Solution:
        """The same as `fixdim.knapsack.solve`."""
        solver = self._pool.take()
        solution = _core.knapsack_solve((profit, weight, capacity), options, solver)
        self._pool.give_back(solver)
        return solution
