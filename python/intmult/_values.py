"""Single numbers and names, on their way to the library and back. They travel as text, which is exact."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from ._native import Error, LimitError

Exact = Union[int, Fraction]
Number = Union[float, Fraction, str]
# A name, a number, or on a grid the coordinates.
Element = Union[Number, Sequence[Number], NDArray[Any]]
Numbers = Union[Number, Iterable[Number], NDArray[Any]]


def text(number: object) -> str:
    """A float prints as the shortest decimal that rounds to it in its own precision."""
    return str(int(number) if isinstance(number, (bool, np.bool_)) else number)


def is_list(value: object) -> bool:
    if isinstance(value, (list, tuple)):
        return True
    return (
        isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) > 0
    )


def items(value: Any) -> list[Any]:
    """The members of a list or an array. A single value is its only member."""
    if not is_list(value):
        return [value]
    # A Series would yield its float32 as Python's floats, which have other shortest decimals.
    return list(np.asarray(value) if hasattr(value, "__array__") else value)


def texts(numbers: Numbers) -> list[str]:
    return [text(number) for number in items(numbers)]


def element_name(element: Element) -> str:
    """`(1,2)` for coordinates."""
    parts = texts(element)
    return parts[0] if len(parts) == 1 else f"({','.join(parts)})"


def count(value: Any, what: str) -> int:
    """A whole number that is not negative. `what` names it in errors."""
    try:
        number = Fraction(text(value).strip())
    except (ValueError, ZeroDivisionError):
        number = None
    if number is None or number.denominator != 1 or number < 0:
        raise Error(f"{what} must be a whole number, 0 or more, and not {value!r}")
    if number >= 2**63:
        raise LimitError(f"{what} is {value}, past the limit of 2^63 - 1")
    return int(number)


def exact(number: str) -> Exact:
    value = Fraction(number)
    return value.numerator if value.denominator == 1 else value


def array_of(numbers: Sequence[Any], is_exact: bool) -> NDArray[Any]:
    """Floats, or else objects: a `Fraction` for each finite number."""
    if not is_exact:
        return np.array(numbers, dtype=np.float64)
    return np.array([float(own) if own.endswith("inf") else Fraction(own) for own in numbers], dtype=object)


def matrix_of(rows: list[list[str]]) -> NDArray[np.object_]:
    """Its entries are Python's own numbers, so that products neither round nor overflow."""
    return np.array([[exact(entry) for entry in row] for row in rows], dtype=object)


def morphism_of(matrices: list[tuple[str, list[list[str]]]]) -> dict[str, NDArray[np.object_]]:
    return {element: matrix_of(rows) for element, rows in matrices}
