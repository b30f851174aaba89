"""The goals for the LP engine."""

from collections.abc import Iterator

from goals import CLP, GLPK, Goal, LARGE, LARGE_CLP, LARGE_GLPK, PATTERNS, SHAPES, counter, multiple, speedup, under

MOST_READS = {"wide/3/random/1e7": 3.5, "tall/3/random/1e7": 2.5, "knapsack/random/1e7": 6}


def goals() -> Iterator[Goal]:
    for case in LARGE:
        yield multiple("Large LPs", case, (f"read/{case}",), "reads", MOST_READS.get(case, 30))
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
