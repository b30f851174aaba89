"""The goals for ill-conditioned LPs."""

from collections.abc import Iterator

from goals import Goal, multiple

FITS = ("timestamps/30", "timestamps/1e3", "timestamps/1e6", "quartic_in_years/1e5", "degree_10/12000",
        "two_units/200000")


def goals() -> Iterator[Goal]:
    for fit in FITS:
        for loss in ("median", "minimax"):
            case = f"ill/{loss}/{fit}"
            yield multiple("Ill-conditioned fits", case, (f"twin/{case}",), "× its twin", 5)
