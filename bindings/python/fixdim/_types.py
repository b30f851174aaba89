"""The types that all solvers share."""
from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from fractions import Fraction
from threading import Event
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

Status: TypeAlias = Literal["optimal", "infeasible", "unbounded", "time_limit", "stopped", "numerical_trouble"]
Engine: TypeAlias = Literal["sampling", "megiddo"]
Sense: TypeAlias = Literal["minimise", "maximise", "minimize", "maximize"]

# In results: floats, or Fractions in exact mode.
Number: TypeAlias = float | Any
Numbers: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.intp]


class Sparse(Protocol):
    """A sparse matrix of SciPy's, or an `fixdim.lp.SparseMatrix`."""

    def toarray(self) -> Any: ...


Scalar: TypeAlias = float | Fraction | np.number[Any]
Values: TypeAlias = ArrayLike | Fraction | Sequence[Any] | Sparse


class Limits(TypedDict, total=False):
    """What ends a solve early. Its status then says which did."""

    time_limit: float | None
    """Seconds."""
    stop: Event | None
    """Another thread may set it."""


class Result:
    """A dataclass with arrays, which prints a field on each line and compares by value."""

    __slots__ = ()

    def _fields(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return table({name: value for name, value in self._fields().items()
                      if not (isinstance(value, np.ndarray) and value.size == 0)})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or type(other) is not type(self):
            return NotImplemented
        return all(map(_same, self._fields().values(), other._fields().values()))


def _same(one: Any, other: Any) -> bool:
    """Equal in every element, with NaN equal to itself."""
    if np.shape(one) != np.shape(other):
        return False
    return bool(np.all((one == other) | ((one != one) & (other != other))))


def table(fields: dict[str, Any]) -> str:
    """A line for each field, with the names aligned and long arrays cut short."""
    width = max(map(len, fields), default=0)
    with np.printoptions(threshold=12, edgeitems=3, linewidth=100 - width, formatter={"object": str}):
        texts = {name: _brief(value).replace("\n", "\n" + " " * (width + 2)) for name, value in fields.items()}
    return "\n".join(f"{name:>{width}}: {text}" for name, text in texts.items())


def _brief(value: Any) -> str:
    if not isinstance(value, list):
        return str(value)
    return "[" + ", ".join(map(repr, value[:3])) + (f", ... {len(value) - 3} more]" if len(value) > 3 else "]")


@dataclasses.dataclass(frozen=True, slots=True)
class Verdict:
    """What a checker found. It is true when the result is accepted."""

    accepted: bool
    reason: str
    """Why not, when it is not accepted."""
    gap: float
    """The optimum is at most this far from the result's objective."""
    up_to_rounding: bool
    """Whether that is shown only for data within a few ulps of the given ones. Otherwise it is proved as they are."""
    claim: str
    """What was accepted, such as "optimal when maximising"."""

    def __bool__(self) -> bool:
        return self.accepted


@dataclasses.dataclass(frozen=True, slots=True)
class Progress:
    """Steps done so far, out of all."""

    done: int
    total: int
