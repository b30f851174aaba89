import pickle
from fractions import Fraction
from math import inf

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull

from fixdim.polytope import Polytope, Unfinished, extreme_points

TRIANGLE = [[-1, 0], [0, -1], [3, 4], [1, 0]], [0, 0, 12, 9]


def test_facets_and_vertices_are_qhulls(rng):
    points = rng.normal(size=(400, 3))
    vertices = sorted(ConvexHull(points).vertices)
    assert list(extreme_points(points)) == list(Polytope(points, np.ones(400)).facets()) == vertices


@pytest.mark.parametrize("exact", [False, True])
def test_every_question(exact):
    triangle = Polytope(*TRIANGLE, exact=exact)
    ball, box = triangle.chebyshev_ball(), triangle.bounding_box()
    assert (triangle.empty(), triangle.bounded(), triangle.dimension()) == (False, True, 2)
    assert isinstance(ball.radius, Fraction) == exact
    assert_allclose(np.array([ball.radius, *ball.centre, *box.lower, *box.upper, triangle.support([1, 1])], float),
                    [1, 1, 1, 0, 0, 4, 3, 4], atol=1e-12)
    assert list(triangle.contains([[4, 0], [4, 1]])) == [True, False] and [1, 1] in triangle

    side = Polytope(*TRIANGLE, equalities=[2], exact=exact)
    assert (side.dimension(), list(side.equalities()), list(side.independent_equalities())) == (1, [2], [2])
    assert triangle.contains(side) and triangle.contains(triangle) and not side.contains(triangle)


def test_empty_and_unbounded_sets():
    nothing = Polytope([[1], [-1]], [Fraction(1, 3), Fraction(-1, 2)])
    assert nothing.empty() and nothing.dimension() == -1 and nothing.support([1]) == -inf
    assert Polytope([[1, 0]], [1]).chebyshev_ball().radius == inf


def test_it_keeps_its_own_rows_and_pickles():
    matrix = np.array(TRIANGLE[0], float)
    triangle = Polytope(matrix, TRIANGLE[1])
    matrix[:] = 0
    assert list(pickle.loads(pickle.dumps(triangle)).facets()) == list(triangle.facets()) == [0, 1, 2]


def test_a_limit_raises_and_leaves_it_usable(rng):
    region = Polytope(rng.normal(size=(2000, 3)), np.ones(2000), time_limit=0)
    with pytest.raises(Unfinished) as raised:
        region.facets()
    assert raised.value.status == "time_limit"
    region.options["time_limit"] = None
    assert list(region.facets()) == sorted(ConvexHull(region.matrix).vertices)
