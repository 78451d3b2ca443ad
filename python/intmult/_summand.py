"""An indecomposable summand."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._values import Exact, array_of, exact

if TYPE_CHECKING:
    from ._module import Module
    from ._native import _Cycle, _Details


class Summand:
    """An isomorphism class of indecomposable summands, as `Module.decompose` and `Module.summands` give them.

    On a grid, a list of grades is an array of floats with a row for each. On any other poset it is an array
    of the elements' names.

    Attributes
    ----------
    multiplicity : int
        How many times it is a summand.
    is_interval : bool
    persistence : float or None
        The longest diagonal step over which its map is not zero, when every axis is scaled to the range from
        0 to 1. None unless the poset is a grid of grades.
    """

    __module__ = "intmult"
    multiplicity: int
    is_interval: bool
    persistence: float | None

    def __init__(self, whole: Module, only_intervals: bool, place: int, native: _native.Summand) -> None:
        self._whole, self._only_intervals, self._place = whole, only_intervals, place
        self._native = native
        self.multiplicity, self.is_interval, self.persistence = native.outline()

    @cached_property
    def _native(self) -> _native.Summand:
        """After pickling it is found again by its place, and only if its module or its cycle is asked for."""
        return self._whole._native.summands(self._only_intervals)[self._place]

    @cached_property
    def _details(self) -> _Details:
        return self._native.details()

    def __getstate__(self) -> dict[str, Any]:
        state = {"_details": self._details, **self.__dict__}
        state.pop("_native", None)
        return state

    def _grades(self, elements: list[str], is_exact: bool = False) -> NDArray[Any]:
        shape = self._whole.shape
        if shape is None:
            return np.array(elements, dtype=object)
        return array_of(_native.coordinates(elements, is_exact), is_exact).reshape(len(elements), len(shape))

    def _corners(self, kind: int) -> NDArray[Any] | None:
        corners = self._details["corners"]
        return None if corners is None else self._grades(corners[kind])

    @property
    def generators(self) -> NDArray[Any]:
        """The grades of the generators of a minimal presentation."""
        return self._grades(self._details["generators"])

    @property
    def relations(self) -> NDArray[Any]:
        """The grades of its relations."""
        return self._grades([grade for grade, _ in self._details["relations"]])

    @property
    def exact_generators(self) -> NDArray[np.object_]:
        """`generators`, with a `Fraction` in place of each float."""
        return self._grades(self._details["generators"], is_exact=True)

    @property
    def exact_relations(self) -> NDArray[np.object_]:
        """`relations`, with a `Fraction` in place of each float."""
        return self._grades([grade for grade, _ in self._details["relations"]], is_exact=True)

    @property
    def matrix(self) -> list[dict[int, Exact]]:
        """For each relation, a dict that takes a generator, counted from 0, to its coefficient."""
        return [{place: exact(entry) for place, entry in terms} for _, terms in self._details["relations"]]

    @property
    def is_proved(self) -> bool:
        """Whether it is proved to be indecomposable. That can fail only over Q."""
        return self._details["is_proved"]

    @property
    def interval(self) -> str | None:
        """The interval as `Module.multiplicity` takes it, or None if it is no interval module."""
        return self._details["interval"]

    @property
    def sources(self) -> NDArray[Any] | None:
        """The minimal elements of an interval."""
        return self._corners(0)

    @property
    def sinks(self) -> NDArray[Any] | None:
        """The maximal elements of an interval."""
        return self._corners(1)

    @property
    def dies_at(self) -> NDArray[Any] | None:
        """The minimal elements that lie above an interval and not in it."""
        return self._corners(2)

    @property
    def birth(self) -> NDArray[np.float64] | None:
        """If it has a persistence, the grade of the generator that lasts so long."""
        lifetime = self._details["lifetime"]
        return None if lifetime is None else self._grades([lifetime[0]])[0]

    @property
    def death(self) -> NDArray[np.float64] | None:
        """The grade at which that generator dies along the diagonal, with inf for never."""
        lifetime, birth = self._details["lifetime"], self.birth
        if lifetime is None or birth is None:
            return None
        return np.full(len(birth), np.inf) if lifetime[1] is None else self._grades([lifetime[1]])[0]

    @cached_property
    def module(self) -> Module:
        """One copy, on the poset of the whole."""
        return self._whole._of(self._native.module())

    @cached_property
    def _cycle(self) -> _Cycle | None:
        return self._native.cycle()

    @property
    def cycle(self) -> NDArray[Any] | None:
        """A cycle that represents the summand, if the module is the homology of data or of a filtration.

        It has a row of vertices for each simplex, so `points[summand.cycle]` are its corners. A pixel is its
        index, along a further axis. A cell of a chain complex is its number in its block.
        """
        if self._cycle is None:
            return None
        cells = [vertices if number is None else number for _, vertices, number in self._cycle[1]]
        names = np.array(cells)
        if names.dtype.kind != "U":
            return names
        if self._whole.flags.get("datatype") in ("image", "perseus"):
            pixels = [[int(own) for own in name.strip("()").split(",")] for name in names.flat]
            return np.array(pixels).reshape(*names.shape, -1)
        are_numbers = all(
            name.isdecimal() and name == str(int(name)) and len(name) < 19 for name in names.flat
        )
        return names.astype(np.int64) if are_numbers else names

    @property
    def cycle_coefficients(self) -> list[Exact] | None:
        """The coefficient of each row of `cycle`."""
        return None if self._cycle is None else [exact(coefficient) for coefficient, _, _ in self._cycle[1]]

    @property
    def cycle_grade(self) -> Any:
        """The grade at which the class of `cycle` lies in the summand, and is not zero."""
        return None if self._cycle is None else self._grades([self._cycle[0]])[0]

    def __repr__(self) -> str:
        parts = ["interval" if self.is_interval else "non-interval"]
        if self.persistence is not None:
            parts.append(f"persistence {self.persistence:.3f}")
        if self.persistence is None and self.is_interval:
            parts = [f"interval {self.interval}"]
        else:
            size = len(self._details["generators"])
            parts.append(f"{size} generator{'' if size == 1 else 's'}")
        if self.multiplicity > 1:
            parts.append(f"multiplicity {self.multiplicity}")
        return f"<Summand: {', '.join(parts)}>"
