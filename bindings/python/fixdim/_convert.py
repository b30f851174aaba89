"""Arguments that C++ cannot read as they are. Each function names the argument when it refuses one."""
from __future__ import annotations

import math
import numbers
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._types import Result

_REAL = (numbers.Real, Decimal, np.bool_)
_MOST_AXES = 3


def is_sparse(value: Any) -> bool:
    return hasattr(value, "toarray") and hasattr(value, "format")


def holds_fraction(value: Any, depth: int = 0) -> bool:
    """Whether there is a Fraction in a number, an array of any kind, or a result."""
    if isinstance(value, Result):
        return depth == 0 and any(holds_fraction(field, 1) for field in value._fields().values())
    if isinstance(value, (list, tuple)):
        kinds = set(map(type, value))
        if kinds <= {float, int} or depth > _MOST_AXES:
            return False
        if kinds <= {list, tuple}:
            return holds_fraction(list(chain.from_iterable(value)), depth + 1)
        return any(holds_fraction(element, depth + 1) for element in value)
    if is_sparse(value):
        return getattr(value, "format", None) in ("csr", "csc") and holds_fraction(value.data, depth + 1)
    if hasattr(value, "columns") and hasattr(value, "dtypes") and object not in list(value.dtypes):
        return False  # A data frame may have to be copied to become an array.
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        return array.dtype == object and any(issubclass(kind, Fraction) for kind in set(map(type, array.flat)))
    return isinstance(value, Fraction)


def _as_real_array(value: Any, name: str, dtype: type | None = None) -> NDArray[Any]:
    if is_sparse(value):
        value = value.toarray()
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name}: has masked values")
    try:
        array = np.asarray(value, dtype=None if hasattr(value, "dtype") else dtype)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name}: is not an array: {error}") from None
    if array.dtype == object:
        for kind in set(map(type, array.flat)):
            if not issubclass(kind, _REAL):
                raise TypeError(f"{name}: must hold real numbers, not {kind.__name__}")
    elif array.dtype.kind not in "biuf":
        raise TypeError(f"{name}: must hold real numbers, not {array.dtype.type.__name__}")
    return array


def as_doubles(value: Any, name: str) -> NDArray[np.float64]:
    """An aligned array of native doubles; the value's own memory if that is one."""
    array = _as_real_array(value, name)
    try:
        return array.astype(np.float64, copy=not array.flags.aligned)
    except (OverflowError, ValueError) as error:
        raise ValueError(f"{name}: {error}") from None


def as_objects(value: Any, name: str) -> NDArray[Any]:
    """An array of Python's numbers, none of them rounded."""
    if hasattr(value, "columns") and hasattr(value, "astype"):
        value = value.astype(object)  # A data frame would turn its integers into the floats of other columns.
    return _as_real_array(value, name, object).astype(object, copy=False)


def ratios(array: NDArray[Any], name: str, infinite: bool) -> Iterator[tuple[int, int]]:
    """Each number's numerator and denominator. Infinity, where it is allowed, is ±1/0."""
    for position, number in enumerate(array.flat):
        try:
            if isinstance(number, (numbers.Integral, np.bool_)):
                yield int(number), 1
            else:
                numerator, denominator = number.as_integer_ratio()
                yield int(numerator), int(denominator)
        except (AttributeError, OverflowError, ValueError):
            if infinite and number in (-math.inf, math.inf):
                yield 1 if number > 0 else -1, 0
                continue
            index = [int(k) for k in np.unravel_index(position, array.shape)]
            raise ValueError(f"{name}{index or ''}: {number} is not a rational number") from None


def as_indices(value: Any, name: str) -> NDArray[Any]:
    """A contiguous vector of 32-bit or 64-bit integers."""
    array = _as_real_array(value, name)
    if array.ndim != 1 or (array.dtype.kind not in "iu" and array.size > 0):
        raise TypeError(f"{name}: its indices must be a 1-D array of integers")
    return np.require(array, np.int32 if array.dtype == np.int32 else np.int64, ["C", "A"])


def as_compressed(matrix: Any, name: str) -> tuple[bool, Any, Any, Any, int, int]:
    """Whether the rows are compressed; the starts, indices and values; and the counts of rows and columns."""
    if len(matrix.shape) != 2:
        raise ValueError(f"{name}: must be a 2-D array, but has the shape {matrix.shape}")
    if matrix.format not in ("csr", "csc"):
        if not hasattr(matrix, "tocsr"):
            raise ValueError(f"{name}: its format must be 'csr' or 'csc', not {matrix.format!r}")
        matrix = matrix.tocsr()
    return matrix.format == "csr", matrix.indptr, matrix.indices, matrix.data, matrix.shape[0], matrix.shape[1]


def as_tuple(values: Any, name: str) -> tuple[Any, ...]:
    try:
        return tuple(values)
    except TypeError:
        raise TypeError(f"{name}: must be a sequence, not {type(values).__name__}") from None
