import dataclasses
from fractions import Fraction
from math import inf

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

from fixdim import lp

WORKSHOP = {"cost": [3, 2], "matrix": [[1, 1], [1, 3]], "row_upper": [4, 9], "upper": 3, "sense": "maximise"}


def tall(rng, rows, columns=3):
    return {"cost": rng.normal(size=columns), "matrix": rng.normal(size=(rows, columns)),
            "row_upper": rng.uniform(1, 2, rows), "lower": -inf}


@pytest.mark.parametrize("engine", ["sampling", "megiddo"])
def test_an_optimum_has_every_part(engine):
    best = lp.solve(**WORKSHOP, offset=1, reduced_costs=True, engine=engine)
    assert (best.status, best.objective) == ("optimal", 12)
    assert_allclose([best.x, best.duals, best.reduced_costs], [[3, 1], [2, 0], [1, 0]], atol=1e-14)
    assert (list(best.basis.columns), list(best.basis.rows), best.ray.size) == ([1], [0], 0)


def test_the_engine_is_the_one_asked_for(rng):
    problem = tall(rng, 50, 12)
    assert lp.solve(**problem).status == "optimal"
    with pytest.raises(ValueError, match="dimension"):
        lp.solve(**problem, engine="megiddo")


def test_rays_prove_that_there_is_no_optimum():
    infeasible = lp.solve([1], [[1], [1]], row_lower=[3, -inf], row_upper=[inf, 2])
    assert infeasible.status == "infeasible" and np.isnan(infeasible.objective)
    assert infeasible.ray[0] == -infeasible.ray[1] > 0
    unbounded = lp.solve([-1, 0], [[1, -1]], row_lower=0, row_upper=0)
    assert unbounded.status == "unbounded" and unbounded.ray[0] == unbounded.ray[1] > 0
    assert lp.verify(unbounded, [-1, 0], [[1, -1]], row_lower=0, row_upper=0)


def test_verify_rejects_a_changed_solution(rng):
    problem = tall(rng, 200)
    best = lp.solve(**problem)
    assert lp.verify(best, **problem).accepted
    for change in ({"objective": best.objective - 1e-3}, {"x": best.x * 1.001}, {"status": "unbounded"}):
        verdict = lp.verify(dataclasses.replace(best, **change), **problem)
        assert not verdict and verdict.reason
    assert lp.verify(dataclasses.replace(best, objective=best.objective - 1e-7), **problem, tolerance=1e-5)


def test_a_verdict_tells_what_it_has_proved():
    verdict = lp.verify(lp.solve(**WORKSHOP), **WORKSHOP)
    assert (verdict.claim, verdict.gap, verdict.up_to_rounding) == ("optimal when maximising", 0, False)
    rounded = {"cost": [1, 1], "matrix": [[1, 1]], "row_upper": 0.3, "lower": [0.1, 0.2]}
    verdict = lp.verify(lp.solve(**rounded), **rounded)
    assert verdict.accepted and verdict.up_to_rounding


def test_a_warm_start_saves_pivots(rng):
    problem = tall(rng, 300, 8)
    cold = lp.solve(**problem)
    for solve in (lp.solve, lp.Solver().solve):
        warm = solve(**problem, start=cold)
        assert warm.objective == pytest.approx(cold.objective, rel=1e-12)
        assert warm.statistics.pivots < cold.statistics.pivots
        assert solve(**WORKSHOP, start=cold).objective == 11


def test_solutions_outlive_their_solver_and_its_next_solves(rng):
    problems = [tall(rng, rows) for rows in (40, 5000, 40, 5000)]
    solver = lp.Solver()
    solutions = [solver.solve(**problem) for problem in problems]
    del solver
    assert solutions == [lp.solve(**problem) for problem in problems]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_every_sparse_format(form):
    for kind in (scipy.sparse.coo_array, scipy.sparse.coo_matrix):
        problem = WORKSHOP | {"matrix": kind(np.array(WORKSHOP["matrix"])).asformat(form)}
        best = lp.solve(**problem)
        assert best.objective == 11 and lp.verify(best, **problem)


@pytest.mark.parametrize("exact", [False, True])
def test_repeated_sparse_entries_add_up_as_in_scipy(exact):
    matrix = scipy.sparse.csr_array(([1.0, 3, 0, 1, -2, 3, 1], [1, 0, 1, 0, 0, 1, 0], [0, 5, 7]), shape=(2, 2))
    problem = WORKSHOP | {"matrix": matrix, "exact": exact}
    best = lp.solve(**problem)
    assert best.objective == pytest.approx(lp.solve(**WORKSHOP | {"matrix": matrix.toarray()}).objective)
    assert lp.verify(best, **problem)


def test_exact_mode_rounds_nothing():
    huge = 10**5000 + 1
    problem = {"cost": [1, 1], "matrix": [[huge, 0], [0, Fraction(-3, 7)]], "row_lower": [1, -inf],
               "row_upper": [inf, -2**63]}
    best = lp.solve(**problem)
    assert list(best.x) == [Fraction(1, huge), Fraction(7 * 2**63, 3)] and best.objective == sum(best.x)
    assert lp.verify(best, **problem)
    assert not lp.verify(dataclasses.replace(best, objective=best.objective + Fraction(1, huge)), **problem)


def test_exact_mode_is_chosen_by_a_fraction_or_the_keyword():
    assert lp.solve([1], [[3]], row_lower=0.1, exact=True).objective == Fraction(0.1) / 3
    assert type(lp.solve([1], [[3]], row_lower=Fraction(1), exact=False).objective) is float
    sparse = lp.SparseMatrix([Fraction(3)], [0], [0, 1], (1, 1), "csr")
    assert lp.solve([1], sparse, row_lower=1).objective == Fraction(1, 3)


@pytest.mark.parametrize("stacked", [["cost"], ["matrix"], ["row_upper"], ["cost", "matrix", "row_upper", "lower"]])
def test_a_batch_solves_each_lp_as_solve_does(rng, stacked):
    problems = [tall(rng, 6) | {"row_upper": rng.normal(0.5, 1, 6), "lower": np.array([-inf, -inf, rng.normal()])}
                for _ in range(60)]
    arguments = problems[0] | {name: np.stack([problem[name] for problem in problems]) for name in stacked}
    batch = lp.solve_batch(**arguments, outputs=["x", "duals", "reduced_costs", "direction", "farkas"])
    for k, problem in enumerate(problems):
        alone = lp.solve(**problems[0] | {name: problem[name] for name in stacked}, reduced_costs=True)
        assert batch.status[k] == alone.status
        assert_allclose(batch.objective[k], alone.objective)
        parts = {"optimal": {"x": alone.x, "duals": alone.duals, "reduced_costs": alone.reduced_costs},
                 "infeasible": {"farkas": alone.ray}, "unbounded": {"x": alone.x, "direction": alone.ray}}[alone.status]
        for name in ("x", "duals", "reduced_costs", "direction", "farkas"):
            assert_allclose(getattr(batch, name)[k], parts.get(name, np.nan), atol=1e-12)


def test_batches_of_odd_sizes():
    assert lp.solve_batch(np.empty((0, 2)), [[1, 1]]).x.shape == (0, 2)
    assert lp.solve_batch([[1, 1]], [[1, 1]], outputs=[]).x.shape == (1, 0)
    with pytest.raises(ValueError, match="row_upper: is for 3 LPs, but cost is for 2"):
        lp.solve_batch(np.ones((2, 2)), [[1, 1]], row_upper=np.ones((3, 1)))


def test_lps_of_many_shapes_agree_with_scipy(rng):
    problems = [tall(rng, 30 * columns, columns) for columns in range(1, 9)]
    optima = [scipy.optimize.linprog(problem["cost"], problem["matrix"], problem["row_upper"], bounds=(None, None)).fun
              for problem in problems]
    assert_allclose([solution.objective for solution in lp.solve_each(problems)], optima, rtol=1e-9)


def test_threads_change_no_bit(rng):
    problem = tall(rng, 300_000)
    assert_array_equal(lp.solve(**problem, threads=1).x, lp.solve(**problem, threads=2).x)
