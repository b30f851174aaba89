"""The goals for LPs that are thin in disguise."""

from collections.abc import Iterator

from goals import Goal, counter, multiple, speedup, under

MODELS = ("two_slacks", "absolute_values", "hinge", "value_at_risk", "epigraph", "positive_epigraph", "positive_parts",
          "residuals", "predictions")


def goals() -> Iterator[Goal]:
    for model in MODELS:
        case = f"sparse/{model}/1e6"
        for stored in (case, f"by_columns/{case}"):
            yield multiple("Sparse LPs", stored, (f"by_hand/{case}",), "× the hand-written dual", 5)
        yield counter("Sparse LPs", case, "bytes_for_each_entry", 1, "bytes for each non-zero", None)
    for model in MODELS[:4]:
        case = f"sparse/{model}/1e4"
        yield speedup("Sparse LPs", case, under(("clp_dual", "clp_automatic"), case), "× faster than CLP")
