"""The goals for the bilevel solver."""

from collections.abc import Iterator

from goals import ENUMERATING_CLP, FAMILIES, Goal, LARGE_ENUMERATING_CLP, OBJECTIVES, multiple, speedup, under


def goals() -> Iterator[Goal]:
    for family in FAMILIES:
        for objective in OBJECTIVES:
            yield multiple("Bilevel", f"bilevel/{family}/{objective}/1e6", ("sort/1e6",), "× std::sort", 1)
    for objective in OBJECTIVES:
        case = f"bilevel/uncorrelated/{objective}/500"
        yield speedup("Bilevel", case, under(ENUMERATING_CLP, case), "× faster than n + 1 LPs by CLP", 300)
    case = "bilevel/uncorrelated/random/1e4"
    yield multiple("Bilevel", f"exact/{case}", under(LARGE_ENUMERATING_CLP, case), "× n + 1 LPs by CLP in doubles", 1)
