"""Results that are plain data."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._values import Exact

if TYPE_CHECKING:
    from ._module import Module

# A map of modules: a matrix for each element at which neither space is zero.
Morphism = dict[str, NDArray[np.object_]]


class Axis(NamedTuple):
    """A parameter: what it measures if the input tells, whether high values come first, and its values."""

    label: str | None
    is_reversed: bool
    values: NDArray[np.float64]


class Block(NamedTuple):
    """One copy of an indecomposable summand, and an inclusion into the whole for each copy."""

    module: Module
    inclusions: list[Morphism]


class ArQuiver(NamedTuple):
    """The Auslander–Reiten quiver of a poset, or its start.

    `multiplicities` says how often each of the `vertices` is a summand. `arrows` and `translates`, which
    pairs X with τX, count the vertices from 0. `is_finite` is None if the quiver is too large to tell.
    """

    vertices: list[Module]
    multiplicities: list[int]
    arrows: list[tuple[int, int]]
    translates: list[tuple[int, int]]
    is_complete: bool
    is_finite: bool | None


class Interval(NamedTuple):
    """An interval summand, by its minimal and its maximal elements."""

    sources: list[str]
    sinks: list[str]
    multiplicity: int


class SpecialValue(NamedTuple):
    """The interval summands at the roots of an irreducible polynomial, given from its constant term up.

    `value` is the root if that lies in the field, and else None.
    """

    polynomial: list[Exact]
    value: Exact | None
    summands: list[Interval]


class Family(NamedTuple):
    """The interval summands for a general value of a parameter, and the values at which they differ."""

    parameter: str
    generic: list[Interval]
    special: list[SpecialValue]
