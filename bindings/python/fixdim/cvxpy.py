"""A solver for CVXPY, which this module needs."""
from __future__ import annotations

import time
from math import inf
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from . import lp

__all__ = ["FIXDIM"]

_STATUSES = {"optimal": settings.OPTIMAL, "infeasible": settings.INFEASIBLE, "unbounded": settings.UNBOUNDED}


class FIXDIM(ConicSolver):  # type: ignore[misc]
    """Solves thin linear models, also with `norm1`, `norm_inf`, `pos` or `abs` over any number of observations.

    Further keywords of `Problem.solve` are those of `fixdim.lp.Options`. A limit, or a model that is not thin, raises
    CVXPY's `SolverError`.

    >>> import cvxpy as cp
    >>> level = cp.Variable()
    >>> cp.Problem(cp.Minimize(cp.norm1(level - np.array([1, 2, 9])))).solve(solver=FIXDIM()).item()
    8.0
    >>> level.value
    array(2.)
    """

    BOUNDED_VARIABLES = True

    def name(self) -> str:
        return "FIXDIM"

    def import_solver(self) -> None:
        """This module has imported it."""

    def cite(self, data: Any) -> str:
        return "@misc{fixdim, title = {fixdim: linear programs with few rows or few columns}}"

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool, solver_opts: dict[str, Any],
                       solver_cache: Any = None) -> tuple[lp.Solution, float]:
        """CVXPY's rows are ``A @ x == b`` for the zero cone, and then ``A @ x <= b``."""
        limits = np.ravel(data[settings.B])
        row_lower = np.where(np.arange(len(limits)) < data[self.DIMS].zero, limits, -inf)
        lower, upper = data.get(settings.LOWER_BOUNDS), data.get(settings.UPPER_BOUNDS)
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        start = time.perf_counter()
        try:
            solution = lp.solve(data[settings.C], data[settings.A], row_lower=row_lower, row_upper=limits,
                                lower=-inf if lower is None else lower, upper=inf if upper is None else upper,
                                **options)
        except ValueError as error:
            raise SolverError(str(error)) from error
        return solution, time.perf_counter() - start

    def invert(self, solved: tuple[lp.Solution, float], inverse_data: Any) -> Any:
        solution, seconds = solved
        status = _STATUSES.get(solution.status, settings.SOLVER_ERROR)
        attributes = {settings.SOLVE_TIME: seconds, settings.NUM_ITERS: solution.statistics.pivots}
        if status != settings.OPTIMAL:
            return failure_solution(status, attributes)
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        duals = get_dual_values(-solution.duals.astype(float), extract_dual_value, constraints)
        return Solution(status, float(solution.objective) + inverse_data[settings.OFFSET],
                        {inverse_data[self.VAR_ID]: solution.x.astype(float)}, duals, attributes)
