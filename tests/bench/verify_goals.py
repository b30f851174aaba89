"""The goals for the bilevel checker."""

from collections.abc import Iterator

from goals import FAMILIES, OBJECTIVES, Goal, multiple


def beside_solve(case: str) -> Goal:
    return Goal("Checking", case, (), lambda r: r[case]["seconds"] / r[case]["solve_seconds"], "× the solve", 30)


def goals() -> Iterator[Goal]:
    for family in ("level", "noisy_level"):
        yield beside_solve(f"verify/{family}/1e6")
        yield multiple("Checking", f"verify/{family}/1e6", (f"verify/{family}/1e5",), "× the time at 10⁵", None)
    for family in FAMILIES:
        for objective in OBJECTIVES:
            yield beside_solve(f"verify/{family}/{objective}/1e6")
