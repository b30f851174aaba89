"""The goal for redundancy removal."""

from collections.abc import Iterator

from goals import Goal, speedup, under


def goals() -> Iterator[Goal]:
    case = "polytope/redundancy/20000x4"
    yield speedup("Polytopes", case, under(("redcheck",), case), "× faster than redcheck", 100)
