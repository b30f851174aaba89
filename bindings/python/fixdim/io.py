"""The files that the `fixdim` command reads, gzipped or not, and its instance generator.

A malformed file raises `ValueError` with the line and the cause. What a reader ignores, relaxes or guesses, it tells as
a `Notice`. With ``exact=True`` every decimal is taken as it is written, as a Fraction.
"""
from __future__ import annotations

import gzip
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, TypeAlias, TypeVar, overload

import numpy as np

from . import _core, bilevel, lp
from ._convert import as_objects
from ._types import Indices, Number, Numbers, Result, Scalar, Sense, Values
from .bilevel._types import Whole

__all__ = ["Instance", "LinearProgram", "Notice", "Polyhedron", "generate", "read_ine", "read_instance", "read_lp",
           "read_plan", "read_results", "read_table", "write_ine", "write_instance"]

T = TypeVar("T")
Path: TypeAlias = str | bytes | os.PathLike[str]
Format: TypeAlias = Literal["ki", "json", "csv", "mps", "lp", "ine"]
DecimalMark: TypeAlias = Literal["point", "comma"]


class Notice(UserWarning):
    """What a reader ignored, relaxed or guessed."""


class _Arguments(Result, Mapping[str, Any]):
    """Maps a solver's arguments, so that ``**`` hands them over."""

    __slots__ = ()
    _names: ClassVar[tuple[str, ...]]

    def __getitem__(self, name: str) -> Any:
        if name not in self._names:
            raise KeyError(name)
        return getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class LinearProgram(_Arguments):
    """An LP as a file gives it. Solve it with ``fixdim.lp.solve(**program)``."""

    _names = ("cost", "matrix", "row_lower", "row_upper", "lower", "upper", "sense", "offset")

    cost: Numbers
    column_starts: Indices
    entry_rows: Numbers
    entries: Numbers
    row_lower: Numbers
    row_upper: Numbers
    lower: Numbers
    upper: Numbers
    sense: Sense
    offset: Number
    row_names: list[str]
    column_names: list[str]

    @property
    def matrix(self) -> lp.SparseMatrix:
        shape = len(self.row_lower), len(self.cost)
        return lp.SparseMatrix(self.entries, self.entry_rows, self.column_starts, shape, "csc")


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Instance(_Arguments):
    """An instance of knapsack interdiction. Solve it with ``fixdim.bilevel.solve(**instance)``."""

    _names = ("profit", "weight", "interdiction_cost", "capacity", "budget", "leader_x", "leader_y")

    profit: Numbers
    weight: Numbers
    interdiction_cost: Numbers
    capacity: Number
    budget: Number
    leader_x: Numbers = field(default_factory=lambda: np.empty(0))
    """Empty means zero."""
    leader_y: Numbers = field(default_factory=lambda: np.empty(0))
    """Empty means the profit."""
    names: list[str] = field(default_factory=list)
    maximise: bool = False
    """A MibS file may maximise the leader's objective or add `offset` to it. The arrays are always minimised."""
    offset: Number = 0

    def stated(self, minimised: Number) -> Number:
        """A solution's objective as the file states it."""
        return self.offset - minimised if self.maximise else self.offset + minimised


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Polyhedron(_Arguments):
    """The points with ``matrix @ x <= limits``. Ask about them with ``fixdim.polytope.Polytope(**polyhedron)``."""

    _names = ("matrix", "limits", "equalities")

    columns: int
    entries: Numbers
    limits: Numbers
    equalities: Indices
    sense: Sense | None
    """Set if the file has an objective, which is ``cost @ x + offset``."""
    cost: Numbers
    offset: Number
    has_fractions: bool
    has_long_integers: bool
    """Whether the file has integers that floats would round."""

    @property
    def matrix(self) -> Numbers:
        return self.entries.reshape(len(self.limits), self.columns)


@dataclass(frozen=True, slots=True)
class _Column:
    name: str
    numbers: Numbers
    texts: list[str]
    fault: str


def _existing(path: Path, name: str = "path") -> bytes:
    """The path's bytes. A file that is missing raises `OSError`, as it does elsewhere in Python."""
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise TypeError(f"{name}: must be a path, not {type(path).__name__}")
    os.stat(path)
    encoded = os.fsencode(path)
    return b"./-" if encoded == b"-" else encoded  # The command's name for standard input.


def _read(reader: Callable[[dict[str, Any]], tuple[T, list[str]]], path: Path, **options: Any) -> T:
    content, notices = reader({"path": _existing(path), **options})
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=3)
    return content


def read_lp(path: Path, *, exact: bool = False, sense: Sense | None = None,
            format: Format | None = None) -> LinearProgram:
    """Reads MPS or the LP format of CPLEX. Integer columns are relaxed, and `sense` overrides the file's.

    >>> _ = open("plan.lp", "w").write("Maximize\\n 3 a + 2 b\\nSubject To\\n hours: a + b <= 4\\nEnd\\n")
    >>> program = read_lp("plan.lp")
    >>> dict(zip(program.column_names, lp.solve(**program).x.tolist()))
    {'a': 4.0, 'b': 0.0}
    """
    return _read(_core.read_lp, path, exact=exact, sense=sense, format=format)


def read_instance(path: Path, *, exact: bool = False, capacity: Scalar | None = None, budget: Scalar | None = None,
                  format: Format | None = None, auxiliary_path: Path | None = None,
                  decimal_mark: DecimalMark | None = None, whole_items: bool = False) -> Instance:
    """Reads knapsack interdiction from .ki, JSON, a spreadsheet, or the MPS and auxiliary files of MibS.

    `capacity` and `budget` override the file's. With `whole_items`, no notice says that integrality was relaxed.

    >>> write_instance("items.json", generate(20))
    >>> bilevel.solve(**read_instance("items.json", budget=10**6)).objective
    0.0
    """
    return _read(_core.read_instance, path, exact=exact, format=format, decimal_mark=decimal_mark,
                 capacity=None if capacity is None else str(capacity), budget=None if budget is None else str(budget),
                 auxiliary_path=None if auxiliary_path is None else _existing(auxiliary_path, "auxiliary_path"),
                 whole_items=whole_items)


def read_ine(path: Path, *, exact: bool | None = None) -> Polyhedron:
    """Reads the inequalities of cddlib and lrs: by default in Fractions if it has fractions or very long integers.

    >>> write_ine("strip.ine", [[1, 0], [-1, 0]], [2, 0])
    >>> read_ine("strip.ine").limits
    array([2., 0.])
    """
    polyhedron = _read(_core.read_ine, path, exact=bool(exact))
    if exact is None and (polyhedron.has_fractions or polyhedron.has_long_integers):
        return _core.read_ine({"path": _existing(path), "exact": True})[0]
    return polyhedron


def read_plan(path: Path, instance: Instance, *, decimal_mark: DecimalMark | None = None) -> Numbers:
    """Reads the blocked share of each of the instance's items from JSON, a table or a list of numbers."""
    return _read(_core.read_plan, path, instance=instance, decimal_mark=decimal_mark)


def read_table(path: Path, *, decimal_mark: DecimalMark | None = None) -> dict[str, Numbers]:
    """Reads a spreadsheet of observations into an array for each heading. A missing cell is NaN, or "" among text."""
    table: dict[str, Numbers] = {}
    for column in _read(_core.read_table, path, decimal_mark=decimal_mark):
        if column.name in table:
            raise ValueError(f"{os.fsdecode(path)}: two columns are headed {column.name!r}")
        if column.fault:
            warnings.warn(f"{column.fault}; the column is left as text", Notice, stacklevel=2)
        table[column.name] = np.array(column.texts, object) if column.texts else column.numbers
    return table


@overload
def read_results(path: Path, *, whole: None = None) -> list[lp.Solution | bilevel.Solution]: ...


@overload
def read_results(path: Path, *, whole: Whole) -> list[bilevel.WholeSolution]: ...


def read_results(path: Path, *, whole: Whole | None = None) -> list[Any]:
    """Reads what ``fixdim solve --json`` and ``fixdim lp --json`` wrote, as far as `verify` needs it."""
    if whole is None:
        return _core.read_results({"path": _existing(path)})
    return _core.read_whole_results({"path": _existing(path), "whole": whole})


def _write(path: Path, text: bytes) -> None:
    with open(os.fspath(path), "wb") as file:
        file.write(gzip.compress(text) if os.fsencode(path).lower().endswith(b".gz") else text)


def write_ine(path: Path, matrix: Values, limits: Values, equalities: Iterable[int] = ()) -> None:
    """Writes ``matrix @ x <= limits`` so that `read_ine` gives the same numbers back."""
    entries = as_objects(matrix, "matrix")
    if entries.ndim != 2:
        raise ValueError(f"matrix: must be a 2-D array, but has the shape {entries.shape}")
    _write(path, _core.ine_text((entries.shape[1], entries.ravel(), limits, equalities, *[None] * 5)))


def write_instance(path: Path, instance: Instance, *, format: Literal["ki", "json", "csv"] | None = None) -> None:
    """Writes an instance, in floats, so that `read_instance` gives the same ones back."""
    _write(path, _core.instance_text({"instance": instance, "path": os.fsencode(path), "format": format}))


def generate(items: int, *, family: str = "uncorrelated", objective: Literal["plain", "count", "random"] = "plain",
             seed: int = 1, capacity_share: float = 0.3, budget_share: float = 0.2) -> Instance:
    """A seeded instance of a family that ``fixdim generate`` knows. It is the same on every platform."""
    return _core.generate((items, family, objective, seed, capacity_share, budget_share))
