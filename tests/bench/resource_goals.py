"""The goals for growth, memory, first solves, threads and AVX2."""

from collections.abc import Iterator

from goals import BILEVEL, Goal, LARGE, NEW_PROCESS, Results, counter, multiple, speedup


def growth(case: str) -> Goal:
    """How much faster than a read the time grows from a tenth of the size."""
    small = case.replace("1e7", "1e6")

    def reads(results: Results, name: str) -> float:
        return results[name]["seconds"] / results[f"read/{name}"]["seconds"]

    return Goal("Growth from 10⁶ to 10⁷", case, (f"read/{case}", small, f"read/{small}"),
                lambda r: reads(r, case) / reads(r, small), "× a read's growth", 1.3)


def first_solve(case: str, which: str, unit: str, at_most: float | None) -> Goal:
    name = NEW_PROCESS + case
    return Goal("First solve in a new process", name, (), lambda r: r[name][which] / r[name]["seconds"], unit, at_most)


def goals() -> Iterator[Goal]:
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", "knapsack/random/1e7", BILEVEL.replace("1e6", "1e7")):
        yield growth(case)
    for case, lines in LARGE.items():
        yield counter("Memory beyond input and output", case, "extra_bytes", lines, "bytes a line", 8)
    for case in (BILEVEL, "bilevel/uncorrelated/plain/1e6", "bilevel/profit_equals_weight/random/1e6"):
        yield counter("Memory beyond input and output", case, "extra_bytes", 10**6, "bytes an item", 96)
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", "knapsack/random/1e7", BILEVEL):
        yield first_solve(case, "first_seconds", "× a warm solve, in the median process", 3)
        yield first_solve(case, "slowest_first_seconds", "× a warm solve, in the slowest", None)
    for case in ("wide/3/random/1e7", "tall/3/random/1e7", BILEVEL, "batch"):
        yield speedup("Two threads", f"two_threads/{case}", (case,), "× faster than one")
    for case, lines in LARGE.items():
        yield multiple("AVX2", f"avx2/{case}", (f"avx2/read/{case}",), "reads", 6 if lines == 10**7 else 30)
    for case in (BILEVEL, "bilevel/uncorrelated/plain/1e6"):
        yield multiple("AVX2", f"avx2/{case}", ("sort/1e6",), "× std::sort", 1)
