from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Pool(Generic[T]):
    """C++ objects that only one thread may use at a time.

    A thread that finds none idle makes another. So nothing waits, and no lock can be left held across a fork. An
    object that is not given back, as after an exception, is just freed.
    """

    def __init__(self, make: Callable[..., T], *arguments: Any) -> None:
        self._make = make
        self._arguments = arguments
        self._idle: list[T] = []

    def take(self) -> T:
        try:
            return self._idle.pop()
        except IndexError:
            pass
        return self._make(*self._arguments)

    def give_back(self, taken: T) -> None:
        self._idle.append(taken)

    def __reduce__(self) -> tuple[Any, ...]:
        return Pool, (self._make, *self._arguments)
