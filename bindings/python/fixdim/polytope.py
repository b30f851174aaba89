"""Questions about the set of points x with ``matrix @ x <= limits``, which may be empty, flat or unbounded."""
from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from ._convert import as_doubles, as_objects, as_tuple, holds_fraction
from ._pool import Pool
from ._types import Indices, Limits, Number, Numbers, Progress, Result, Status, Values

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Ball", "Box", "Options", "Polytope", "Unfinished", "extreme_points"]

T = TypeVar("T")


class Options(Limits, total=False):
    """They hold for each question. One that meets a limit raises `Unfinished`."""

    threads: int
    """0, the default, uses every processor that it may. The result does not depend on it."""
    on_progress: Callable[[Progress], object] | None
    """Told how many rows or directions are done, on the calling thread and at most 50 times a second."""


class Unfinished(RuntimeError):
    """A question was stopped or ran out of time. The polytope stays usable."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Ball(Result):
    centre: Numbers
    """A point of the set, whatever the radius. Empty if the set is."""
    radius: Number
    """0 for a flat set, inf if balls of any size fit, and -inf if the set is empty."""


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Box(Result):
    """An open side is infinite. An empty set has `lower` at inf and `upper` at -inf."""

    lower: Numbers
    upper: Numbers


class Polytope:
    """A polyhedron that keeps a copy of its rows and remembers what it has found out. Threads may share it.

    The rows listed in `equalities` hold with ``==``. It is exact if it holds a Fraction, unless `exact` says otherwise.
    Lists of rows are in rising order.

    >>> triangle = Polytope([[-1, 0], [0, -1], [3, 4], [1, 0]], [0, 0, 12, 9])
    >>> triangle.facets(), triangle.dimension(), triangle.bounded()
    (array([0, 1, 2]), 2, True)
    >>> round(triangle.chebyshev_ball().radius, 9), triangle.bounding_box().upper.round(9)
    (1.0, array([4., 3.]))
    """

    def __init__(self, matrix: Values, limits: Values, equalities: Iterable[int] = (), *, exact: bool | None = None,
                 **options: Unpack[Options]) -> None:
        self.exact = holds_fraction(matrix) or holds_fraction(limits) if exact is None else bool(exact)
        self.options = options
        """Those of the questions to come."""
        self._matrix = self._array(matrix, "matrix").copy()
        self._limits = self._array(limits, "limits").copy()
        self._pool = Pool(_core.ExactPolytope if self.exact else _core.Polytope, self._matrix, self._limits,
                          as_tuple(equalities, "equalities"))
        self._pool.give_back(self._pool.take())  # Bad input raises here, and not at the first question.

    @property
    def matrix(self) -> Numbers:
        return _read_only(self._matrix)

    @property
    def limits(self) -> Numbers:
        return _read_only(self._limits)

    def __repr__(self) -> str:
        rows, columns = self._matrix.shape
        return f"<{'exact ' if self.exact else ''}Polytope of {rows} rows and {columns} columns>"

    def empty(self) -> bool:
        return self._ask(lambda core, options: core.empty(options))

    def bounded(self) -> bool:
        """An empty set is."""
        return self._ask(lambda core, options: core.bounded(options))

    def dimension(self) -> int:
        """That of the smallest flat that holds the set, or -1 if it is empty."""
        return self._ask(lambda core, options: core.dimension(options))

    def equalities(self) -> Indices:
        """Every row that all points meet with equality, whether declared so or not."""
        return self._ask(lambda core, options: core.equalities(options))

    def independent_equalities(self) -> Indices:
        """As few of `equalities` as describe the same flat. With `facets` they describe a set that is not empty."""
        return self._ask(lambda core, options: core.independent_equalities(options))

    def facets(self) -> Indices:
        """One row for each facet: the first, where several describe the same. Every other inequality is redundant."""
        return self._ask(lambda core, options: core.facets(options))

    def chebyshev_ball(self) -> Ball:
        """The largest Euclidean ball inside."""
        return self._ask(lambda core, options: core.chebyshev_ball(options))

    def bounding_box(self) -> Box:
        return self._ask(lambda core, options: core.bounding_box(options))

    def support(self, directions: Values) -> Any:
        """The greatest ``direction @ x``, for one direction or for each row of a matrix.

        It is inf if there is none, and -inf if the set is empty.

        >>> Polytope([[1, 0], [0, 1]], [2, 3]).support([[1, 1], [-1, 0]])
        array([ 5., inf])
        """
        return self._for_each_row(directions, "directions", lambda core, options: core.support(options))

    def contains(self, points: Values | Polytope, *, tolerance: float | None = None) -> Any:
        """Whether a point, each row of a matrix, or all of another polytope is in the set.

        A point may miss a row by `tolerance`, 1e-9 by default, times the sum of the row's absolute terms; but by
        nothing if the polytope is exact.

        >>> quadrant = Polytope([[1, 0], [0, 1]], [2, 3])
        >>> quadrant.contains([[0, 0], [5, 0]]), [2, 3] in quadrant
        (array([ True, False]), True)
        >>> quadrant.contains(Polytope([[1, 0], [0, 1]], [1, 1]))
        True
        """
        if not isinstance(points, Polytope):
            return self._for_each_row(points, "points",
                                      lambda core, options: core.contains({**options, "tolerance": tolerance}))
        if points.exact != self.exact:
            raise ValueError("points: both polytopes must be exact, or neither")
        other = points._pool.take()
        included = self._ask(lambda core, options: core.includes(options, other))
        points._pool.give_back(other)
        return included

    def __contains__(self, point: Values) -> bool:
        return bool(self.contains(point))

    def _array(self, values: Values, name: str) -> Numbers:
        return as_objects(values, name) if self.exact else as_doubles(values, name)

    def _ask(self, question: Callable[[_core.Polytope, dict[str, Any]], T], **arguments: Any) -> T:
        core = self._pool.take()
        answer = question(core, {**self.options, **arguments})
        self._pool.give_back(core)
        return answer

    def _for_each_row(self, rows: Values, name: str,
                      question: Callable[[_core.Polytope, dict[str, Any]], Numbers]) -> Any:
        array = self._array(rows, name)
        if array.ndim == 1:
            return self._ask(question, **{name: array[None]}).item()
        return self._ask(question, **{name: array})


def _read_only(array: Numbers) -> Numbers:
    view = array.view()
    view.flags.writeable = False
    return view


def extreme_points(points: Values, *, exact: bool | None = None, **options: Unpack[Options]) -> Indices:
    """The rows of `points` that are vertices of their convex hull: the first, where a point repeats.

    >>> extreme_points([[0, 0], [4, 0], [1, 1], [0, 4]])
    array([0, 1, 3])
    """
    return _core.extreme_points((points,), {**options, "exact": exact})
