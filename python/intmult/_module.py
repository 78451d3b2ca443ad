"""A persistence module."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _showing
from ._flags import checked, keywords_of
from ._native import Error
from ._records import ArQuiver, Axis, Block, Family, Interval, Morphism, SpecialValue
from ._sources import FileSource, Source
from ._summand import Summand
from ._values import (
    Element,
    Numbers,
    array_of,
    count,
    element_name,
    exact,
    items,
    matrix_of,
    morphism_of,
    texts,
)


class Module:
    """A persistence module over a finite poset, as `open` and the functions `from_…` give it.

    It never changes. Results are computed on first use and then kept. Long work releases the interpreter's
    lock, and Ctrl-C stops it. A pickle holds the input and not the results.
    """

    __module__ = "intmult"
    # None if the module was not read, but built or computed.
    _source: Source | None
    # Notes that were made before the library saw the input.
    _guesses: list[str]

    def __init__(self) -> None:
        raise TypeError("a Module comes from intmult.open, from_points, from_maps and the like")

    @classmethod
    def _of(cls, native: _native.Module, source: Source | None = None, guesses: Iterable[str] = ()) -> Module:
        module = cls.__new__(cls)
        module._native, module._source, module._guesses = native, source, list(guesses)
        return module

    @cached_property
    def _native(self) -> _native.Module:
        """After pickling, the input is read again once it is needed."""
        assert self._source is not None
        return self._source.read()

    def _module_file(self) -> FileSource:
        return FileSource(self._native.convert("yaml")[0].encode(), "module.yaml", checked({}))

    def __getstate__(self) -> dict[str, Any]:
        source = self._source or self._module_file()
        return {"_source": source, "_guesses": self._guesses, "shape": self.shape}

    # What it is

    @property
    def field(self) -> str:
        """`Q`, or `F2`, `F3` and so on."""
        characteristic = self._native.characteristic()
        return f"F{characteristic}" if characteristic else "Q"

    @cached_property
    def shape(self) -> tuple[int, ...] | None:
        """The length of each axis, if the poset is a grid whose elements go by their coordinates."""
        lengths = self._native.shape()
        return None if lengths is None else tuple(lengths)

    @property
    def elements(self) -> list[str]:
        """The names of the poset's elements."""
        return self._native.elements()

    @property
    def notes(self) -> list[str]:
        """Sentences on how the input was read, and on why a module is zero."""
        return self._guesses + self._native.notes()

    @property
    def flags(self) -> dict[str, Any]:
        """The keywords that read the input in the same way, with the defaults that were chosen."""
        return keywords_of(self._native.flags())

    def dimension_at(self, element: Element) -> int:
        """The dimension of the space at an element of the poset."""
        return self._native.dimension_at(element_name(element))

    def dimension_vector(self) -> dict[str, int]:
        """The dimensions that are not 0, by element."""
        return dict(self._native.dimension_vector())

    def map(self, low: Element, high: Element) -> NDArray[np.object_]:
        """The matrix of the structure map from one element to another above it. Its entries are exact."""
        rows = self._native.map(element_name(low), element_name(high))
        return matrix_of(rows) if rows else np.empty((0, self.dimension_at(low)), dtype=object)

    # Its summands

    def _summands(self, only_intervals: bool) -> list[Summand]:
        natives = self._native.summands(only_intervals)
        return [Summand(self, only_intervals, place, native) for place, native in enumerate(natives)]

    def decompose(self) -> list[Summand]:
        """Every indecomposable summand, each isomorphism class once.

        On a grid of grades the most persistent comes first, and elsewhere the intervals do.
        """
        return self._summands(only_intervals=False)

    def summands(self) -> list[Summand]:
        """The interval summands alone, which are found sooner. Their order is that of `decompose`."""
        return self._summands(only_intervals=True)

    def multiplicity(self, interval: str | set[Any] | frozenset[Any]) -> int:
        """How many times an interval module is a summand, by the paper's rank formula.

        The interval is its sources and sinks, as in "[{1,4},3]", or the set of its elements.
        """
        if isinstance(interval, (set, frozenset)):
            interval = "{" + ",".join(json.dumps(element_name(element)) for element in interval) + "}"
        if not isinstance(interval, str):
            raise Error(
                f'an interval is a text such as "[{{1,4}},3]", or a set of elements, and not {interval!r}'
            )
        return self._native.multiplicity(interval)

    def is_interval_decomposable(self) -> bool:
        """Whether it is a direct sum of interval modules."""
        return self._native.is_interval_decomposable()

    def is_isomorphic(self, other: Module) -> bool:
        """Whether the two are isomorphic. Elements are matched by name, and grades by value."""
        return self._native.is_isomorphic(_native_of(other))

    # On a grid

    @property
    def axes(self) -> list[Axis]:
        """The parameters of a module on a grid."""
        return [
            Axis(label, is_reversed, np.array(values)) for label, is_reversed, values in self._native.axes()
        ]

    @property
    def bounds(self) -> NDArray[np.float64]:
        """For each axis, a row with the first and the last value at which the module changes, or NaN."""
        return np.array(self._native.bounds())

    def slice(self, start: Numbers, end: Numbers, *, exact: bool = False) -> NDArray[Any]:
        """The barcode along the line that is at `start` for t = 0, and at `end` for t = 1.

        It is an n×2 array of births and deaths, with a row for each copy of a bar, and inf for never. With
        `exact`, the finite ones are fractions.
        """
        times, multiplicities = self._native.slice(texts(start), texts(end), bool(exact))
        return np.repeat(array_of(times, exact).reshape(-1, 2), multiplicities, axis=0)

    def dimensions(
        self, xs: Numbers, ys: Numbers | None = None, zs: Numbers | None = None
    ) -> NDArray[np.int64]:
        """The dimension at each point (x, y), in the shape (len(xs), len(ys)).

        There is a list of coordinates for each parameter. Between the values of an axis the module stays as
        it is, and before the first it is zero.
        """
        lists = _coordinates(xs, ys, zs)
        return np.array(self._native.dimensions(lists), dtype=np.int64).reshape([len(own) for own in lists])

    def landscape(
        self,
        xs: Numbers,
        ys: Numbers | None = None,
        k: int = 1,
        weights: Numbers | None = None,
        *,
        zs: Numbers | None = None,
        exact: bool = False,
    ) -> NDArray[Any]:
        """Vipond's landscapes 1 … k at each point (x, y), in the shape (k, len(xs), len(ys)).

        The kth at a point p is the largest ε for which the map from p − εw to p + εw has rank k or more. w
        has the `weights`, which are 1 by default, and points along each axis's own order. With `exact`, the
        values are fractions.
        """
        lists, k = _coordinates(xs, ys, zs), count(k, "k")
        steps = ["1"] * len(lists) if weights is None else texts(weights)
        heights = self._native.landscapes(lists, k, steps, bool(exact))
        return array_of(heights, exact).reshape(k, *[len(own) for own in lists])

    # New modules from old

    def __add__(self, other: Module) -> Module:
        """The direct sum."""
        if not isinstance(other, Module):
            return NotImplemented
        return Module._of(self._native.direct_sum(other._native))

    def __radd__(self, other: int) -> Module:
        """So that `sum` works."""
        return self if isinstance(other, int) and other == 0 else NotImplemented

    def _apply(self, operation: str) -> Module:
        return Module._of(self._native.apply(operation))

    def remainder(self) -> Module:
        """What is left when all interval summands are taken out."""
        return self._apply("remainder")

    def minimal(self) -> Module:
        """The same module by a minimal presentation. For data it is far smaller, and has no cycles."""
        return self._apply("minimal")

    def dual(self) -> Module:
        """The dual module, on the opposite poset with the same names."""
        return self._apply("dual")

    def tau(self) -> Module:
        """The Auslander–Reiten translate τ. Projective summands are lost."""
        return self._apply("tau")

    def tau_inverse(self) -> Module:
        """The inverse translate τ⁻¹. Injective summands are lost."""
        return self._apply("tau_inverse")

    def syzygy(self) -> Module:
        """The kernel of the projective cover."""
        return self._apply("syzygy")

    def cosyzygy(self) -> Module:
        """The cokernel of the injective hull."""
        return self._apply("cosyzygy")

    def radical(self) -> Module:
        """The submodule of all that comes from lower elements."""
        return self._apply("radical")

    def top(self) -> Module:
        """The quotient by the radical."""
        return self._apply("top")

    def socle(self) -> Module:
        """The submodule of all that every arrow kills."""
        return self._apply("socle")

    def restrict(self, elements: Iterable[Element]) -> Module:
        """The module on these elements alone, which keep their names and their order."""
        return Module._of(self._native.restrict([element_name(element) for element in items(elements)]))

    def scramble(self, seed: int = 0) -> Module:
        """The same module in random bases, which the `seed` determines."""
        return Module._of(self._native.scramble(count(seed, "the seed")))

    # Maps between modules

    def hom(self, other: Module) -> int:
        """The dimension of Hom(self, other)."""
        return self._native.hom_and_ext(_native_of(other))[0]

    def ext(self, other: Module) -> list[int]:
        """The dimensions of Ext¹(self, other), Ext², and so on, without trailing zeros."""
        return self._native.hom_and_ext(_native_of(other))[1]

    def hom_basis(self, other: Module) -> list[Morphism]:
        """A basis of Hom(self, other). Each map is a dict with a matrix wherever neither space is zero."""
        return [morphism_of(matrices) for matrices in self._native.hom_basis(_native_of(other))]

    def isomorphism(self, other: Module) -> Morphism | None:
        """An isomorphism to `other`, as in `hom_basis`, or None if there is none."""
        matrices = self._native.isomorphism(_native_of(other))
        return None if matrices is None else morphism_of(matrices)

    def change_of_basis(self) -> list[Block]:
        """The summands of `decompose`, by their maps and with their inclusions.

        At each element the columns of all inclusions are a basis, in which every map is block diagonal.
        """
        blocks = self._native.change_of_basis()
        return [Block(Module._of(native), [morphism_of(own) for own in copies]) for native, copies in blocks]

    def ar_quiver(self, limit: int | None = None) -> ArQuiver:
        """The Auslander–Reiten quiver of the poset, up to `limit` vertices, with the multiplicities here."""
        quiver = self._native.ar_quiver(None if limit is None else count(limit, "the limit"))
        return ArQuiver(
            vertices=[Module._of(native) for native, _ in quiver["vertices"]],
            multiplicities=[multiplicity for _, multiplicity in quiver["vertices"]],
            arrows=quiver["arrows"],
            translates=quiver["translates"],
            is_complete=quiver["is_complete"],
            is_finite=quiver["is_finite"],
        )

    def family(self, parameter: str | None = None) -> Family:
        """Let one of the `parameters` of a module file vary: the one named, or the only one."""
        family = self._native.family(parameter)
        special = []
        for polynomial, root, summands in family["special"]:
            coefficients, value = [exact(own) for own in polynomial], None if root is None else exact(root)
            special.append(SpecialValue(coefficients, value, [Interval(*own) for own in summands]))
        return Family(family["parameter"], [Interval(*own) for own in family["generic"]], special)

    # Files and pictures

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a file that the program and `open` read.

        It is in scc2020 if the name ends in .scc, AIDA's sum of summands for .sccsum, and else a module file.
        A name that ends in .svg gets the picture.
        """
        suffix = Path(path).suffix.lower()[1:]
        if suffix == "svg":
            content = self.to_svg()
        else:
            content, notes = self._native.convert(suffix if suffix in ("scc", "sccsum") else "yaml")
            for note in notes:
                warnings.warn(note, stacklevel=2)
        Path(path).write_bytes(content.encode())

    def to_svg(self) -> str:
        """The picture that a notebook shows. Unless there are two parameters, it has only the intervals."""
        return self._native.to_svg()

    def explore(self) -> None:
        """Open the explorer on a copy of this module, and wait until it is closed. It needs a terminal.

        If you save the copy there, its place is printed.
        """
        if sys.stdout is None or not sys.stdout.isatty():
            raise Error("the explorer needs a terminal; save the module, and run `intmult-tui FILE` in one")
        file = None if self._source is None else self._source.as_file()
        if file is None:
            _showing.explore(self._module_file(), [])
        else:
            _showing.explore(file, self._native.flags())

    def _title(self) -> str:
        degree, size = self._native.degree(), self._native.size()
        poset = f"{size} element{'' if size == 1 else 's'}"
        if self.shape is not None:
            poset = (
                f"a {'×'.join(map(str, self.shape))} grid" if len(self.shape) > 1 else f"a chain of {size}"
            )
        return f"{'Module' if degree is None else f'H{degree}'} over {self.field} on {poset}"

    def __repr__(self) -> str:
        return f"<{self._title()}>"

    def _repr_html_(self) -> str:
        return _showing.html_of(self, self._title())


def _native_of(other: object) -> _native.Module:
    if not isinstance(other, Module):
        advice = "; a summand has one as its .module" if isinstance(other, Summand) else ""
        raise TypeError(f"this needs a Module, and not a {type(other).__name__}{advice}")
    return other._native


def _coordinates(xs: Numbers, ys: Numbers | None, zs: Numbers | None) -> list[list[str]]:
    lists = [own for own in (xs, ys, zs) if own is not None]
    if any(getattr(own, "ndim", 1) > 1 for own in lists):
        raise Error(
            "each axis takes a flat list of coordinates, and the points are their product: no meshgrid"
        )
    return [texts(own) for own in lists]
