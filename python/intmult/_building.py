"""Modules from matrices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _native
from ._arrays import check_size, is_sparse
from ._module import Module
from ._native import Error
from ._values import Element, count, element_name, is_list, items, text, texts

Arrow = tuple[str, str]
Rows = list[list[str]]


def from_maps(
    maps: Mapping[Any, Any],
    dims: Mapping[Any, int] | None = None,
    field: str | int = "Q",
    *,
    grid: Sequence[int] | None = None,
) -> Module:
    """The module with these structure maps, on the poset that their arrows generate. All paths must commute.

    Parameters
    ----------
    maps : dict
        Takes an arrow, `(a, b)` or `"a -> b"`, to its matrix, which has a row for each dimension at b. An
        entry is an int, a Fraction, a float, or a str such as "1/3". A number c stands for c times the
        identity, and 0 for a zero matrix of any shape.
    dims : dict, optional
        The dimension at each element. One that is left out comes from the matrices, or else it is 0.
    field : str or int
        "Q", or a prime.
    grid : list of int, optional
        The poset is then the product of chains of these lengths, with the elements (1, 1), (2, 1), and so on.

    Examples
    --------
    >>> d4 = from_maps({(1, 2): [[1], [1]], (4, 2): [[1], [1]], (2, 3): [[1, 0]]})
    >>> d4.multiplicity("[{1,4},3]")
    1
    """
    if not isinstance(maps, Mapping) or not isinstance({} if dims is None else dims, Mapping):
        raise Error("maps and dims are dictionaries, as in from_maps({(1, 2): [[1, 0]]}, dims={1: 2, 2: 1})")
    given = [(_name(own), count(size, f"the dimension at {own}")) for own, size in (dims or {}).items()]
    matrices = [
        (_arrow(key), matrix.toarray() if is_sparse(matrix) else matrix) for key, matrix in maps.items()
    ]
    dimensions = _dimensions(dict(given), matrices)
    inferred = list(dimensions.items())[len(dict(given)) :]
    rows = [(low, high, _rows((low, high), matrix, dimensions)) for (low, high), matrix in matrices]
    shape: dict[str, Any] = {"elements": [name for name, _ in given], "arrows": [own for own, _ in matrices]}
    if grid is not None:
        shape = {"grid": [count(length, "the length of an axis") for length in items(grid)]}
    return Module._of(_native.from_maps(shape, text(field), given + inferred, rows))


def from_presentation(
    generators: Iterable[Element],
    relations: Iterable[Element] = (),
    matrix: Any = (),
    field: str | int = "Q",
    *,
    arrows: Iterable[Any] | None = None,
) -> Module:
    """The module with these generators and relations. The presentation need not be minimal.

    Parameters
    ----------
    generators, relations : array or list
        The grade of each, as a row of coordinates. The poset is the grid of the coordinates that occur.
    matrix : array, SciPy sparse matrix or list
        A row for each relation, and a column for each generator. A row can also be a dict that takes a
        generator, counted from 0, to its coefficient. Entries are as in `from_maps`.
    field : str or int
        "Q", or a prime.
    arrows : list, optional
        The poset is then the one that these generate, and grades are its elements.

    Examples
    --------
    >>> merging = from_presentation([(0, 1), (1, 0)], [(2, 2)], [[1, -1]])
    >>> merging.dimensions([1, 2], [1, 2]).tolist()
    [[2, 2], [2, 1]]
    """
    born, killed = items(generators), items(relations)
    if arrows is None:
        shape: dict[str, Any] = {"axes": _axes([texts(grade) for grade in born + killed], generators)}
    else:
        shape = {"elements": [], "arrows": [_arrow(arrow) for arrow in arrows]}
    terms = _terms(matrix, len(killed), len(born))
    graded = [(element_name(grade), own) for grade, own in zip(killed, terms)]
    return Module._of(
        _native.from_presentation(shape, text(field), [element_name(own) for own in born], graded)
    )


def _name(element: Element) -> str:
    name = element_name(element).strip()
    # No file could hold such a name.
    if any(sign in name for sign in ("->", "<-", "→", "←", "\n")):
        raise Error(f"the name of an element cannot hold an arrow or a line break, as {name!r} does")
    return name


def _arrow(key: Any) -> Arrow:
    ends = key.replace("→", "->").split("->") if isinstance(key, str) else items(key)
    if len(ends) != 2:
        raise Error(f'an arrow is a pair (a, b) or a text "a -> b", and not {key!r}')
    return _name(ends[0]), _name(ends[1])


def _shape(matrix: Any) -> tuple[int, ...]:
    """Empty for a number."""
    if hasattr(matrix, "shape"):
        return tuple(matrix.shape)
    if not is_list(matrix):
        return ()
    rows = items(matrix)
    return (len(rows), len(items(rows[0]))) if rows and is_list(rows[0]) else (len(rows),)


def _is_zero(matrix: Any) -> bool:
    return _shape(matrix) == (0,) or (_shape(matrix) == () and text(matrix) in ("0", "0.0"))


def _dimensions(known: dict[str, int], matrices: list[tuple[Arrow, Any]]) -> dict[str, int]:
    """Adds to `known` what the matrices tell. The library then checks each against them."""
    lists, equal = [], defaultdict(list)
    for (low, high), matrix in matrices:
        shape = _shape(matrix)
        if len(shape) > 2:
            raise Error(f"the map {low} -> {high} is no matrix: its shape is {shape}")
        if len(shape) == 2:
            known.setdefault(low, shape[1])
            known.setdefault(high, shape[0])
        elif _is_zero(matrix):
            continue
        elif shape:
            lists.append((low, high, shape[0]))
        else:
            equal[low].append(high)
            equal[high].append(low)
    for low, high, length in lists:
        is_row = length == 1 or known.get(high) == 1 or known.get(low) == length
        if not (is_row or known.get(low) == 1 or known.get(high) == length):
            raise Error(f"the map {low} -> {high} could be a row or a column; write it as a list of rows")
        known.setdefault(low, length if is_row else 1)
        known.setdefault(high, 1 if is_row else length)
    # A multiple of the identity hands a dimension on. Where nothing else gives one, it is 1.
    for start in sorted(equal, key=lambda element: element not in known):
        known.setdefault(start, 1)
        pending = [start]
        while pending:
            for other in equal[pending.pop()]:
                if other not in known:
                    known[other] = known[start]
                    pending.append(other)
    return known


def _rows(arrow: Arrow, matrix: Any, dimensions: dict[str, int]) -> Rows:
    width, height = (dimensions.get(end, 0) for end in arrow)
    name = f"the map {arrow[0]} -> {arrow[1]}"
    check_size(height * width, name)
    if len(_shape(matrix)) == 2:
        return [texts(row) for row in items(matrix)]
    if _is_zero(matrix):
        return [["0"] * width for _ in range(height)]
    if _shape(matrix):
        return [texts(matrix)] if height == 1 else [[entry] for entry in texts(matrix)]
    if height != width:
        raise Error(f"{name} must be {height}x{width}, so it is no multiple of the identity")
    return [[text(matrix) if row == column else "0" for column in range(width)] for row in range(height)]


def _axes(grades: Rows, generators: Any) -> Rows:
    if not grades:
        shape = _shape(generators)
        return [["0"] for _ in range(shape[1] if len(shape) == 2 else 1)]
    for grade in grades:
        if len(grade) != len(grades[0]):
            raise Error(f"the grades {element_name(grades[0])} and {element_name(grade)} differ in length")
    return [list(axis) for axis in zip(*grades)]


def _terms(matrix: Any, height: int, width: int) -> list[list[tuple[int, str]]]:
    """For each relation, its generators with their coefficients."""
    wrong_shape = f"the matrix must be {height}x{width}, with a row for each relation"
    rows: list[list[tuple[int, str]]] = []
    if is_sparse(matrix):
        if matrix.shape != (height, width):
            raise Error(wrong_shape)
        entries, rows = matrix.tocoo(), [[] for _ in range(height)]
        for row, column, entry in zip(entries.row.tolist(), entries.col.tolist(), entries.data):
            rows[row].append((column, text(entry)))
        return rows
    for row in items(matrix):
        if isinstance(row, Mapping):
            rows.append([(count(place, "a generator"), text(entry)) for place, entry in row.items()])
        elif len(items(row)) == width:
            rows.append([(place, text(entry)) for place, entry in enumerate(items(row)) if entry != 0])
        else:
            raise Error(wrong_shape)
    if len(rows) != height:
        raise Error(wrong_shape)
    return rows
