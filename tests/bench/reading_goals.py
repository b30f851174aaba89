"""The goals for the readers."""

from collections.abc import Iterator

from goals import Goal, counter, multiple


def goals() -> Iterator[Goal]:
    for case in ("reading/ki/uncorrelated/1e6", "reading/ki/integers/1e6"):
        yield multiple("Reading", case, (f"fast_float/{case}",), "× fast_float", 3)
    for extension in ("ki", "csv", "json", "mps", "lp"):
        family = f"reading/{extension}/uncorrelated"
        growth = 12 if extension == "mps" else None
        yield multiple("Reading", f"{family}/1e7", (f"{family}/1e6",), "× the time at 10⁶", growth)
        for power in (6, 7):
            yield counter("Reading", f"{family}/1e{power}", "peak_bytes", 10**power, "bytes an item", None)
