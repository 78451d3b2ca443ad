"""What users have, as arrays in which each number still means what it did."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import ARRAY_LIMIT, Error, LimitError

Array = NDArray[Any]


def check_size(size: int, what: str) -> None:
    if size > ARRAY_LIMIT:
        raise LimitError(f"{what} has {size} values, past the limit of {ARRAY_LIMIT}")


def numbers(data: Any, what: str = "the array") -> Array:
    """Machine numbers, or objects where those would round, as for fractions."""
    if isinstance(data, (str, bytes)) or hasattr(data, "__fspath__"):
        raise Error(f"{what} must hold numbers; to read a file, use intmult.open")
    if is_frame(data):
        return joined([numbers(column, what) for _, column in columns_of(data)])
    try:
        array = np.asarray(data)
    except (TypeError, ValueError) as error:
        raise Error(f"{what} must hold numbers, in rows of one length: {error}") from None
    check_size(array.size, what)
    if array is not data and isinstance(data, np.ndarray) and np.ma.is_masked(data):
        place = np.argwhere(np.ma.getmaskarray(data))[0].tolist()
        raise Error(f"at {place} of {what}: a value is masked here")
    if array.dtype.kind == "O" and array.ndim == 0:
        raise Error(f"{what} must hold numbers, and is a {type(data).__name__}")
    if array.dtype.kind in "OU":
        return array.astype(object)
    if array.dtype.kind not in "biuf" or array.dtype.itemsize > 8:
        raise Error(f"{what} holds {array.dtype}, and only integers and floats of up to 8 bytes are read")
    # Among floats, NumPy rounds the long integers of a list.
    if (
        isinstance(data, (list, tuple))
        and array.dtype == np.float64
        and _has_long_numbers(array, array.dtype)
    ):
        return np.array(data, dtype=object)
    return array


def _has_long_numbers(array: Array, floats: np.dtype[Any]) -> bool:
    """Whether it has a finite number from which on `floats` skip integers."""
    bound = 2.0 ** (np.finfo(floats).nmant + 1)
    sizes = np.abs(array.astype(np.float64))
    return bool(np.any((sizes >= bound) & np.isfinite(sizes)))


def joined(parts: list[Array]) -> Array:
    """Arrays of one shape, along a new last axis."""
    if not parts:
        raise Error("the table has no column of numbers")
    check_size(len(parts) * parts[0].size, "the array")
    kind = np.result_type(*parts)
    floats = {part.dtype for part in parts if part.dtype.kind == "f"}
    if kind.kind == "f":
        integers = [part for part in parts if part.dtype.kind in "iu"]
        kinds = [*floats, np.dtype(np.float64)] if len(floats) == 1 else [np.dtype(np.float64)]
        fitting = (own for own in kinds if not any(_has_long_numbers(part, own) for part in integers))
        kind = next(fitting, np.dtype(object))

    def converted(part: Array) -> Array:
        # A float32 of 0.1 must not become 0.10000000149.
        is_widened = part.dtype.kind == "f" and part.dtype != kind and part.dtype.itemsize < 8
        return (part.astype(str) if is_widened else part).astype(kind)

    return np.stack([converted(part) for part in parts], axis=-1)


def is_frame(data: Any) -> bool:
    """Whether it is a DataFrame, or an array of records."""
    return hasattr(data, "columns") or (isinstance(data, np.ndarray) and data.dtype.names is not None)


def columns_of(frame: Any) -> list[tuple[str, Array]]:
    if hasattr(frame, "items"):
        return [(str(name), np.asarray(column)) for name, column in frame.items()]
    names = frame.dtype.names if isinstance(frame, np.ndarray) else frame.columns
    return [(str(name), np.asarray(frame[name])) for name in names]


def is_label(column: Array) -> bool:
    """Whether it holds dates, or words and no number."""

    def is_number(value: Any) -> bool:
        try:
            return not np.isnan(float(value))
        except OverflowError:
            return True
        except (TypeError, ValueError):
            return False

    return column.dtype.kind in "Mm" or (column.dtype.kind in "OSU" and not any(map(is_number, column)))


def is_sparse(data: Any) -> bool:
    return hasattr(data, "tocoo")


def edges_of(matrix: Any) -> Array:
    """A row `u v length` for each entry that a sparse matrix stores off its diagonal, a zero too."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1] or matrix.shape[0] == 0:
        raise Error(
            f"a sparse matrix is a list of edges, so it must be square, and its shape is {matrix.shape}; "
            "if its rows are points, pass its toarray()"
        )
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    is_edge = entries.row != entries.col
    loops = entries.row[~is_edge & (entries.data != 0)]
    if len(loops) > 0:
        place = f"at [{loops[0]}, {loops[0]}] of the matrix"
        raise Error(f"{place}: the diagonal must be 0; give values at the points as the function")
    if not is_edge.any():
        # An array cannot be empty, and an edge from a vertex to itself adds nothing.
        return np.zeros((1, 3))
    return joined([entries.row[is_edge], entries.col[is_edge], numbers(entries.data[is_edge], "the matrix")])
