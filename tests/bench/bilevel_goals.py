"""The goals for the bilevel solver."""

from collections.abc import Iterator

from goals import ENUMERATING_CLP, FAMILIES, Goal, LARGE_ENUMERATING_CLP, OBJECTIVES, multiple, speedup, under


def goals() -> Iterator[Goal]:
    for family in FAMILIES:
        for objective in OBJECTIVES:
            yield multiple("Bilevel", f"bilevel/{family}/{objective}/1e6", ("sort/1e6",), "× std::sort", 0.3)
    profiles = [f"profile/{family}/{objective}" for family in FAMILIES for objective in OBJECTIVES]
    for case in ("level/no_noise", "level/noise", *profiles):
        yield multiple("Bilevel with no pruning", f"{case}/1e6", ("sort/1e6",), "× std::sort", 100)
        yield multiple("Bilevel with no pruning", f"{case}/1e6", (f"{case}/1e5",), "× a tenth of the items", 15)
    for objective in OBJECTIVES:
        case = f"bilevel/uncorrelated/{objective}/500"
        yield speedup("Bilevel", case, under(ENUMERATING_CLP, case), "× faster than n + 1 LPs by CLP", 300)
    case = "bilevel/uncorrelated/random/1e4"
    yield multiple("Bilevel", f"exact/{case}", under(LARGE_ENUMERATING_CLP, case), "× n + 1 LPs by CLP in doubles", 1)
