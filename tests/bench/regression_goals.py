"""The goals for quantile regression."""

from collections.abc import Iterator

from goals import Goal, multiple, speedup, under

QUANTREG = ("quantreg_fn", "quantreg_pfn")


def goals() -> Iterator[Goal]:
    for data, target in (("diamonds/price", 10), ("diamonds/table", 10), ("gaussian/1e5x40", 10),
                         ("gaussian/1e6x10", 60)):
        case = f"regression/{data}"
        yield speedup("Regression", case, under(QUANTREG, case), "× faster than quantreg", target)
    yield multiple("Regression", "regression/dummies/500000x40", ("regression/gaussian/500000x40",),
                   "× Gaussian data", 2)
    yield multiple("Regression", "regression/99_quantiles/50000x20", ("regression/gaussian/50000x20",), "× one fit", 20)
