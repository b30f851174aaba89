"""Models of CVXPY, beside HiGHS. They have more observations than a dense LP may have dimensions."""
import cvxpy as cp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from fixdim.cvxpy import FIXDIM

MODELS = {
    "linear": lambda x, A, b: (cp.Maximize(x @ np.array([1, 2, 3]) + 7), [A @ x <= 1 + abs(b), cp.sum(x) == 0.1]),
    "norm1": lambda x, A, b: (cp.Minimize(cp.norm1(A @ x - b)), []),
    "norm_inf": lambda x, A, b: (cp.Minimize(cp.norm_inf(A @ x - b)), [x[0] >= 1]),
    "hinge": lambda x, A, b: (cp.Minimize(cp.sum(cp.pos(1 - cp.multiply(np.sign(b), A @ x))) + cp.norm1(x)), []),
    "value_at_risk": lambda x, A, b: (cp.Minimize(x[0] + cp.sum(cp.pos(A[:, 1:] @ x[1:] - x[0])) / 30.5),
                                      [cp.sum(x[1:]) == 1, x[1:] >= 0]),
}


@pytest.mark.filterwarnings("ignore:invalid value:RuntimeWarning:cvxpy")
@pytest.mark.parametrize("model", MODELS)
def test_values_and_duals_are_those_of_highs(rng, model):
    x, A = cp.Variable(3), rng.normal(size=(400, 3))
    problem = cp.Problem(*MODELS[model](x, A, A @ [1, -1, 2] + rng.normal(size=400)))
    answers = []
    for solver in (FIXDIM(), cp.HIGHS):
        value = problem.solve(solver=solver)
        answers.append(np.hstack([value, x.value, *[constraint.dual_value for constraint in problem.constraints]]))
    assert_allclose(*answers, atol=1e-6)


def test_bounds_and_parameters():
    x, price = cp.Variable(2, bounds=[-1, np.array([2, 3])]), cp.Parameter(2)
    problem = cp.Problem(cp.Minimize(price @ x))
    for price.value, best in (([1, 1], -2), ([-1, -1], -5)):
        assert problem.solve(solver=FIXDIM()) == best


def test_models_with_no_optimum():
    x = cp.Variable()
    assert cp.Problem(cp.Minimize(x), [x <= 0, x >= 1]).solve(solver=FIXDIM()) == np.inf
    assert cp.Problem(cp.Minimize(x), [x <= 0]).solve(solver=FIXDIM()) == -np.inf


@pytest.mark.parametrize("objective", [lambda: cp.norm2(cp.Variable(3)), lambda: cp.abs(cp.Variable(integer=True))])
def test_other_models_are_refused(objective):
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(objective())).solve(solver=FIXDIM())
