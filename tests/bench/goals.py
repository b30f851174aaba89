"""The performance goals: which cases are compared, and the limit on each ratio."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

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


def growth(case: str) -> Goal:
    """How much faster than a read the time grows from a tenth of the size."""
    small = case.replace("1e7", "1e6")

    def reads(results: Results, name: str) -> float:
        return results[name]["seconds"] / results[f"read/{name}"]["seconds"]

    return Goal("Growth from 10⁶ to 10⁷", case, (f"read/{case}", small, f"read/{small}"),
                lambda r: reads(r, case) / reads(r, small), "× a read's growth", 1.3)


def first_solve(case: str, which: str, unit: str, at_most: float | None) -> Goal:
    name = NEW_PROCESS + case
    return Goal("First solve in a new process", name, (), lambda r: r[name][which] / r[name]["seconds"], unit, at_most)


def megiddo_growth(family: str) -> Goal:
    large, small = f"megiddo/{family}/1e5", f"megiddo/{family}/1e4"
    return Goal("Megiddo's engine", large, (small,), lambda r: r[large]["operations"] / r[small]["operations"] / 10,
                "× the operations a line at 10⁴", 1.5)


def bilevel_goals() -> Iterator[Goal]:
    for family in FAMILIES:
        for objective in OBJECTIVES:
            yield multiple("Bilevel", f"bilevel/{family}/{objective}/1e6", ("sort/1e6",), "× std::sort", 1)
    for objective in OBJECTIVES:
        case = f"bilevel/uncorrelated/{objective}/500"
        yield speedup("Bilevel", case, under(ENUMERATING_CLP, case), "× faster than n + 1 LPs by CLP", 300)
    case = "bilevel/uncorrelated/random/1e4"
    yield multiple("Bilevel", f"exact/{case}", under(LARGE_ENUMERATING_CLP, case), "× n + 1 LPs by CLP in doubles", 1)


def lp_goals() -> Iterator[Goal]:
    for case, lines in LARGE.items():
        yield multiple("Large LPs", case, (f"read/{case}",), "reads", 6 if lines == 10**7 else 30)
    for shape in SHAPES:
        case = f"{shape}/3/random/1e6"
        yield speedup("Large LPs", case, under(LARGE_CLP[shape], case), "× faster than CLP")
        yield speedup("Large LPs", case, under(LARGE_GLPK[shape], case), "× faster than GLPK")
    for case in ("tall/2/random/32", "tall/3/random/32", "tall/3/random/1e3"):
        yield multiple("Small LPs", case, under(("glpk_dual", "glpk_long_step"), case), "× GLPK's dual simplex", 0.1)
        yield counter("Small LPs", case, "allocations", 1, "allocations", 0)
    for case in ("netlib/fit1d", "netlib/fit2d"):
        yield speedup("Netlib", case, under(CLP, case), "× faster than CLP", 1)
        yield speedup("Netlib", case, under(GLPK, case), "× faster than GLPK", 1)
    for family in ("wide/3", "tall/3", "knapsack"):
        random = (f"{family}/random/1e6",)
        for pattern in PATTERNS:
            if (family, pattern) != ("knapsack", "equalities"):
                yield multiple("Hard input", f"{family}/{pattern}/1e6", random, "× random input", 3)
        if family != "knapsack":
            yield multiple("Hard input", f"column_major/{random[0]}", random, "× row-major input", None)


def resource_goals() -> Iterator[Goal]:
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", "knapsack/random/1e7", BILEVEL.replace("1e6", "1e7")):
        yield growth(case)
    for case, lines in LARGE.items():
        yield counter("Memory beyond input and output", case, "extra_bytes", lines, "bytes a line", 8)
    for case in (BILEVEL, "bilevel/uncorrelated/plain/1e6", "bilevel/profit_equals_weight/random/1e6"):
        yield counter("Memory beyond input and output", case, "extra_bytes", 10**6, "bytes an item", 96)
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", "knapsack/random/1e7", BILEVEL):
        yield first_solve(case, "first_seconds", "× a warm solve, in the median process", 3)
        yield first_solve(case, "slowest_first_seconds", "× a warm solve, in the slowest", None)
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", BILEVEL, "batch"):
        yield speedup("Two threads", f"two_threads/{case}", (case,), "× faster than one")
    for case, lines in LARGE.items():
        yield multiple("AVX2", f"avx2/{case}", (f"avx2/read/{case}",), "reads", 6 if lines == 10**7 else 30)
    for case in (BILEVEL, "bilevel/uncorrelated/plain/1e6"):
        yield multiple("AVX2", f"avx2/{case}", ("sort/1e6",), "× std::sort", 1)


def megiddo_goals() -> Iterator[Goal]:
    for family in (f"{shape}/3/{pattern}" for shape in SHAPES for pattern in ("random", "sorted", "ties")):
        for power in (3, 4, 5):
            yield counter("Megiddo's engine", f"megiddo/{family}/1e{power}", "operations", 10**power,
                          "operations a line", None)
        yield megiddo_growth(family)


def reading_goals() -> Iterator[Goal]:
    for case in ("reading/ki/uncorrelated/1e6", "reading/ki/integers/1e6"):
        yield multiple("Reading", case, (f"fast_float/{case}",), "× fast_float", 3)
    for family in (f"reading/{extension}/uncorrelated" for extension in ("ki", "csv", "json", "mps")):
        yield multiple("Reading", f"{family}/1e7", (f"{family}/1e6",), "× the time at 10⁶", None)
        for power in (6, 7):
            yield counter("Reading", f"{family}/1e{power}", "peak_bytes", 10**power, "bytes an item", None)


def all_goals() -> list[Goal]:
    return [*bilevel_goals(), *lp_goals(), *resource_goals(), *megiddo_goals(), *reading_goals()]
