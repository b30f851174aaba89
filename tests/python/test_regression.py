import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse
import sklearn.linear_model
from numpy.testing import assert_allclose
from sklearn.utils.estimator_checks import check_estimator

from fixdim import regression
from fixdim.sklearn import QuantileRegressor


@pytest.fixture
def data(rng):
    X = rng.normal(size=(300, 3))
    return X, X @ [1, 0.02, 3] + 5 + rng.standard_t(3, 300)


def test_engel_as_quantreg_fits_it(shared_data):
    table = pd.read_csv(shared_data / "regression" / "engel.csv")
    lines = [line.split("\t") for line in (shared_data / "regression" / "expected.tsv").read_text().splitlines()[:3]]
    fits = regression.quantiles(table.income, table.foodexp, [float(line[3]) for line in lines], inference="sandwich")
    for fit, line in zip(fits, lines, strict=True):
        expected = [float(number) for cell in line[3:] for number in cell.split(",")]
        assert_allclose([fit.quantile, fit.loss, *fit.coefficients, *fit.standard_errors], expected, rtol=1e-6)
        assert_allclose(np.diag(fit.covariance), fit.standard_errors**2)
        assert np.all(fit.lower < fit.coefficients) and np.all(fit.coefficients < fit.upper)


def test_minimax_is_its_lp(data):
    X, y = data
    terms, ones = np.c_[np.ones(len(y)), X], np.ones((len(y), 1))
    best = scipy.optimize.linprog([0, 0, 0, 0, 1], np.block([[terms, -ones], [-terms, -ones]]), np.r_[y, -y],
                                  bounds=(None, None))
    fit = regression.minimax(X, y)
    assert_allclose([*fit.coefficients, fit.loss], best.x, atol=1e-8)


def test_the_bootstrap_follows_its_seed_and_tells_its_progress(data):
    told = []
    first, again, other = (regression.quantile(*data, inference="bootstrap", resamples=20, seed=seed,
                                               on_progress=told.append) for seed in (1, 1, 2))
    assert first == again != other and told[-1].done == told[-1].total > 0


def test_dependent_terms_are_listed(data):
    X, y = data
    assert list(regression.quantile(np.c_[X, 2 * X[:, 0]], y).dependent) == [4]


@pytest.mark.parametrize("parameters", [{}, {"alpha": 0}, {"alpha": 0.03, "quantile": 0.21},
                                        {"alpha": 0.01, "fit_intercept": False}], ids=str)
@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array, lambda X: pd.DataFrame(X, columns=list("abc"))])
def test_the_estimator_means_what_scikit_learns_does(rng, data, parameters, form):
    X, y = form(data[0]), data[1]
    weights = rng.uniform(0, 3, len(y)) * (rng.random(len(y)) < 0.9)
    ours = QuantileRegressor(**parameters).fit(X, y, weights)
    theirs = sklearn.linear_model.QuantileRegressor(**parameters).fit(X, y, weights)
    assert ours.get_params() == theirs.get_params() and vars(ours).keys() == vars(theirs).keys()
    assert_allclose([ours.intercept_, *ours.coef_], [theirs.intercept_, *theirs.coef_], atol=1e-8)
    assert_allclose(ours.predict(X), theirs.predict(X), atol=1e-7)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.SkipTestWarning")
def test_the_estimator_passes_scikit_learns_checks():
    check_estimator(QuantileRegressor())


@pytest.mark.parametrize("name, value", [("quantile", 1), ("alpha", -1), ("solver", "mine"), ("fit_intercept", "no")])
def test_the_estimator_names_a_bad_parameter(data, name, value):
    with pytest.raises(ValueError, match=name):
        QuantileRegressor(**{name: value}).fit(*data)
