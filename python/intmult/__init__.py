"""Exact decompositions of persistence modules, in any number of parameters and over any finite poset.

Get a `Module` from data with `from_points`, `from_distances`, `from_image` or `from_simplices`, from matrices
with `from_maps` or `from_presentation`, or from a file with `open`. Then ask it:

    >>> import intmult
    >>> d4 = intmult.from_maps({(1, 2): [[1], [1]], (4, 2): [[1], [1]], (2, 3): [[1, 0]]})
    >>> d4.multiplicity("[{1,4},3]")
    1

`intmult.sklearn` has a transformer for scikit-learn.
"""

from ._native import VERSION as _VERSION
from ._native import Error, LimitError

__version__ = _VERSION

# The command starts through this file, and should wait neither for NumPy nor for `typing`. So all else is
# imported when it is first used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._api import (
        ArQuiver,
        Axis,
        Block,
        Family,
        GuessWarning,
        Interval,
        Module,
        SpecialValue,
        Summand,
        from_distances,
        from_image,
        from_maps,
        from_points,
        from_presentation,
        from_simplices,
        open,
        parse,
    )
else:

    def __getattr__(name):
        from importlib import import_module

        if name == "sklearn":
            return import_module(".sklearn", __name__)
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module("._api", __name__), name)
        return globals()[name]

    def __dir__():
        return [*__all__, "__version__"]


__all__ = [
    "ArQuiver",
    "Axis",
    "Block",
    "Error",
    "Family",
    "GuessWarning",
    "Interval",
    "LimitError",
    "Module",
    "SpecialValue",
    "Summand",
    "from_distances",
    "from_image",
    "from_maps",
    "from_points",
    "from_presentation",
    "from_simplices",
    "open",
    "parse",
]
