"""The goals for Megiddo's engine."""

from collections.abc import Iterator

from goals import Goal, SHAPES, counter


def megiddo_growth(family: str) -> Goal:
    large, small = f"megiddo/{family}/1e5", f"megiddo/{family}/1e4"
    return Goal("Megiddo's engine", large, (small,), lambda r: r[large]["operations"] / r[small]["operations"] / 10,
                "× the operations a line at 10⁴", 1.5)


def goals() -> Iterator[Goal]:
    for family in (f"{shape}/3/{pattern}" for shape in SHAPES for pattern in ("random", "sorted", "ties")):
        for power in (3, 4, 5):
            yield counter("Megiddo's engine", f"megiddo/{family}/1e{power}", "operations", 10**power,
                          "operations a line", None)
        yield megiddo_growth(family)
