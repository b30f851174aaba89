#!/usr/bin/env python3
"""Checks an exact result of fixdim by the rules of docs/result-format.md, with nothing but Python's fractions.

usage: check.py FILE RESULT.json

FILE is a JSON instance, or an LP in free MPS with no spaces in its names. A false result exits with status 1.
"""

import json
import sys
from fractions import Fraction
from math import inf
from typing import Any

Bounds = list[list[Any]]  # A lower and an upper bound for each row or column: a Fraction, or infinite.


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        sys.exit(f"rejected: {otherwise}")


def exact(result: Any, key: str, count: int) -> list[Fraction]:
    require(len(result[key + "_exact"]) == count, f"{key} needs {count} values")
    return [Fraction(text) for text in result[key + "_exact"]]


def dot(a: list[Fraction], b: list[Fraction]) -> Fraction:
    return sum((s * t for s, t in zip(a, b)), Fraction(0))


def check_bilevel(text: str, result: Any) -> str:
    data = json.loads(text, parse_float=Fraction, parse_int=Fraction)
    p, w, v, capacity, budget = (data[key] for key in ("profit", "weight", "interdiction_cost", "capacity", "budget"))
    n, follower = len(p), result["certificate"]["follower"]
    cx, cy = data.get("leader_x") or [0] * n, data.get("leader_y") or p
    require(result["status"] == "optimal", "the status proves nothing")

    t = [cost * {"optimistic": 1, "pessimistic": -1}[follower] for cost in cy]
    wanted = [p[i] > 0 or (p[i] == 0 and t[i] < 0) for i in range(n)]
    weightless = [i for i in range(n) if wanted[i] and w[i] == 0]
    ranked = sorted((i for i in range(n) if wanted[i] and w[i] > 0), key=lambda i: (-p[i] / w[i], t[i] / w[i], i))

    x, y, room = exact(result, "x", n), [Fraction(0)] * n, capacity
    require(all(0 <= share <= 1 for share in x) and dot(v, x) <= budget, "the plan is not feasible")
    for i in weightless + ranked:
        y[i] = min(1 - x[i], room / w[i]) if w[i] else 1 - x[i]
        room -= w[i] * y[i]
    objective = dot(cx, x) + dot(cy, y)
    require(y == exact(result, "y", n) and dot(p, y) == Fraction(result["follower_profit_exact"]), "wrong reply")
    require(objective == Fraction(result["objective_exact"]), "the plan has another objective")

    position, m = 0, len(ranked)
    for span in result["certificate"]["ranges"]:
        lam, mu = Fraction(span["capacity_multiplier_exact"]), Fraction(span["budget_multiplier_exact"])
        require(position == span["first"] <= span["last"] <= m, "the ranges do not tile the positions")
        require(mu >= 0 and (lam >= 0 or span["last"] < m), "a multiplier has the wrong sign")
        share, position = 0 if span["infeasible"] else 1, span["last"] + 1
        before = [min(share * cy[i] + lam * w[i], share * cx[i] + mu * v[i]) for i in range(n)]
        after = [min(share * cx[i] + mu * v[i], 0) for i in range(n)]
        total = sum(after) + sum(before[i] - after[i] for i in weightless) - lam * capacity - mu * budget
        for c in range(position):
            gain = before[ranked[c]] - after[ranked[c]] if c < m else 0
            bound, total = total + min(gain, 0), total + gain
            require(c < span["first"] or (bound > 0 if span["infeasible"] else bound >= objective), f"weak bound({c})")
    require(position == m + 1, "the ranges do not tile the positions")
    return f"optimal against the {follower} follower"


def read_mps(text: str) -> tuple[int, Fraction, list[Fraction], list[list[Fraction]], Bounds, Bounds]:
    """The sign that makes it a minimisation, the offset, the cost, the rows, and the bounds of rows and columns."""
    sign, section, kinds = 1, "", {}
    columns: dict[str, list[Any]] = {}
    cells: dict[tuple[str, ...], Fraction] = {}
    for line in text.splitlines():
        words = [] if line.startswith("*") else line.split()
        if words and not line[0].isspace():
            section = words.pop(0)
        if section == "OBJSENSE" and words:
            sign = -1 if words[0].startswith("MAX") else 1
        elif section == "ROWS" and words:
            kinds[words[1]] = words[0]
        elif section == "BOUNDS" and words:
            bounds, value = columns[words[2]], Fraction(words[3]) if len(words) > 3 else 0
            bounds[:] = {"LO": [value, bounds[1]], "UP": [bounds[0], value], "FX": [value, value], "BV": [0, 1],
                         "MI": [-inf, bounds[1]], "PL": [bounds[0], inf], "FR": [-inf, inf]}[words[0]]
        elif section in ("COLUMNS", "RHS", "RANGES") and words and "'MARKER'" not in words:
            key = (section, words[0]) if section == "COLUMNS" else (section,)
            cells.update({(*key, row): Fraction(number) for row, number in zip(words[1::2], words[2::2])})
            if section == "COLUMNS":
                columns[words[0]] = [0, inf]
    goal, rows = next(row for row in kinds if kinds[row] == "N"), [row for row in kinds if kinds[row] != "N"]
    cost, *matrix = ([cells.get(("COLUMNS", name, row), Fraction(0)) for name in columns] for row in [goal, *rows])
    limits = []
    for row in rows:
        side = cells.get(("RHS", row), 0)
        width: Any = cells.get(("RANGES", row), 0 if kinds[row] == "E" else inf)
        limits.append(sorted([side, side + {"L": -abs(width), "G": abs(width), "E": width}[kinds[row]]]))
    return sign, -cells.get(("RHS", goal), Fraction(0)), cost, matrix, limits, list(columns.values())


def check_lp(text: str, result: Any) -> str:
    sign, offset, cost, matrix, row_bounds, column_bounds = read_mps(text)
    c, bounds, status = [sign * entry for entry in cost], row_bounds + column_bounds, result["status"]

    def lowest(u: list[Fraction], goal: list[Fraction]) -> Any:
        d = [entry - dot(u, [row[j] for row in matrix]) for j, entry in enumerate(goal)]
        used = [(pull, low if pull > 0 else high) for pull, (low, high) in zip(u + d, bounds) if pull]
        return -inf if any(abs(bound) == inf for _, bound in used) else sum(pull * bound for pull, bound in used)

    def values(point: list[Fraction]) -> Any:
        return zip([dot(row, point) for row in matrix] + point, bounds)

    if status == "infeasible":
        margin = lowest(exact(result, "ray", len(matrix)), [Fraction(0)] * len(c))
        require(margin > 0 or any(low > high for low, high in bounds), "the ray proves no contradiction")
        return "infeasible"
    x = exact(result, "x", len(c))
    require(all(low <= value <= high for value, (low, high) in values(x)), "x is not feasible")
    if status == "unbounded":
        ray = exact(result, "ray", len(c))
        free = all((move >= 0 or low == -inf) and (move <= 0 or high == inf) for move, (low, high) in values(ray))
        require(free and dot(c, ray) < 0, "the ray runs into a bound, or does not improve the objective")
        return "unbounded"
    require(status == "optimal", "the status proves nothing")
    objective = sign * (Fraction(result["objective_exact"]) - offset)
    bound = lowest([sign * dual for dual in exact(result, "duals", len(matrix))], c)
    require(dot(c, x) == objective == bound, "x and the duals do not both give the objective")
    return "optimal"


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as problem, open(sys.argv[2], encoding="utf-8") as answer:
        source, claim = problem.read(), json.load(answer)
    require("objective_exact" in claim, "the result is not exact")
    print("verified", (check_bilevel if source.lstrip().startswith("{") else check_lp)(source, claim))
