"""Landscapes as features for scikit-learn."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._module import Module
from ._native import Error
from ._reading import from_distances, from_image, from_points
from ._values import Number, count, items

try:
    from joblib import Parallel, delayed
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils.validation import check_is_fitted
except ImportError as error:
    raise ImportError("intmult.sklearn needs scikit-learn: pip install scikit-learn") from error

__all__ = ["Landscapes"]

# An axis is made longer by this factor if a module goes on past its end, at one of so many points.
_ROOM = 1.5
_PROBES = 20


class Landscapes(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turn each of a list of clouds into a row of features: its multiparameter landscapes on a grid.

    `fit` settles one reading and one grid, so that a feature means the same for every cloud. The reading is
    that of the largest cloud. The grid covers the part of the parameter space in which the modules change,
    and half as much again along an axis on which they go on for ever.

    Parameters
    ----------
    homology : int
        The degree.
    k : int
        The number of landscapes.
    resolution : int or list of int
        The number of grid points along each axis.
    datatype : {"points", "metric", "image"}
        What each member of the list is.
    n_jobs : int, optional
        How many are worked on at once, in threads.
    function, complex, bifil, maxdist, sample, columns, delay, channels, bins, xreverse, yreverse, field
        As in `intmult.from_points`. A function is one that is built in, or the name of a column.

    Attributes
    ----------
    flags_ : dict
        The keywords with which every cloud is read.
    grid_ : list of arrays
        The coordinates on each axis.
    weights_ : array
        The extent of the grid along each axis. A row of features is
        `module.landscape(*grid_, k=k, weights=weights_).ravel()`.
    """

    def __init__(
        self,
        homology: int = 0,
        *,
        k: int = 1,
        resolution: int | Sequence[int] = 20,
        datatype: str = "points",
        function: str | None = None,
        complex: str | None = None,
        bifil: str | None = None,
        maxdist: Number | None = None,
        sample: int | None = None,
        columns: Sequence[str | int] | None = None,
        delay: Sequence[int] | None = None,
        channels: int | None = None,
        bins: int | Sequence[int] | None = None,
        xreverse: bool = False,
        yreverse: bool = False,
        field: str | int | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.homology = homology
        self.k = k
        self.resolution = resolution
        self.datatype = datatype
        self.function = function
        self.complex = complex
        self.bifil = bifil
        self.maxdist = maxdist
        self.sample = sample
        self.columns = columns
        self.delay = delay
        self.channels = channels
        self.bins = bins
        self.xreverse = xreverse
        self.yreverse = yreverse
        self.field = field
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[Any], y: object = None) -> Landscapes:
        """Settle the reading and the grid on the clouds in `X`."""
        self._fit(X)
        return self

    def transform(self, X: Iterable[Any]) -> NDArray[np.float64]:
        """A row of features for each cloud in `X`."""
        check_is_fitted(self, "grid_")
        return self._stacked(self._each(lambda cloud: self._features(_read(cloud, self.flags_)), _clouds(X)))

    def fit_transform(self, X: Iterable[Any], y: object = None) -> NDArray[np.float64]:
        """`fit` and `transform`, with each module computed once."""
        return self._stacked(self._each(self._features, self._fit(X)))

    def get_feature_names_out(self, input_features: object = None) -> NDArray[np.object_]:
        """`landscape1_3_7` is the first landscape at the places 3 and 7 of `grid_`."""
        check_is_fitted(self, "grid_")
        places = np.ndindex(count(self.k, "k"), *map(len, self.grid_))
        names = ["_".join([f"landscape{number + 1}", *map(str, point)]) for number, *point in places]
        return np.array(names, dtype=object)

    def _fit(self, X: Iterable[Any]) -> list[Module]:
        clouds = _clouds(X)
        if not clouds:
            raise Error("fit needs at least one cloud")
        if self.function is not None and not isinstance(self.function, str):
            raise Error(
                "one array cannot be the function on every cloud; make it a column, and give its name"
            )
        flags = self.get_params()
        for name in ("k", "resolution", "n_jobs"):
            del flags[name]
        largest = max(clouds, key=lambda cloud: cloud.shape[0] if hasattr(cloud, "shape") else len(cloud))
        first = _read(largest, flags)
        flags = _settled_flags(first)

        def presented(cloud: Any) -> Module:
            is_read = cloud is largest and flags.get("function") == first.flags.get("function")
            return (first if is_read else _read(cloud, flags)).minimal()

        modules = self._each(presented, clouds)
        grid, weights = _grid_for(modules, self.resolution)
        self.flags_, self.grid_, self.weights_ = flags, grid, weights
        return modules

    def _features(self, module: Module) -> NDArray[np.float64]:
        axes: dict[str, Any] = dict(zip(("xs", "ys", "zs"), self.grid_))
        return module.landscape(**axes, k=self.k, weights=self.weights_).ravel()

    def _stacked(self, rows: list[NDArray[np.float64]]) -> NDArray[np.float64]:
        return np.stack(rows) if rows else np.empty((0, len(self.get_feature_names_out())))

    def _each(self, job: Callable[[Any], Any], clouds: list[Any]) -> list[Any]:
        def placed(number: int, cloud: Any) -> Any:
            try:
                return job(cloud)
            except Error as error:
                raise type(error)(f"X[{number}]: {error}") from None

        # Threads suffice, as the work releases the interpreter's lock, and they share the results.
        jobs = (delayed(placed)(number, cloud) for number, cloud in enumerate(clouds))
        return list(Parallel(n_jobs=self.n_jobs, require="sharedmem")(jobs))


def _clouds(X: Iterable[Any]) -> list[Any]:
    clouds = items(X)
    if not all(hasattr(cloud, "__len__") and getattr(cloud, "ndim", 1) > 0 for cloud in clouds):
        raise Error("X must be a list of clouds, each of them an array")
    return clouds


def _read(cloud: Any, flags: dict[str, Any]) -> Module:
    if flags["datatype"] == "image":
        return from_image(cloud, **flags)
    return (from_points if flags["datatype"] == "points" else from_distances)(cloud, **flags)


def _settled_flags(module: Module) -> dict[str, Any]:
    """The module's flags, with no choice left that would depend on the cloud."""
    flags = module.flags
    if flags["datatype"] != "image":
        flags.setdefault("complex", "rips")
    # The default scale of a density is irrational, so it is not among the flags. Its note has it, rounded.
    if flags.get("function", "").rstrip("[]").lower() in ("gaussian", "balldensity"):
        for note in module.notes:
            if found := re.match(r"The function is (\w+\[[^]]+\])", note):
                flags["function"] = found[1]
    return flags


def _grid_for(
    modules: list[Module], resolution: Any
) -> tuple[list[NDArray[np.float64]], NDArray[np.float64]]:
    """The centres of equal cells that cover the bounds of all `modules`, and the extent of those cells."""
    axes, sizes = modules[0].axes, [count(own, "the resolution") for own in items(resolution)]
    if len(sizes) == 1:
        sizes *= len(axes)
    if len(sizes) != len(axes) or 0 in sizes:
        raise Error(f"the resolution is one number above 0, or one for each of the {len(axes)} parameters")
    if len(axes) > 3:
        raise Error(f"landscapes are sampled in up to 3 parameters, and here are {len(axes)}")
    bounds = np.concatenate([module.bounds for module in modules], axis=1)
    if np.isnan(bounds).all(axis=1).any():
        raise Error("the homology of every cloud is zero in this degree, so there is nothing to sample")
    ranges = []
    for axis, ends in zip(axes, bounds):
        low, high = float(np.nanmin(ends)), float(np.nanmax(ends))
        ranges.append((high, low) if axis.is_reversed else (low, high))
    grid, weights = [], []
    for number, (axis, size, (first, last)) in enumerate(zip(axes, sizes, ranges)):
        extent = abs(last - first) or abs(first) or 1
        # What is born late and goes on for ever has its height only past the last change.
        edge = [[last] if other == number else np.linspace(*own, _PROBES) for other, own in enumerate(ranges)]
        if any(module.dimensions(*edge).any() for module in modules):
            extent *= _ROOM
        # Short decimals are evenly spaced exactly, so that the points on a diagonal share a barcode.
        step = Decimal(f"{extent / size:.2e}")
        start = Decimal(repr(round(first, 2 - step.adjusted())))
        direction = -1 if axis.is_reversed else 1
        grid.append(np.array([float(start + direction * step * (2 * cell + 1) / 2) for cell in range(size)]))
        weights.append(float(step * size))
    return grid, np.array(weights)
