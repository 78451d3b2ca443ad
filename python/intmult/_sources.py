"""What a module was read from. It is kept, to be read again after pickling, or by the explorer."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from . import _native
from ._arrays import Array
from ._values import text

# The formats in which a first line gives the values of a function.
_WITH_FUNCTION = {"points": "points_fn", "table": "points_fn", "metric": "metric_fn"}


@dataclass(frozen=True)
class FileSource:
    content: bytes
    name: str
    flags: dict[str, Any]

    def read(self) -> _native.Module:
        return _native.from_bytes(self.content, self.name, self.flags)

    def as_file(self) -> FileSource | None:
        return self


@dataclass(frozen=True)
class ArraySource:
    """The arrays are in NumPy's format."""

    values: bytes
    names: list[str]
    function: bytes | None
    vertices: int
    flags: dict[str, Any]

    def read(self) -> _native.Module:
        return _native.from_array(self.values, self.names, self.function, self.vertices, self.flags)

    def as_file(self) -> FileSource | None:
        if self.vertices > 0:
            return None
        if not self.names and self.function is None:
            return FileSource(self.values, "array.npy", self.flags)
        function = None if self.function is None else array_in(self.function)
        return _table_file(array_in(self.values), self.names, function, self.flags)


@dataclass(frozen=True)
class SimplexSource:
    simplices: list[tuple[list[str], list[list[str]]]]
    flags: dict[str, Any]

    def read(self) -> _native.Module:
        return _native.from_simplices(self.simplices, self.flags)

    def as_file(self) -> FileSource | None:
        return None


Source = Union[FileSource, ArraySource, SimplexSource]


def array_source(
    values: Array, names: list[str], function: Array | None, vertices: int, flags: dict[str, Any]
) -> Source:
    """Machine numbers stay as they are. Others, such as fractions, are exact only as text."""
    if values.dtype != object and (function is None or function.dtype != object):
        return ArraySource(_npy(values), names, None if function is None else _npy(function), vertices, flags)
    file = _table_file(values, names, function, flags) if vertices == 0 else None
    if file is None:
        raise _native.Error("here the arrays must hold integers or floats, and one holds other objects")
    return file


def _npy(array: Array) -> bytes:
    file = io.BytesIO()
    np.save(file, array, allow_pickle=False)
    return file.getvalue()


def array_in(npy: bytes) -> Array:
    return np.asarray(np.load(io.BytesIO(npy)))


def _table_file(
    values: Array, names: list[str], function: Array | None, flags: dict[str, Any]
) -> FileSource | None:
    """`None` if no format of text holds these."""
    datatype = flags["datatype"] if function is None else _WITH_FUNCTION.get(flags["datatype"])
    if datatype is None or values.ndim not in (1, 2) or (function is not None and function.ndim != 1):
        return None
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    if function is not None:
        writer.writerow(map(text, function))
    if names:
        writer.writerow(names)
    writer.writerows(map(text, row) for row in (values[:, None] if values.ndim == 1 else values))
    return FileSource(
        file.getvalue().encode(), "array.csv", {**flags, "datatype": datatype, "header": bool(names)}
    )
