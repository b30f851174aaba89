"""`fixdim.linprog` beside SciPy's."""
import inspect
import os
import pickle
from collections import Counter
from math import inf, nan

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose

from fixdim import linprog, lp

CASES = int(os.environ.get("FIXDIM_CASES", 10_000))
PARTS = ("ineqlin", "eqlin", "lower", "upper")

MATRIX_FORMS = [np.array, np.array, np.asfortranarray, np.ndarray.tolist, pd.DataFrame, scipy.sparse.csr_array,
                scipy.sparse.csc_matrix, scipy.sparse.coo_array, lambda matrix: matrix[::-1].copy()[::-1]]
VECTOR_FORMS = [np.array, np.array, np.ndarray.tolist, tuple, lambda vector: vector[:, None],
                lambda vector: vector[None], lambda vector: vector.repeat(2)[::2]]


def pick(rng, choices):
    return choices[rng.integers(len(choices))]


def random_bounds(rng, draw, columns):
    """The bounds in one of SciPy's forms, and as a pair for each column."""
    pairs = np.sort(draw(columns, 2)) + [-1, 1] if rng.random() < 0.97 else draw(columns, 2).astype(float)
    pairs = np.where(rng.random((columns, 2)) < rng.random(), [-inf, inf], pairs)
    absent = pick(rng, [None, None, nan])
    listed = [tuple(bound if np.isfinite(bound) else absent for bound in pair) for pair in pairs.tolist()]
    return pick(rng, [({}, [0, inf]), ({"bounds": pick(rng, [None, [], ()])}, [0, inf]),
                      ({"bounds": listed[0]}, pairs[0]), ({"bounds": listed[:1]}, pairs[0]),
                      ({"bounds": pairs[0]}, pairs[0]), ({"bounds": pairs}, pairs), ({"bounds": listed}, pairs),
                      ({"bounds": listed}, pairs)])


def random_lp(seed):
    """The arguments, the same as plain arrays, and whether ties are so unlikely that the solution is unique."""
    rng = np.random.default_rng(seed)
    unique = rng.random() < 0.6
    draw = (lambda *shape: rng.normal(size=shape)) if unique else (lambda *shape: rng.integers(-2, 3, shape))
    few, many = rng.integers(1, 5), rng.integers(1, 25)
    inequalities, columns = (many, few) if rng.random() < 0.5 else (few - 1, many)
    equalities = pick(rng, [0, 0, 1, 2])
    plain = {"c": draw(columns), "A_ub": draw(inequalities, columns), "b_ub": draw(inequalities) + rng.integers(4),
             "A_eq": draw(equalities, columns), "b_eq": draw(equalities)}
    arguments, pairs = random_bounds(rng, draw, columns)
    arguments["c"] = pick(rng, VECTOR_FORMS)(plain["c"])
    for matrix, limits in (("A_ub", "b_ub"), ("A_eq", "b_eq")):
        if len(plain[limits]) > 0:
            arguments[matrix] = pick(rng, MATRIX_FORMS)(plain[matrix])
            arguments[limits] = pick(rng, VECTOR_FORMS)(plain[limits])
        elif rng.random() < 0.2:
            arguments |= {matrix: plain[matrix], limits: plain[limits]}
    return arguments, plain | {"bounds": np.broadcast_to(pairs, (columns, 2))}, unique


def close(ours, theirs):
    """`np.allclose`, which alone would take longer than the solves."""
    near = (ours == theirs) | (abs(ours - theirs) < 1e-7 * (1 + abs(theirs)))
    return np.shape(ours) == np.shape(theirs) and np.all(near)


def proves_itself(result, c, A_ub, b_ub, A_eq, b_eq, bounds):
    """The conditions of optimality, in the result's own fields."""
    x = result.x
    residuals = np.concatenate([result[part].residual for part in PARTS])
    marginals = np.concatenate([result[part].marginals for part in PARTS])
    signs = np.repeat([-1, 0, 1, -1], [len(b_ub), len(b_eq), len(c), len(c)])
    gradient = result.ineqlin.marginals @ A_ub + result.eqlin.marginals @ A_eq + result.lower.marginals
    return (close(residuals, np.concatenate([b_ub - A_ub @ x, b_eq - A_eq @ x, x - bounds[:, 0], bounds[:, 1] - x]))
            and close(np.r_[result.slack, result.con], residuals[:-2 * len(c)]) and close(result.fun, c @ x)
            and np.all(residuals >= -1e-9) and np.all(abs(result.con) <= 1e-9) and np.all(signs * marginals >= 0)
            and np.all((abs(marginals) <= 1e-9) | (abs(residuals) <= 1e-9))
            and close(gradient + result.upper.marginals, c))


@np.errstate(invalid="ignore")
def test_agrees_with_scipy_on_every_status_and_form():
    statuses = Counter()
    for seed in range(CASES):
        arguments, plain, unique = random_lp(seed)
        # The presolve of HiGHS calls some unbounded LPs infeasible.
        ours, theirs = linprog(**arguments), scipy.optimize.linprog(**arguments, options={"presolve": False})
        if theirs.status == 4:
            theirs = scipy.optimize.linprog(**arguments)
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        assert ours.keys() >= theirs.keys(), seed
        statuses[ours.status] += 1
        if not ours.success:
            assert ours.x is ours.fun is ours.slack is ours.con is ours.lower.marginals is theirs.x is None, seed
            continue
        assert close(ours.fun, theirs.fun) and proves_itself(ours, **plain), seed
        if unique:
            assert close(ours.x, theirs.x), seed
            assert all(close(ours[part].marginals, theirs[part].marginals) for part in PARTS), seed
    assert all(statuses[status] > CASES / 10 for status in (0, 2, 3))


def test_has_scipys_parameters():
    def parameters(function):
        return [(name, parameter.default) for name, parameter in inspect.signature(function).parameters.items()]

    assert parameters(linprog) == parameters(scipy.optimize.linprog)


@pytest.mark.parametrize("arguments", [
    {"c": 1}, {"c": -1, "A_ub": [[2]], "b_ub": 3}, {"c": [1], "bounds": (2, 1)}, {"c": [1], "bounds": (inf, inf)},
    {"c": [1], "bounds": (None, -inf)}, {"c": [-1, 1], "bounds": (3, 3)}, {"c": [1, 1], "bounds": [[-1], [2]]},
    {"c": [1], "integrality": 0}, {"c": [1, 1], "integrality": [0, 0], "method": "HiGHS-DS"},
    {"c": [1], "A_eq": [[0]], "b_eq": [1]}, {"c": [1], "options": {"presolve": False, "time_limit": 10}}], ids=str)
def test_corners_end_as_in_scipy(arguments):
    ours, theirs = linprog(**arguments), scipy.optimize.linprog(**arguments)
    assert (ours.status, ours.fun) == (theirs.status, theirs.fun)


@pytest.mark.parametrize("name, value", [
    ("c", []), ("c", [1, nan]), ("c", [[1, 2], [3, 4]]), ("A_ub", [1, 1]), ("A_ub", [[1, inf]]), ("A_ub", [[1, 1, 1]]),
    ("b_ub", [1, 2]), ("b_ub", None), ("b_ub", [inf]), ("A_eq", [[nan, 1]]), ("b_eq", [nan]), ("method", "mine"),
    ("A_eq", scipy.sparse.csr_array([[nan, 1]])), ("bounds", [(0, 1)] * 3), ("bounds", "none"), ("x0", [1])], ids=str)
@pytest.mark.filterwarnings("ignore::scipy.optimize.OptimizeWarning")
def test_refuses_what_scipy_refuses_and_names_it(name, value):
    arguments = {"c": [1, 1], "A_ub": [[1, 1]], "b_ub": [1], "A_eq": [[1, 0]], "b_eq": [0], name: value}
    with pytest.raises((TypeError, ValueError)):
        scipy.optimize.linprog(**arguments)
    with pytest.raises((TypeError, ValueError), match=name):
        linprog(**arguments)


@pytest.mark.parametrize("name, value", [("integrality", 1), ("integrality", [0, 2]), ("callback", print),
                                         ("options", {"speed": 1})])
def test_refuses_what_it_cannot_honour(name, value):
    with pytest.raises((NotImplementedError, ValueError), match=name):
        linprog([1, 1], **{name: value})


def test_refuses_an_lp_that_is_not_thin(rng):
    size = lp.MAX_DIMENSION + 1
    with pytest.raises(ValueError, match="dimension"):
        linprog(np.ones(size), rng.normal(size=(size, size)), np.ones(size))


@pytest.mark.parametrize("options", [{"time_limit": 0}, {"maxiter": 1}])
def test_limits_give_status_1(rng, options):
    result = linprog(rng.normal(size=5), rng.normal(size=(50_000, 5)), np.ones(50_000), bounds=(None, None),
                     options=options)
    assert (result.status, result.success, result.x) == (1, False, None)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array])
def test_sees_through_slack_columns(rng, form):
    rows = lp.MAX_DIMENSION + 50
    matrix = np.hstack([rng.normal(size=(rows, 3)), np.eye(rows), -np.eye(rows)])
    arguments = {"c": np.r_[0, 0, 0, np.ones(2 * rows)], "A_eq": form(matrix), "b_eq": rng.normal(size=rows),
                 "bounds": [(None, None)] * 3 + [(0, None)] * (2 * rows)}
    ours, theirs = linprog(**arguments), scipy.optimize.linprog(**arguments)
    assert_allclose(np.r_[ours.x, ours.eqlin.marginals], np.r_[theirs.x, theirs.eqlin.marginals], atol=1e-8)


def test_the_result_prints_and_pickles():
    result = linprog([1], bounds=(2, 3))
    assert "fun: 2.0" in repr(result) and pickle.loads(pickle.dumps(result)).lower.marginals == [1]
