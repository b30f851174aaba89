"""Estimators for scikit-learn, which this module needs."""
from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from . import regression
from ._convert import as_doubles
from ._linprog import _METHODS, _keywords

__all__ = ["QuantileRegressor"]

_SPARSE = ["csr", "csc", "coo"]


class QuantileRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """`sklearn.linear_model.QuantileRegressor`, for many samples and few features.

    It minimises the weighted mean of the pinball losses plus ``alpha`` times the sum of the absolute coefficients.

    Parameters
    ----------
    quantile : float, strictly between 0 and 1
    alpha : float
        As in scikit-learn it is 1 by default, so a plain quantile regression needs ``alpha=0``.
    fit_intercept : bool
    solver : str
        Each of scikit-learn's names stands for the same solver.
    solver_options : dict or None
        As for `fixdim.linprog`. Only "time_limit" and "threads" have an effect.

    Attributes
    ----------
    coef_, intercept_, n_iter_, n_features_in_, feature_names_in_

    Examples
    --------
    >>> model = QuantileRegressor(alpha=0).fit([[0], [1], [2], [3], [4]], [1, 3, 5, 7, 100])
    >>> model.predict([[10]]).round(9)
    array([21.])
    """

    def __init__(self, *, quantile: float = 0.5, alpha: float = 1.0, fit_intercept: bool = True, solver: str = "highs",
                 solver_options: dict[str, Any] | None = None) -> None:
        self.quantile = quantile
        self.alpha = alpha
        self.fit_intercept = fit_intercept
        self.solver = solver
        self.solver_options = solver_options

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> QuantileRegressor:
        """Raises `RuntimeError` if the time limit comes first."""
        self._check_parameters()
        limits = _keywords({} if self.solver_options is None else self.solver_options)
        X, y = validate_data(self, X, y, accept_sparse=_SPARSE, y_numeric=True)
        weights = None if sample_weight is None else _weights(sample_weight, len(y))
        total = len(y) if weights is None else weights.sum()
        fit = regression.quantile(X, y, self.quantile, weights=weights, intercept=self.fit_intercept,
                                  penalty=self.alpha * total, time_limit=limits["time_limit"],
                                  threads=limits["threads"])
        if fit.status != "optimal":
            raise RuntimeError(f"The fit ended with the status {fit.status!r}.")
        self.intercept_ = fit.coefficients[0] if self.fit_intercept else 0.0
        self.coef_ = fit.coefficients[1:] if self.fit_intercept else fit.coefficients
        self.n_iter_ = max(fit.statistics.pivots, 1)
        return self

    def predict(self, X: Any) -> NDArray[np.float64]:
        check_is_fitted(self)
        X = validate_data(self, X, accept_sparse=_SPARSE, reset=False)
        return np.asarray(X @ self.coef_ + self.intercept_)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    def _check_parameters(self) -> None:
        def require(name: str, valid: bool, expected: str) -> None:
            if not valid:
                raise ValueError(f"The {name!r} parameter of {type(self).__name__} must be {expected}. "
                                 f"Got {getattr(self, name)!r} instead.")

        require("quantile", _is_real(self.quantile) and 0 < self.quantile < 1, "a float in the range (0, 1)")
        require("alpha", _is_real(self.alpha) and 0 <= self.alpha < np.inf, "a float in the range [0, inf)")
        require("fit_intercept", isinstance(self.fit_intercept, (bool, np.bool_)), "a bool")
        require("solver", isinstance(self.solver, str) and self.solver in _METHODS, f"one of {_METHODS}")
        require("solver_options", isinstance(self.solver_options, dict | None), "a dict or None")


def _is_real(value: object) -> bool:
    return isinstance(value, numbers.Real)


def _weights(sample_weight: Any, samples: int) -> NDArray[np.float64]:
    weights = as_doubles(sample_weight, "sample_weight")
    if weights.ndim == 0:
        weights = np.full(samples, weights)
    if weights.shape != (samples,):
        raise ValueError(f"sample_weight: has the shape {weights.shape}, but there are {samples} samples")
    if not (np.isfinite(weights).all() and weights.min() >= 0):
        raise ValueError("sample_weight: must be finite and not negative")
    if not weights.any():
        raise ValueError("sample_weight: must hold at least one non-zero weight")
    return weights
