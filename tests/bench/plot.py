"""Draws time against size, on logarithmic axes, as SVG."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from goals import LARGE_CLP, LARGE_ENUMERATING_CLP, LARGE_GLPK, Results, fastest, under

POWERS = range(2, 8)
DECADES = {-7: "100 ns", -6: "1 µs", -5: "10 µs", -4: "100 µs", -3: "1 ms", -2: "10 ms", -1: "100 ms", 0: "1 s",
           1: "10 s", 2: "100 s"}
LEFT, TOP, WIDTH, HEIGHT, GAP = 80, 40, 270, 320, 30
OURS, CLP, GLPK, YARDSTICK = "#0b5fa5", "#c2410c", "#15803d", "#6b7280"


@dataclass(frozen=True)
class Curve:
    """For each power of ten, the cases of which the fastest counts."""

    label: str
    colour: str
    points: dict[int, tuple[str, ...]]


def curve(label: str, colour: str, cases: tuple[str, ...], last_power: int, first_power: int = 2) -> Curve:
    powers = range(first_power, last_power + 1)
    return Curve(label, colour, {power: tuple(f"{case}/1e{power}" for case in cases) for power in powers})


def lp_curves(shape: str) -> list[Curve]:
    family = f"{shape}/3/random"
    return [curve("CLP", CLP, under(LARGE_CLP[shape], family), 6),
            curve("GLPK", GLPK, under(LARGE_GLPK[shape], family), 6),
            curve("fixdim", OURS, (family,), 7),
            curve("one read", YARDSTICK, (f"read/{family}",), 7, first_power=3)]


BILEVEL = "bilevel/uncorrelated/random"
PANELS = {
    ("Bilevel knapsack", "items"): [curve("n + 1 LPs by CLP", CLP, under(LARGE_ENUMERATING_CLP, BILEVEL), 4),
                                    curve("fixdim", OURS, (BILEVEL,), 7),
                                    curve("std::sort", YARDSTICK, ("sort",), 6)],
    ("Wide LP, 3 rows", "columns"): lp_curves("wide"),
    ("Tall LP, 3 columns", "rows"): lp_curves("tall"),
}


def cases() -> set[str]:
    return {case for curves in PANELS.values() for line in curves for point in line.points.values() for case in point}


def text(x: float, y: float, words: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{style}>{words}</text>'


def y_of(decade: float) -> float:
    return TOP + HEIGHT * (max(DECADES) + 0.3 - decade) / (len(DECADES) - 0.4)


def panel(left: float, title: str, unit: str, curves: list[Curve], results: Results) -> Iterator[str]:
    def x_of(power: int) -> float:
        return left + WIDTH * (power - POWERS[0] + 0.2) / (len(POWERS) - 0.6)

    yield text(left + WIDTH / 2, TOP - 14, title, style=' font-weight="bold" font-size="14"')
    yield text(left + WIDTH / 2, TOP + HEIGHT + 38, unit)
    for power in POWERS:
        yield f'<path d="M{x_of(power):.1f} {TOP}v{HEIGHT}" stroke="#e5e7eb"/>'
        yield text(x_of(power), TOP + HEIGHT + 18, "10" + "⁰¹²³⁴⁵⁶⁷"[power])
    for decade in DECADES:
        yield f'<path d="M{left} {y_of(decade):.1f}h{WIDTH}" stroke="#e5e7eb"/>'
    yield f'<rect x="{left}" y="{TOP}" width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#9ca3af"/>'
    for row, line in enumerate(curves):
        points = [(x_of(power), y_of(math.log10(fastest(results, names)))) for power, names in line.points.items()]
        dashes = ' stroke-dasharray="5 3"' if line.colour == YARDSTICK else ""
        pen = f'fill="none" stroke="{line.colour}" stroke-width="2"{dashes}'
        yield f'<polyline points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in points)}" {pen}/>'
        yield from (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{line.colour}"/>' for x, y in points)
        legend = TOP + HEIGHT - 16 * (len(curves) - row)
        yield f'<path d="M{left + WIDTH - 30} {legend}h22" {pen}/>'
        yield text(left + WIDTH - 36, legend + 4, line.label, "end")


def draw(results: Results) -> str:
    width, height = LEFT + len(PANELS) * (WIDTH + GAP) - 10, TOP + HEIGHT + 52
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
             f'height="{height}" font-family="sans-serif" font-size="12" fill="#111827">',
             "<title>Solve time against problem size</title>",
             f'<rect width="{width}" height="{height}" fill="white"/>',
             text(-TOP - HEIGHT / 2, 18, "time of one solve, one thread", style=' transform="rotate(-90)"')]
    parts += [text(LEFT - 8, y_of(decade) + 4, words, "end") for decade, words in DECADES.items()]
    for index, ((title, unit), curves) in enumerate(PANELS.items()):
        parts += panel(LEFT + index * (WIDTH + GAP), title, unit, curves, results)
    return "\n".join([*parts, "</svg>", ""])
