"""Linear regression by quantile loss or by the largest error, solved exactly as a thin LP.

The predictors have a row for each observation; a 1-D array is one predictor. A model's *terms* are the intercept, if it
has one, and then the predictors. `weights` multiply each observation's loss, and `penalty` adds that multiple of the
predictors' absolute coefficients to the loss, which is a sum and not a mean.
"""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._convert import as_doubles
from ._types import Indices, Limits, Progress, Result, Status, Values

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Fit", "Options", "Statistics", "minimax", "quantile", "quantiles"]


class Options(Limits, total=False):
    inference: Literal["none", "sandwich", "bootstrap"]
    """How standard errors are estimated; by default they are not. R's quantreg calls the sandwich "nid"."""
    confidence: float
    """The share of intervals that should cover the truth, 0.95 by default."""
    resamples: int
    """For the bootstrap, 200 by default."""
    seed: int
    threads: int
    """0, the default, uses every processor that it may. The result does not depend on it."""
    on_progress: Callable[[Progress], object] | None
    """Told how many fits are done, on the calling thread and at most 50 times a second."""


@dataclass(frozen=True, slots=True)
class Statistics:
    """Counted work for one fit, without that for its standard errors."""

    passes: int
    """Over all observations."""
    programs: int
    """LPs solved."""
    most_copied: int
    """Observations in the largest of them."""
    pivots: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Fit(Result):
    """The coefficients, standard errors and intervals have an entry for each term, or are empty."""

    status: Status
    """"optimal", or why the work ended early."""
    quantile: float
    """NaN for a minimax fit."""
    loss: float
    """The weighted sum of pinball losses, or the largest weighted error."""
    objective: float
    """The loss plus the penalty."""
    coefficients: NDArray[np.float64]
    dependent: Indices
    """The terms that are combinations of earlier ones. Their coefficients are 0, and their standard errors NaN."""
    standard_errors: NDArray[np.float64]
    lower: NDArray[np.float64]
    """With `upper`, the confidence intervals."""
    upper: NDArray[np.float64]
    covariance: NDArray[np.float64]
    """Terms by terms."""
    statistics: Statistics


def _problem(predictors: Values, *rest: Any) -> tuple[Any, ...]:
    matrix = as_doubles(predictors, "predictors")
    return (matrix[:, np.newaxis] if matrix.ndim == 1 else matrix, *rest)


def _square(fit: Fit) -> Fit:
    terms = len(fit.standard_errors)
    return replace(fit, covariance=fit.covariance.reshape(terms, terms)) if fit.covariance.size else fit


def quantile(predictors: Values, response: Values, level: float = 0.5, *, weights: Values | None = None,
             intercept: bool = True, penalty: float = 0.0, **options: Unpack[Options]) -> Fit:
    """Minimises the pinball loss at a level strictly between 0 and 1. The default is the median.

    >>> fit = quantile([0, 1, 2, 3, 4], [1, 3, 5, 7, 100])
    >>> fit.coefficients.round(9), round(fit.loss, 9)
    (array([1., 2.]), 45.5)
    """
    fit = _core.regression_quantile(_problem(predictors, response, weights, intercept, penalty), options, level)
    return _square(fit)


def quantiles(predictors: Values, response: Values, levels: Values, *, weights: Values | None = None,
              intercept: bool = True, penalty: float = 0.0, **options: Unpack[Options]) -> list[Fit]:
    """One fit for each level, in the order given. Each starts from its neighbour.

    >>> [fit.coefficients.round(9) for fit in quantiles(np.empty((5, 0)), [1, 2, 3, 4, 5], [0.1, 0.9])]
    [array([1.]), array([5.])]
    """
    fits = _core.regression_quantiles(_problem(predictors, response, weights, intercept, penalty), options, levels)
    return [_square(fit) for fit in fits]


def minimax(predictors: Values, response: Values, *, weights: Values | None = None, intercept: bool = True,
            penalty: float = 0.0, **options: Unpack[Options]) -> Fit:
    """Minimises the largest weighted error. It has no standard errors.

    >>> fit = minimax([0, 1, 2], [0, 1, 4])
    >>> fit.coefficients.round(9), round(fit.loss, 9)
    (array([-0.5,  2. ]), 0.5)
    """
    return _core.regression_minimax(_problem(predictors, response, weights, intercept, penalty), options)
