"""Each tool states a model in its own terms, solves it, and writes it in every format that it has."""

import shutil
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from math import isfinite
from pathlib import Path

import pytest

from models import Model, Terms


@dataclass
class Export:
    path: Path
    optimum: float
    flags: tuple[str, ...] = ()


def finite(bound: float) -> float | None:
    return bound if isfinite(bound) else None


def by_pulp(model: Model, folder: Path) -> list[Export]:
    pulp = pytest.importorskip("pulp")
    pytest.importorskip("highspy")
    problem = pulp.LpProblem("model", pulp.LpMaximize if model.maximise else pulp.LpMinimize)
    make = getattr(problem, "add_variable", pulp.LpVariable)
    x = [make(column.name, finite(column.lower), finite(column.upper)) for column in model.columns]
    # PuLP leaves the constant out of its files.
    problem += pulp.lpSum(column.cost * variable for column, variable in zip(model.columns, x))
    for row in model.rows:
        total = pulp.lpSum(value * x[column] for column, value in row.terms.items())
        if row.lower == row.upper:
            problem += total == row.lower
            continue
        if isfinite(row.lower):
            problem += total >= row.lower
        if isfinite(row.upper):
            problem += total <= row.upper
    problem.writeLP(str(folder / "a.lp"))
    problem.writeMPS(str(folder / "a.mps"))
    assert problem.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusOptimal
    return [Export(folder / name, problem.objective.value()) for name in ("a.lp", "a.mps")]


def by_highspy(model: Model, folder: Path) -> list[Export]:
    highspy = pytest.importorskip("highspy")
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    for column in model.columns:
        highs.addVariable(column.lower, column.upper, column.cost, name=column.name)
    for row in model.rows:
        highs.addRow(row.lower, row.upper, len(row.terms), list(row.terms), list(row.terms.values()))
    highs.changeObjectiveOffset(model.constant)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if model.maximise else highspy.ObjSense.kMinimize)
    paths = [folder / "a.lp", folder / "a.mps"]
    for path in paths:
        highs.writeModel(str(path))
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return [Export(path, highs.getObjectiveValue()) for path in paths]


def by_pyomo(model: Model, folder: Path) -> list[Export]:
    pyomo = pytest.importorskip("pyomo.environ")
    pytest.importorskip("highspy")
    columns = model.columns
    block = pyomo.ConcreteModel()
    block.x = pyomo.Var(range(len(columns)), bounds=lambda _, j: (finite(columns[j].lower), finite(columns[j].upper)))
    block.goal = pyomo.Objective(
        expr=model.constant + sum(column.cost * block.x[j] for j, column in enumerate(columns)),
        sense=pyomo.maximize if model.maximise else pyomo.minimize)
    block.rows = pyomo.ConstraintList()
    for row in model.rows:
        total = sum(value * block.x[column] for column, value in row.terms.items())
        block.rows.add(total == row.lower if row.lower == row.upper else (finite(row.lower), total, finite(row.upper)))
    labelled = {folder / "a.lp": False, folder / "named.lp": True, folder / "a.mps": True}
    for path, symbolic in labelled.items():
        block.write(str(path), io_options={"symbolic_solver_labels": symbolic})
    result = pyomo.SolverFactory("appsi_highs").solve(block)
    assert pyomo.check_optimal_termination(result)
    return [Export(path, result.problem.lower_bound) for path in labelled]


def in_mathprog(model: Model) -> str:
    def total(terms: Terms) -> str:
        return " + ".join(f"({value}) * {model.columns[column].name}" for column, value in terms.items())

    def limits(lower: float, upper: float) -> list[str]:
        return [f"= {lower}"] if lower == upper else [
            f"{relation} {limit}" for relation, limit in ((">=", lower), ("<=", upper)) if isfinite(limit)]

    lines = [f"var {column.name} {', '.join(limits(column.lower, column.upper))};" for column in model.columns]
    costs = {j: column.cost for j, column in enumerate(model.columns)}
    lines.append(f"{'maximize' if model.maximise else 'minimize'} goal: {total(costs)} + ({model.constant});")
    for i, row in enumerate(model.rows):
        sides = limits(row.lower, row.upper)
        statement = f"{row.lower} <= {total(row.terms)} {sides[1]}" if sides[1:] else f"{total(row.terms)} {sides[0]}"
        lines.append(f"s.t. row_{i}: {statement};")
    return "\n".join([*lines, "end;", ""])


def by_glpsol(model: Model, folder: Path) -> list[Export]:
    if not shutil.which("glpsol"):
        pytest.skip("glpsol is missing; it comes with Debian's glpk-utils")
    (folder / "a.mod").write_text(in_mathprog(model))
    subprocess.run("glpsol --math a.mod --wlp a.lp --wmps fixed.mps --wfreemps free.mps --xcheck --write a.sol".split(),
                   cwd=folder, check=True, capture_output=True, timeout=120)
    summary = next(line for line in (folder / "a.sol").read_text().splitlines() if line.startswith("s "))
    *_, primal, dual, optimum = summary.split()
    assert primal == dual == "f"
    # MPS gets neither the sense nor the constant of a MathProg objective.
    sense = ("--maximise",) if model.maximise else ()
    return [Export(folder / "a.lp", float(optimum)),
            *(Export(folder / name, float(optimum) - model.constant, sense) for name in ("fixed.mps", "free.mps"))]


TOOLS: list[Callable[[Model, Path], list[Export]]] = [by_pulp, by_highspy, by_pyomo, by_glpsol]
