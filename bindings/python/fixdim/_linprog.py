"""SciPy's `linprog` on `fixdim.lp`.

A small LP takes less time to solve than a few NumPy operations do, so each one here counts.
"""
from __future__ import annotations

from collections.abc import Mapping
from math import inf
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._convert import as_doubles, is_sparse
from ._types import Values, table
from .lp import MAX_DIMENSION, Solution, SparseMatrix

Doubles: TypeAlias = NDArray[np.float64]

_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")

# These steer SciPy's algorithms, or allow an error that we do not need. None changes what the answer means.
_WITHOUT_EFFECT = frozenset((
    "presolve", "primal_feasibility_tolerance", "dual_feasibility_tolerance", "ipm_optimality_tolerance", "tol",
    "simplex_dual_edge_weight_strategy", "mip_rel_gap", "mip_max_nodes", "autoscale", "rr", "rr_method", "bland",
    "maxupdate", "mast", "pivot", "alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec"))

_ENDINGS = {
    "optimal": (0, "Optimization terminated successfully."),
    "time_limit": (1, "Time limit reached."),
    "iteration_limit": (1, "Iteration limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "numerical_trouble": (4, "No answer passed the solver's own check against the data."),
}

_DOUBLE = np.dtype(np.float64)
_NOTHING = np.empty(0)


class LinprogResult(dict[str, Any]):
    """A dict whose keys are attributes too, like SciPy's `OptimizeResult`."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        return table(self)


def linprog(c: Values, A_ub: Values | None = None, b_ub: Values | None = None, A_eq: Values | None = None,
            b_eq: Values | None = None, bounds: Any = (0, None), method: str = "highs", callback: None = None,
            options: Mapping[str, Any] | None = None, x0: Values | None = None,
            integrality: Values | None = None) -> LinprogResult:
    """Minimises ``c @ x`` subject to ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and the bounds.

    The arguments, the result's fields and the status codes are those of `scipy.optimize.linprog`. Every `method` is the
    same solver, and the guess `x0` is not needed. Of the `options`, "time_limit", "maxiter", "disp" and "threads" have
    an effect. Integrality, a callback, unknown options and an LP that is not thin are refused.

    >>> result = linprog([-1, 4], A_ub=[[-3, 1], [1, 2]], b_ub=[6, 4], bounds=[(None, None), (-3, None)])
    >>> result.status, result.fun, result.x
    (0, -22.0, array([10., -3.]))
    >>> result.ineqlin.marginals, result.lower.marginals
    (array([ 0., -1.]), array([0., 6.]))
    """
    if method not in _METHODS and not (isinstance(method, str) and method.lower() in _METHODS):
        raise ValueError(f"method: must be one of {_METHODS}, not {method!r}")
    if callback is not None:
        raise NotImplementedError("callback: the solver has no iterations to show")
    if integrality is not None and as_doubles(integrality, "integrality").any():
        raise ValueError("integrality: only continuous variables can be solved for")

    cost = _vector(c, "c")
    columns = len(cost)
    if columns == 0:
        raise ValueError("c: must not be empty")
    if x0 is not None and len(_vector(x0, "x0")) != columns:
        raise ValueError(f"x0: must have {columns} values, as c has")
    A_ub, b_ub = _constraints(A_ub, b_ub, columns, "A_ub", "b_ub")
    A_eq, b_eq = _constraints(A_eq, b_eq, columns, "A_eq", "b_eq")
    lower, upper = _bounds(bounds, columns)
    matrix, row_lower, row_upper = _stack(A_ub, b_ub, A_eq, b_eq, columns)
    if columns > MAX_DIMENSION and type(matrix) is np.ndarray and len(matrix) > MAX_DIMENSION:
        matrix = _compressed(matrix)  # It can only be thin in disguise.
    keywords = {"reduced_costs": True} if options is None else _keywords(options)
    try:
        solution = _core.lp_solve((cost, matrix, row_lower, row_upper, lower, upper, None, None), keywords, None)
    except ValueError:
        for name, values in (("c", cost), ("A_ub", A_ub), ("A_eq", A_eq)):
            if values is not None:
                _require_finite(values.data if is_sparse(values) else values, name)
        raise

    ending: str = solution.status
    if options is not None:
        if options.get("maxiter") is not None and solution.statistics.pivots > options["maxiter"]:
            ending = "iteration_limit"
        if options.get("disp"):
            print(_ENDINGS[ending][1])
    if ending != "optimal":
        return _failure(solution, ending)
    return _optimum(solution, _residual(A_ub, b_ub, solution.x), _residual(A_eq, b_eq, solution.x), lower, upper)


def _doubles(values: Any, name: str) -> Doubles:
    return values if type(values) is np.ndarray and values.dtype is _DOUBLE else as_doubles(values, name)


def _vector(values: Any, name: str) -> Doubles:
    array = _doubles(values, name)
    if array.ndim == 1:
        return array
    if array.squeeze().ndim > 1:
        raise ValueError(f"{name}: must be a 1-D array, but has the shape {array.shape}")
    return array.reshape(-1)


def _require_finite(values: Any, name: str) -> None:
    if not np.isfinite(values).all():
        raise ValueError(f"{name}: must not contain inf or NaN") from None


def _constraints(matrix: Any, limits: Any, columns: int, matrix_name: str, limits_name: str) -> tuple[Any, Doubles]:
    """The matrix, or None if it has no rows, and its right-hand side."""
    limits = _NOTHING if limits is None else _vector(limits, limits_name)
    rows = 0
    if matrix is not None:
        if type(matrix) is np.ndarray or not hasattr(matrix, "tocsr"):
            matrix = _doubles(matrix, matrix_name)
        elif matrix.format not in ("csr", "csc"):
            matrix = matrix.tocsr()
        shape = matrix.shape
        if len(shape) != 2 or shape[1] != columns:
            raise ValueError(f"{matrix_name}: must be a 2-D array with {columns} columns, as c has, but has the shape "
                             f"{shape}")
        rows = shape[0]
    if len(limits) != rows:
        raise ValueError(f"{limits_name}: has {len(limits)} values, but {matrix_name} has {rows} rows")
    if rows == 0:
        return None, limits
    if np.count_nonzero(np.isfinite(limits)) < rows:
        _require_finite(limits, limits_name)
    return matrix, limits


def _bounds(bounds: Any, columns: int) -> tuple[Any, Any]:
    """Two numbers or two vectors. None and NaN are no bound."""
    if type(bounds) is tuple and len(bounds) == 2:
        lower, upper = -inf if bounds[0] is None else bounds[0], inf if bounds[1] is None else bounds[1]
        if type(lower) in (int, float) and type(upper) in (int, float) and -inf <= lower <= upper <= inf:
            return lower, upper
    try:
        pairs = np.array(() if bounds is None else bounds, np.float64, ndmin=2)
    except (OverflowError, TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"bounds: must be one pair of numbers or a pair for each variable: {error}") from None
    if pairs.size == 0:
        return 0.0, inf
    if pairs.shape == (columns, 2):
        return np.fmax(pairs[:, 0], -inf), np.fmin(pairs[:, 1], inf)
    if pairs.shape not in ((1, 2), (2, 1)):
        raise ValueError(f"bounds: must have the shape (2,) or ({columns}, 2), not {pairs.shape}")
    return np.fmax(pairs.item(0), -inf), np.fmin(pairs.item(1), inf)


def _stack(A_ub: Any, b_ub: Doubles, A_eq: Any, b_eq: Doubles, columns: int) -> tuple[Any, Any, Any]:
    """All rows with their lower and upper bounds. They are copied only if there are both kinds."""
    if A_eq is None:
        return np.empty((0, columns)) if A_ub is None else A_ub, -inf, b_ub
    if A_ub is None:
        return A_eq, b_eq, b_eq
    if is_sparse(A_ub) or is_sparse(A_eq):
        from scipy import sparse
        matrix = sparse.vstack([sparse.csr_matrix(A_ub), sparse.csr_matrix(A_eq)], format="csr")
    else:
        matrix = np.concatenate((A_ub, A_eq))
    row_upper = np.concatenate((b_ub, b_eq))
    row_lower = row_upper.copy()
    row_lower[:len(b_ub)] = -inf
    return matrix, row_lower, row_upper


def _compressed(matrix: Doubles) -> SparseMatrix:
    rows, columns = matrix.nonzero()
    starts = rows.searchsorted(np.arange(len(matrix) + 1))
    return SparseMatrix(matrix[rows, columns], columns, starts, (len(matrix), matrix.shape[1]), "csr")


def _keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(options, Mapping):
        raise TypeError(f"options: must be a dict, not {type(options).__name__}")
    for name in options:
        if name not in _WITHOUT_EFFECT and name not in ("time_limit", "threads", "maxiter", "disp"):
            raise ValueError(f"options: {name!r} is unknown")
    if options.get("maxiter") is not None:
        as_doubles(options["maxiter"], "maxiter")
    return {"reduced_costs": True, "time_limit": options.get("time_limit"), "threads": options.get("threads")}


def _residual(matrix: Any, limits: Doubles, x: Doubles) -> Doubles:
    if matrix is None:
        return _NOTHING
    product: Doubles = matrix.dot(x)
    return np.subtract(limits, product, product)


def _optimum(solution: Solution, slack: Doubles, con: Doubles, lower: Any, upper: Any) -> LinprogResult:
    x, duals, reduced_costs, inequalities = solution.x, solution.duals, solution.reduced_costs, len(slack)
    at_lower = np.maximum(reduced_costs, 0.0)
    return LinprogResult(
        message=_ENDINGS["optimal"][1], success=True, status=0, fun=solution.objective, x=x,
        nit=solution.statistics.pivots, crossover_nit=0, slack=slack, con=con,
        lower=LinprogResult(residual=x - lower, marginals=at_lower),
        upper=LinprogResult(residual=upper - x, marginals=reduced_costs - at_lower),
        eqlin=LinprogResult(residual=con, marginals=duals[inequalities:]),
        ineqlin=LinprogResult(residual=slack, marginals=duals[:inequalities]),
        mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0)


def _failure(solution: Solution, ending: str) -> LinprogResult:
    status, message = _ENDINGS[ending]
    parts = {part: LinprogResult(residual=None, marginals=None) for part in ("lower", "upper", "eqlin", "ineqlin")}
    return LinprogResult(message=message, success=False, status=status, fun=None, x=None,
                         nit=solution.statistics.pivots, crossover_nit=0, slack=None, con=None, **parts)
