"""What arguments may be, what results are, and that bad input only ever raises an error."""
import contextlib
import copy
import gc
import pickle
import sys
import tracemalloc
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import fixdim
from fixdim import bilevel, knapsack, lp, polytope, regression

MATRIX = np.array([[1.0, 1], [1, 3], [2, 1]])
PROBLEM = {"cost": [3, 2], "matrix": MATRIX, "row_lower": -inf, "row_upper": [4, 9, 20], "lower": 0, "upper": 3,
           "sense": "maximise", "offset": 0}
PACKING = {"profit": [9, 8, 3], "weight": [3, 4, 2], "capacity": 6}
ITEMS = PACKING | {"interdiction_cost": [4, 2, 1], "budget": 3}
DATA = {"predictors": MATRIX[:, :1], "response": [1, 2, 4], "weights": [1, 1, 2], "intercept": True, "penalty": 0}


def unaligned(array):
    packed = np.zeros(array.shape, [("flag", "u1"), ("value", "f8")])
    packed["value"] = array
    return packed["value"]


def read_only(array):
    return np.frombuffer(array.tobytes()).reshape(array.shape)


@pytest.mark.parametrize("form", [
    np.ndarray.tolist, np.asfortranarray, unaligned, read_only, memoryview, np.ma.array,
    lambda array: np.flip(np.flip(array).copy()), lambda array: array.repeat(3, axis=-1)[..., ::3],
    lambda array: pd.DataFrame(array) if array.ndim == 2 else pd.Series(array, index=np.arange(len(array))[::-1]),
    lambda array: pd.DataFrame(array).astype("Int64") if array.ndim == 2 else pd.array(array, "Float64"),
    lambda array: np.vectorize(Decimal)(array),
    *[lambda array, dtype=dtype: array.astype(dtype) for dtype in ("i1", "u8", "f2", "f4", ">f8", "g", "O")]])
def test_every_form_of_array_gives_the_same_answer(form):
    arrays = {name: form(np.array(PROBLEM[name], float)) for name in ("cost", "matrix", "row_upper")}
    assert lp.solve(**PROBLEM | arrays) == lp.solve(**PROBLEM)
    assert lp.solve(**PROBLEM | arrays, exact=True).objective == 11


def test_broadcast_arrays():
    assert lp.solve(np.broadcast_to(-1.0, 5), np.broadcast_to(2.0, (3, 5)), row_upper=4).objective == -2


def numpy_bytes_allocated(work):
    """The peak for Python and NumPy. What C++ allocates is not traced."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize("view", [np.s_[:100_000, :3], np.s_[::2, ::2], np.s_[::-2, :2:-1]])
@pytest.mark.parametrize("order", "CF")
def test_doubles_are_read_in_place_and_results_are_not_copied(rng, view, order):
    matrix, limits = np.array(rng.normal(size=(200_000, 6)), order=order)[view], np.ones(100_000)
    assert numpy_bytes_allocated(lambda: lp.solve([1, 2, 3], matrix, row_upper=limits, lower=-inf)) < 100_000
    assert lp.solve([1, 2, 3], matrix, row_upper=limits, lower=-inf).objective == pytest.approx(
        lp.solve([1, 2, 3], matrix.copy(), row_upper=limits, lower=-inf).objective, rel=1e-12)


@pytest.mark.parametrize("make", [
    lambda: lp.solve(**PROBLEM), lambda: lp.solve(**PROBLEM, exact=True), lambda: lp.solve([1], [[1]], row_upper=-1),
    lambda: lp.solve_batch([[1, 1]], MATRIX), lambda: knapsack.solve(**PACKING), lambda: bilevel.solve(**ITEMS),
    lambda: knapsack.solve(**PACKING, whole=True), lambda: bilevel.solve(**ITEMS, whole="both"),
    lambda: regression.quantile(**DATA), lambda: polytope.Polytope(MATRIX, [1, 1, 1]).bounding_box(),
    lambda: fixdim.io.generate(1000)])
def test_results_pickle_and_print(make):
    result = make()
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == make()
    assert "object at" not in repr(result) and 20 < len(repr(result)) < 1000


def test_a_solution_prints_a_field_on_each_line():
    assert repr(knapsack.solve(**PACKING)).splitlines() == [
        "    objective: 15.0", "      packing: [1.   0.75 0.  ]", "critical_item: 1", "        price: 2.0"]


def test_calls_keep_no_reference():
    cost = np.array([3.0, 2])

    def references_and_blocks():
        for _ in range(2000):
            lp.solve(cost, MATRIX, row_upper=[4, 9, 20], threads=1)
            with contextlib.suppress(ValueError):
                lp.solve(cost, MATRIX, row_upper=[4, 9])
        sys._clear_type_cache()
        gc.collect()
        return sys.getrefcount(cost), sys.getallocatedblocks()

    assert references_and_blocks() == pytest.approx(references_and_blocks(), abs=500)


@pytest.mark.parametrize("name, value, error", [
    ("cost", [1, nan], ValueError), ("cost", [1, 2, 3], ValueError), ("cost", None, TypeError),
    ("cost", ["1", "2"], TypeError), ("cost", [1j, 2], TypeError), ("cost", [10**400, 1], ValueError),
    ("cost", [Fraction(1), inf], ValueError), ("matrix", [1, 2], ValueError), ("matrix", [[1, 2], [3]], ValueError),
    ("matrix", np.ma.masked_equal(MATRIX, 3), ValueError),
    ("upper", pd.array([1, None], "Int64"), (TypeError, ValueError)),
    ("matrix", lp.SparseMatrix([1], [7], [0, 1, 1, 1], (3, 2), "csr"), ValueError), ("lower", nan, ValueError),
    ("row_upper", [[1, 2, 3]], ValueError), ("sense", "most", ValueError), ("offset", [1, 2], ValueError),
    ("threads", -1, ValueError), ("threads", 1.5, TypeError), ("time_limit", nan, ValueError), ("stop", 1, TypeError),
    ("start", [1, 2], TypeError), ("engine", 1, TypeError), ("exact", "yes", TypeError), ("thread", 1, TypeError)])
def test_errors_name_the_argument(name, value, error):
    with pytest.raises(error, match=name):
        lp.solve(**PROBLEM | {name: value})


def contains_itself():
    nested = []
    nested.append(nested)
    return nested


ODD_VALUES = [None, "", "text", b"12", -1, 0, 2**70, 10**400, nan, inf, -inf, 5e-324, 1e308, 1j, True, {}, {1}, [[]],
              object(), [], [nan] * 3, [inf] * 3, [-1] * 3, [0] * 3, [1e308] * 3, [Fraction(1, 3)] * 3,
              [None] * 3, range(3),
              [[1, 2], [3]], np.empty((0, 2)), np.empty((3, 0)), np.ones((3, 2, 2)), np.ones((1,) * 20), np.array(1.0),
              np.array(["a"] * 3), np.arange(3).astype("M8[D]"), scipy.sparse.eye(3), contains_itself(), print,
              lp.SparseMatrix([1], [-1], [0, 9], (1, 2), "csr"), lp.SparseMatrix(None, None, None, (-1, 2), "csc")]


def ask_all(matrix, limits, equalities, points):
    region = polytope.Polytope(matrix, limits, equalities)
    return region.facets(), region.chebyshev_ball(), region.contains(points), region.support(points)


@pytest.mark.parametrize("function, arguments", [
    (lp.solve, lambda: PROBLEM | {"start": None, "threads": 0, "time_limit": None, "stop": None, "exact": None}),
    (lp.solve_batch, lambda: PROBLEM | {"cost": [[3, 2]] * 3, "outputs": ["x"]}),
    (lp.solve_each, lambda: {"problems": [PROBLEM]}),
    (lp.verify, lambda: PROBLEM | {"solution": lp.solve(**PROBLEM), "tolerance": None}),
    (fixdim.linprog, lambda: {"c": [3, 2], "A_ub": MATRIX, "b_ub": [4, 9, 20], "A_eq": [[1, 1]], "b_eq": [1],
                              "bounds": None, "method": "highs", "options": None, "x0": None, "integrality": None}),
    (knapsack.solve, lambda: PACKING),
    (knapsack.solve, lambda: PACKING | {"whole": True, "memory_limit": None}),
    (bilevel.solve, lambda: ITEMS | {"leader_x": None, "leader_y": None, "tie_ulps": 4, "follower": "optimistic"}),
    (bilevel.solve, lambda: ITEMS | {"whole": "both", "memory_limit": None}),
    (bilevel.evaluate, lambda: ITEMS | {"x": [0, 1, 0]}),
    (bilevel.sweep, lambda: ITEMS | {"budgets": [1, 2], "whole": "leader"}),
    (bilevel.solve_subproblem, lambda: ITEMS | {"critical_item": 1, "form": "relaxed"}),
    (bilevel.verify, lambda: ITEMS | {"solution": bilevel.solve(**ITEMS)}),
    (regression.quantiles, lambda: DATA | {"levels": [0.5], "inference": "none", "confidence": 0.9}),
    (regression.minimax, lambda: DATA),
    (ask_all, lambda: {"matrix": MATRIX, "limits": [4, 9, 20], "equalities": [0], "points": [0, 0]}),
    (polytope.extreme_points, lambda: {"points": MATRIX}),
    (fixdim.io.generate, lambda: {"items": 3, "family": "integers", "seed": 1, "capacity_share": 0.3})])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_any_argument_is_taken_or_refused(function, arguments):
    good = arguments()
    function(**good)
    refused = 0
    for name in good:
        for value in ODD_VALUES:
            try:
                function(**good | {name: value})
            except (TypeError, ValueError) as error:
                assert "incompatible function arguments" not in str(error), (name, value)
                refused += 1
    assert refused > len(good) * len(ODD_VALUES) / 2


def test_an_array_too_large_for_memory_raises():
    with pytest.raises(MemoryError):
        knapsack.solve(np.broadcast_to(1.0, 2**58), [1], 1)
