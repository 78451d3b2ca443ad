"""Modules from files and from data."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Array
from ._flags import Flags, checked
from ._module import Module
from ._native import Error
from ._sources import ArraySource, FileSource, SimplexSource, Source, array_in, array_source
from ._values import is_list, items, texts

if TYPE_CHECKING:
    from typing_extensions import Unpack


class GuessWarning(UserWarning):
    """The input was read in one of several ways, and another may have been meant."""

    __module__ = "intmult"


def open(path: str | os.PathLike[str], **flags: Unpack[Flags]) -> Module:
    """Read a file in any format that the program reads.

    Each flag of the command line is a keyword: `--homology 1` is `homology=1`, `--bins 50,50` is
    `bins=(50, 50)`, `--xreverse` is `xreverse=True`, and `--set t=3` is `set={"t": 3}`.
    """
    name, options = os.fsdecode(path), checked(flags)
    printable = name.encode(errors="replace").decode()
    return _read(FileSource(_native.read_file(name), printable, options), [])


def parse(text: str, **flags: Unpack[Flags]) -> Module:
    """Like `open`, from the text of a file."""
    return _read(FileSource(text.encode(), "<text>", checked(flags)), [])


def from_points(points: ArrayLike, **flags: Unpack[Flags]) -> Module:
    """The homology of a bifiltration on a cloud of points.

    A float means its shortest decimal, so an array and its CSV give the same module. The defaults are those
    of the command line, and `Module.flags` says which were chosen.

    Parameters
    ----------
    points : array, list of rows or DataFrame
        A point in each row.
    homology : int, default 0
        The degree.
    function : str or array
        What lets the points in: "knn[k]", "gaussian[s]", "balldensity[r]", "eccentricity[p]", the name of a
        column, or a value for each point. Of your own values the low ones enter first, unless `xreverse`.
    complex : {"rips", "cech"}
    bifil : {"degree", "function", "none"}
        The first parameter. With "none" the length is the only one.
    maxdist : number
        Longer edges are left out.
    sample : int
        Use only so many points, the same on every run.
    columns : list
        The coordinates, by heading or by number from 1.
    delay : (int, int)
        Read a series, as the points with so many of its values, so many steps apart.
    bins : int or (int, int)
        Coarsen each axis to so many values.
    field : int or str, default 2
    """
    return _read(*source_of(points, flags, "points"))


def from_distances(distances: ArrayLike, **flags: Unpack[Flags]) -> Module:
    """The homology of a Rips bifiltration on points that are known by their distances.

    `distances` is a symmetric matrix, or the condensed list of SciPy's `pdist`. A SciPy sparse matrix is a
    list of edges: a pair that it does not store never joins. `datatype` can also be "correlation",
    "lower-distance" or "edges". The other keywords are those of `from_points`.
    """
    return _read(*source_of(distances, flags, "metric"))


def from_image(image: ArrayLike, **flags: Unpack[Flags]) -> Module:
    """The homology of an image in up to three dimensions, with a parameter for each channel.

    Low values enter first, unless `xreverse` or `yreverse`. `channels` says how many the last axis holds;
    with 1 it is an axis of the image. `function` is an array with a value for each pixel, and one more
    parameter. `homology`, `bins` and `field` are as in `from_points`, and `columns` chooses channels.
    """
    return _read(*source_of(image, flags, "image"))


def from_simplices(
    pairs: Iterable[tuple[Iterable[Any], Any]],
    homology: int = 0,
    *,
    field: str | int | None = None,
    bins: int | Iterable[int] | None = None,
    xreverse: bool = False,
    yreverse: bool = False,
) -> Module:
    """The homology of a filtered simplicial complex, over F2 unless `field` says otherwise.

    `pairs` gives each simplex as (vertices, grade), as the simplex trees of GUDHI and multipers do; a
    tree itself is taken too. A grade is a number, a list with a number for each parameter, or a list of those
    if the simplex enters at several. A face that is not listed enters with its cofaces.
    """
    simplices = []
    for number, pair in enumerate(items(pairs.get_simplices() if hasattr(pairs, "get_simplices") else pairs)):
        if not isinstance(pair, (tuple, list)) or len(pair) != 2 or not is_list(pair[0]):
            raise Error(f"simplex {number} of the list is no pair (vertices, grade), but {pair!r}")
        parts = items(pair[1])
        grades = parts if not parts or is_list(parts[0]) else [parts]
        simplices.append((texts(pair[0]), [texts(grade) for grade in grades]))
    flags = {"homology": homology, "field": field, "bins": bins, "xreverse": xreverse, "yreverse": yreverse}
    return _read(SimplexSource(simplices, checked(flags)), [])


def _read(source: Source, guesses: list[str]) -> Module:
    """`guesses` were made before the library saw the input."""
    try:
        native = source.read()
    except Error as error:
        raise type(error)(_placed(str(error), source)) from None
    for guess in guesses + native.warnings():
        warnings.warn(guess, GuessWarning, stacklevel=3)
    return Module._of(native, source, guesses)


def _placed(message: str, source: Source) -> str:
    """A place in the list of edges of a sparse matrix becomes that in the matrix."""
    found = re.match(r"at \[(\d+), 2\] of the array", message)
    if found is None or not isinstance(source, ArraySource) or source.vertices == 0:
        return message
    row, column, _ = array_in(source.values)[int(found[1])]
    return f"at [{int(row)}, {int(column)}] of the matrix{message[found.end() :]}"


def source_of(data: Any, flags: Mapping[str, Any], datatype: str) -> tuple[Source, list[str]]:
    """`data` as a `datatype`, unless the flags name another, and the guesses that this took."""
    function = None
    if is_list(flags.get("function")):
        function, flags = _arrays.numbers(flags["function"], "the function"), {**flags, "function": None}
    options = checked(flags)
    options["datatype"] = options["datatype"] or datatype
    names: list[str] = []
    guesses: list[str] = []
    vertices = 0
    if _arrays.is_sparse(data) and options["datatype"] in ("points", "metric", "edges"):
        values, vertices, options["datatype"] = _arrays.edges_of(data), data.shape[0], "edges"
    elif _arrays.is_frame(data) and options["datatype"] in ("points", "table", "edges"):
        values, names, guesses = _table(data, options)
    else:
        values = _arrays.numbers(data)
    if options["datatype"] == "metric" and values.ndim == 2:
        if values.shape[0] != values.shape[1]:
            raise Error(
                f"a matrix of distances is square, and this is {values.shape}; for points use from_points"
            )
        # In a file, a lone 0 is the distance between two points.
        if values.size == 1 and values[0, 0] == 0:
            values, vertices, options["datatype"] = np.zeros((1, 3)), 1, "edges"
    if datatype == "points" and flags.get("datatype") is None and vertices == 0 and _may_be_distances(values):
        guesses.append("The rows are read as points; if this is a matrix of distances, use from_distances.")
    if options["datatype"] == "image" and function is not None:
        values, function = _with_channel(values, function), None
        options["channels"] = values.shape[-1]
    return array_source(values, names, function, vertices, options), guesses


def _table(frame: Any, options: dict[str, Any]) -> tuple[Array, list[str], list[str]]:
    """The values and the names of the columns, and a guess for each that is left out."""
    columns, names, guesses = [], [], []
    for name, column in _arrays.columns_of(frame):
        if len(column) == 0 or not _arrays.is_label(column):
            columns.append(_arrays.numbers(column, f"the column `{name}`"))
        elif options["datatype"] == "edges":
            columns.append(column.astype(object))
        elif options["columns"] is not None:
            # It keeps its place, so that the others keep their numbers.
            columns.append(np.full(len(column), np.nan))
        else:
            guesses.append(f"The column `{name}` holds no numbers, and is no coordinate.")
            continue
        names.append(name)
    return _arrays.joined(columns), names, guesses


def _may_be_distances(values: Array) -> bool:
    is_square = values.ndim == 2 and values.shape[0] == values.shape[1] > 2
    return is_square and not values.diagonal().any() and np.array_equal(values, values.T)


def _with_channel(image: Array, function: Array) -> Array:
    if function.shape == image.shape:
        return _arrays.joined([image, function])
    if function.shape == image.shape[:-1]:
        return _arrays.joined([*np.moveaxis(image, -1, 0), function])
    raise Error(f"the function has the shape {function.shape}, and the image {image.shape}")
