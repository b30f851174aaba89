"""What a performance goal is: the cases that it compares, and the limit on their ratio. *_goals.py list them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

# The counters of each case that ran. Cases that start with NEW_PROCESS each run first in a process of their own.
Results = Mapping[str, Mapping[str, float]]
NEW_PROCESS = "new_process/"

SHAPES = ("wide", "tall")
FAMILIES = ("uncorrelated", "weakly_correlated", "strongly_correlated", "profit_equals_weight",
            "cost_equals_weight", "cost_equals_profit", "integers")
OBJECTIVES = ("plain", "count", "random")
PATTERNS = ("sorted", "heavy_tails", "repeated", "equalities", "ties")

# The peers' settings worth timing: on the Netlib LPs the primal methods and GLPK's plain dual are several times slower.
CLP = ("clp_dual", "clp_unscaled", "clp_automatic")
GLPK = ("glpk_long_step",)
LARGE_CLP = {"wide": ("clp_dual", "clp_unscaled"), "tall": ("clp_dual", "clp_unscaled")}
LARGE_GLPK = {"wide": ("glpk_long_step",), "tall": ("glpk_dual",)}
ENUMERATING_CLP = ("clp_dual", "clp_warm", "clp_warm_unscaled")
LARGE_ENUMERATING_CLP = ("clp_warm_unscaled",)

LARGE = {"wide/3/random/1e7": 10**7, "tall/3/random/1e7": 10**7, "knapsack/random/1e7": 10**7,
         "wide/8/random/1e6": 10**6, "tall/8/random/1e6": 10**6}
BILEVEL = "bilevel/uncorrelated/random/1e6"


@dataclass(frozen=True)
class Goal:
    """One row of the report. A goal with no limit is only reported."""

    section: str
    case: str
    yardsticks: tuple[str, ...]
    measure: Callable[[Results], float]
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    shows_yardstick: bool = False

    def met(self, value: float) -> bool | None:
        if self.at_most is not None:
            return value <= self.at_most
        return None if self.at_least is None else value >= self.at_least


def fastest(results: Results, cases: tuple[str, ...]) -> float:
    return min(results[case]["seconds"] for case in cases)


def under(settings: tuple[str, ...], case: str) -> tuple[str, ...]:
    return tuple(f"{setting}/{case}" for setting in settings)


def multiple(section: str, case: str, yardsticks: tuple[str, ...], unit: str, at_most: float | None) -> Goal:
    """The case's time over the fastest yardstick's."""
    return Goal(section, case, yardsticks, lambda r: r[case]["seconds"] / fastest(r, yardsticks), unit,
                at_most=at_most, shows_yardstick=True)


def speedup(section: str, case: str, yardsticks: tuple[str, ...], unit: str, at_least: float | None = None) -> Goal:
    """The fastest yardstick's time over the case's."""
    return Goal(section, case, yardsticks, lambda r: fastest(r, yardsticks) / r[case]["seconds"], unit,
                at_least=at_least, shows_yardstick=True)


def counter(section: str, case: str, name: str, per: int, unit: str, at_most: float | None) -> Goal:
    return Goal(section, case, (), lambda r: r[case][name] / per, unit, at_most)


def all_goals() -> list[Goal]:
    files = sorted(Path(__file__).parent.glob("*_goals.py"))
    return [goal for file in files for goal in import_module(file.stem).goals()]
