"""The options and results of knapsack interdiction. Arrays are in the instance's order."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypedDict

from .._types import Engine, Limits, Number, Numbers, Progress, Result, Status, Values, Verdict

Follower: TypeAlias = Literal["optimistic", "pessimistic"]
Form: TypeAlias = Literal["three_row", "relaxed"]
Whole: TypeAlias = Literal["leader", "both"]


class Leader(TypedDict, total=False):
    """The leader minimises ``leader_x @ x + leader_y @ y``."""

    leader_x: Values | None
    """Zero by default."""
    leader_y: Values | None
    """The profit by default."""


class Options(Leader, Limits, total=False):
    follower: Follower
    """Which of several equally profitable replies the follower picks: the leader's best (the default), or worst."""
    method: Literal["search", "enumerate"]
    """"enumerate" solves every subproblem, in quadratic time."""
    engine: Engine
    tie_ulps: int
    """Ratios of profit to weight tie when at most this many floats apart, 4 by default. Exact mode ignores it."""
    threads: int
    """0, the default, uses every processor that it may. The result does not depend on it."""
    exact: bool | None
    """Whether to solve in Fractions. By default, when an argument holds one."""
    memory_limit: int
    """For whole items only: bytes for the search, 2 GB by default. Less costs time, never the answer."""
    on_progress: Callable[[Any], object] | None
    """Told the latest `fixdim.Progress`, or `WholeProgress`, on the calling thread and at most 50 times a second."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Outcome(Result):
    """What comes of a plan: the follower's reply and both players' values."""

    objective: Number
    """The leader's."""
    follower_profit: Number
    budget_used: Number
    y: Numbers
    critical_item: int | None
    """The first item in the follower's order of which not all that is left fits."""
    capacity_price: Number
    """The follower's dual value of the capacity."""
    item_prices: Numbers
    """The follower's dual values of ``y <= 1 - x``."""


@dataclass(frozen=True, slots=True)
class Range:
    """Multipliers that rule out the subproblems at positions `first` to `last` of the follower's order."""

    first: int
    last: int
    capacity_multiplier: Number
    budget_multiplier: Number
    infeasible: bool


@dataclass(frozen=True, slots=True)
class Certificate:
    """The proof of a global optimum: the tie rule that fixes the order, and ranges that cover every position."""

    follower: Follower
    tie_ulps: int
    ranges: list[Range]

    def __str__(self) -> str:
        return f"{len(self.ranges)} range{'' if len(self.ranges) == 1 else 's'}, for the {self.follower} follower"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Solution(Outcome):
    """A solve that a limit stops still holds its best plan, that plan's outcome and a bound."""

    status: Status
    x: Numbers
    bound: Number
    """No plan gives the leader less."""
    subproblems_solved: int
    certificate: Certificate


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Subproblem(Result):
    """The leader's best among the plans that make one item critical, or none."""

    critical_item: int | None
    status: Status
    objective: Number
    """NaN unless optimal."""
    x: Numbers
    """Left empty by `profile`."""


@dataclass(frozen=True, slots=True)
class SweepPoint:
    budget: float
    status: Status
    objective: float
    bound: float
    follower_profit: float
    budget_used: float


@dataclass(frozen=True, slots=True)
class WholeProgress:
    """The optimum lies between `bound` and `objective`. In a sweep they are those of the budget in hand."""

    objective: float
    bound: float
    budgets: Progress


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class WholeOutcome(Result):
    """What comes of a plan of whole items."""

    status: Status
    objective: float
    """The most that the follower can get: `follower_profit`, unless a limit came before a reply was proved best."""
    follower_profit: float
    budget_used: float
    within_budget: bool
    y: Numbers


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class WholeSolution(WholeOutcome):
    """A solve that a limit stops still holds its best plan, that plan's outcome and a bound."""

    x: Numbers
    bound: float
    """No plan leaves the follower less."""


@dataclass(frozen=True, slots=True)
class WholeVerdict(Verdict):
    """An accepted result has a whole plan within the budget, the follower's best reply, and the right values."""

    unproved: str
    """What it claims beyond that, in words."""
