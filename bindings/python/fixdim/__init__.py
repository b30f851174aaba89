"""Linear programs with few rows or few columns, and the problems that reduce to them.

=====================  ==========================================================
`fixdim.linprog`       SciPy's `linprog`, for thin LPs
`fixdim.lp`            LPs with ranges, batches, warm starts and certificates
`fixdim.knapsack`      The continuous and the 0/1 knapsack
`fixdim.bilevel`       Knapsack interdiction
`fixdim.regression`    Quantile and minimax regression
`fixdim.polytope`      Facets, balls, boxes and hulls
`fixdim.io`            The files that the `fixdim` command reads
`fixdim.sklearn`       `QuantileRegressor`; needs scikit-learn and its own import
`fixdim.cvxpy`         A solver for CVXPY; needs CVXPY and its own import
=====================  ==========================================================

>>> import fixdim
>>> fixdim.linprog([-1, -2], A_ub=[[1, 1]], b_ub=[4], bounds=(0, 3)).x
array([1., 3.])
"""
from . import _core, bilevel, io, knapsack, lp, polytope, regression
from ._linprog import LinprogResult, linprog
from ._types import Progress, Status, Verdict

__version__ = _core.version

__all__ = ["LinprogResult", "Progress", "Status", "Verdict", "bilevel", "io", "knapsack", "linprog", "lp", "polytope",
           "regression"]
