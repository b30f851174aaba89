"""The knapsack and its interdiction, against brute force and the paper's exact values."""
import dataclasses
import itertools
import json
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fixdim import bilevel, knapsack, linprog

CONVOY = {"profit": [10, 8, 6], "weight": [4, 4, 4], "interdiction_cost": [3, 1, 1], "capacity": 3, "budget": 2}
SUBSETS = np.array(list(itertools.product([0, 1], repeat=6)))


def small_game(rng):
    profit, weight, cost = rng.integers(0, 9, (3, 6))
    return {"profit": profit / 2, "weight": weight, "interdiction_cost": cost, "capacity": int(rng.integers(20)),
            "budget": int(rng.integers(15))}


def best_packing(profit, weight, capacity):
    return max(SUBSETS[SUBSETS @ weight <= capacity] @ profit)


def test_the_knapsack_is_its_lp(rng):
    solver = knapsack.Solver()
    for _ in range(20):
        profit, weight = rng.normal(1, 1, 50), rng.uniform(0, 1, 50)
        packed, best = solver.solve(profit, weight, 5), linprog(-profit, [weight], [5], bounds=(0, 1))
        assert packed == knapsack.solve(profit, weight, 5)
        assert_allclose([packed.objective, packed.price], [-best.fun, -best.ineqlin.marginals[0]])
        assert_allclose(packed.packing, best.x, atol=1e-12)
        assert 0 < packed.packing[packed.critical_item] < 1


def test_the_knapsack_in_fractions_and_decimals():
    assert list(knapsack.solve([9, 8], [3, 7], Fraction(4)).packing) == [1, Fraction(1, 7)]
    assert knapsack.solve([1, 1], [0.1, 0.2], 0.3, whole=True).objective == 2
    with pytest.raises(ValueError, match="exact"):
        knapsack.solve([1], [Fraction(1, 3)], 1, whole=True)


def test_the_whole_knapsack_matches_brute_force(rng):
    for _ in range(100):
        game = small_game(rng)
        items = game["profit"], game["weight"], game["capacity"]
        packed = knapsack.solve(*items, whole=True)
        assert packed.objective == packed.bound == packed.packing @ game["profit"] == best_packing(*items)


@pytest.mark.parametrize("whole, reply", [("both", best_packing),
                                          ("leader", lambda *items: knapsack.solve(*items).objective)])
def test_whole_interdiction_matches_brute_force(rng, whole, reply):
    for _ in range(40):
        game = small_game(rng)
        plans = SUBSETS[SUBSETS @ game["interdiction_cost"] <= game["budget"]]
        optimum = pytest.approx(min(reply(game["profit"] * (1 - x), game["weight"], game["capacity"]) for x in plans))
        plan = bilevel.solve(**game, whole=whole)
        assert (plan.status, plan.objective, plan.bound, plan.within_budget) == ("optimal", optimum, optimum, True)
        assert bilevel.evaluate(plan.x, **game, whole=whole).objective == optimum
        assert bilevel.sweep([game["budget"]], **game, whole=whole)[0].objective == optimum


def test_whole_items_are_verified_as_far_as_they_can_be():
    plan = bilevel.solve(**CONVOY | {"capacity": 4}, whole="both")
    verdict = bilevel.verify(plan, **CONVOY | {"capacity": 4}, whole="both")
    assert verdict and verdict.unproved
    assert not bilevel.verify(plan, **CONVOY | {"capacity": 12, "budget": 0}, whole="both")
    with pytest.raises(ValueError, match="leader_y"):
        bilevel.solve(**CONVOY, leader_y=[1, 2, 3], whole="both")


def test_every_part_of_a_plan():
    plan = bilevel.solve(**CONVOY, exact=True)
    assert plan.objective == plan.bound == plan.follower_profit == Fraction(20, 3) and plan.budget_used == 2
    assert list(plan.x) == [Fraction(2, 3), 0, 0] and list(plan.y) == [Fraction(1, 3), Fraction(5, 12), 0]
    assert (plan.critical_item, plan.capacity_price, list(plan.item_prices)) == (1, 2, [2, 0, 0])
    assert bilevel.evaluate(plan.x, **CONVOY).objective == plan.objective
    assert bilevel.solve_subproblem(1, **CONVOY, exact=True).objective == plan.objective
    parts = bilevel.profile(**CONVOY, exact=True)
    assert min(part.objective for part in parts if part.status == "optimal") == plan.objective
    assert_allclose([point.objective for point in bilevel.sweep([0, 2, 5], **CONVOY)], [7.5, 20 / 3, 0])


@pytest.mark.parametrize("exact", [False, True])
def test_verify_needs_the_true_objective_and_a_certificate(exact):
    plan = bilevel.solve(**CONVOY, exact=exact)
    assert bilevel.verify(plan, **CONVOY)
    assert not bilevel.verify(dataclasses.replace(plan, objective=plan.objective - 1), **CONVOY)
    assert not bilevel.verify(dataclasses.replace(plan, certificate=bilevel.Certificate("optimistic", 4, [])), **CONVOY)


def test_the_follower_breaks_ties_as_asked():
    game = CONVOY | {"profit": [4, 4, 4], "leader_y": [4, 8, 12], "budget": 0}
    assert bilevel.solve(**game).objective == 3
    worst = bilevel.Solver(follower="pessimistic").solve(**game)
    assert worst.objective == 9 and list(bilevel.follower_order(**game, follower="pessimistic")) == [2, 1, 0]
    assert bilevel.verify(worst, **game, follower="pessimistic")
    assert not bilevel.verify(worst, **game, follower="optimistic")


def test_a_solver_gives_what_solve_gives(rng):
    solver = bilevel.Solver()
    games = [small_game(rng) for _ in range(20)]
    assert [solver.solve(**game) for game in games] == [bilevel.solve(**game) for game in games]


def test_general_objectives_have_their_known_optima(shared_data):
    for line in (shared_data / "general.jsonl").read_text().splitlines():
        known = json.loads(line, parse_float=Fraction)
        for follower in ("optimistic", "pessimistic"):
            plan = bilevel.solve(**known["instance"], follower=follower, exact=True)
            assert plan.objective == Fraction(known[follower])
