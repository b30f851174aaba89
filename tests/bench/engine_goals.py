"""The goals for tiny LPs and for LPs of high dimension."""

from collections.abc import Iterator

from goals import Goal, SHAPES, counter, multiple, under


def goals() -> Iterator[Goal]:
    for case in ("tiny/8x2", "tiny/16x2", "tiny/12x3"):
        glpk = under(("glpk_dual", "glpk_long_step"), case)
        yield multiple("Tiny LPs", f"one_call/{case}", glpk, "× GLPK's dual simplex", 0.07)
        yield multiple("Tiny LPs", case, glpk, "× GLPK's dual simplex", 0.04)
        yield multiple("Tiny LPs", f"stacked/{case}", glpk, "× GLPK's dual simplex", 0.04)
        yield counter("Tiny LPs", case, "allocations", 1, "allocations", 0)
    section = "High dimension"
    medians = [f"median/{kind}/{size}" for size in ("24/50000", "40/500000")
               for kind in ("gaussian", "dummies", "factors")]
    others = [f"{shape}/{size}" for size in ("64/1e5", "256/1e4") for shape in SHAPES]
    for case in (*medians, "median/gaussian/64/1e5", *others):
        yield multiple(section, case, (f"read/{case}",), "reads", None)
    yield multiple(section, "median/dummies/40/500000", ("median/gaussian/40/500000",), "× Gaussian data", 2)
