"""The flags of the command line, as keywords."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._native import Error
from ._values import Number, count, items, text


class Flags(TypedDict, total=False):
    """How an input is read. `None` leaves a choice open."""

    datatype: str | None
    field: str | int | None
    homology: int | None
    bins: int | Sequence[int] | str | None
    columns: Sequence[str | int] | str | int | None
    header: bool | None
    no_header: bool | None
    thousands: bool | None
    delay: int | Sequence[int] | str | None
    channels: int | None
    complex: str | None
    function: str | ArrayLike | None
    bifil: str | None
    maxdist: Number | None
    sample: int | None
    xreverse: bool | None
    yreverse: bool | None
    set: Mapping[str, Number] | None


def _word(value: Any, name: str) -> str:
    if len(items(value)) != 1:
        raise Error(f"{name} takes one name or number here")
    return text(items(value)[0])


def _words(value: Any, name: str) -> list[str]:
    return value.split(",") if isinstance(value, str) else [text(own) for own in items(value)]


def _counts(value: Any, name: str) -> list[int]:
    return [count(word, name) for word in _words(value, name)]


def _switch(value: Any, name: str) -> bool:
    if not isinstance(value, (int, np.bool_)) or value not in (0, 1):
        raise Error(f"{name} is True or False, and not {value!r}")
    return bool(value)


def _delay(value: Any, name: str) -> tuple[int, int]:
    numbers = _counts(value, name)
    if len(numbers) not in (1, 2):
        raise Error("delay is the number of entries and the step between them, as in delay=(3, 5)")
    return numbers[0], numbers[1] if len(numbers) == 2 else 1


def _settings(value: Any, name: str) -> list[tuple[str, str]]:
    if not isinstance(value, Mapping):
        raise Error('set takes each parameter to its value, as in set={"t": 3}')
    return [(str(parameter), text(own)) for parameter, own in value.items()]


_READERS: dict[str, Callable[[Any, str], Any]] = {
    "datatype": _word,
    "field": _word,
    "homology": count,
    "bins": _counts,
    "columns": _words,
    "header": _switch,
    "thousands": _switch,
    "delay": _delay,
    "channels": count,
    "complex": _word,
    "function": _word,
    "bifil": _word,
    "maxdist": _word,
    "sample": count,
    "xreverse": _switch,
    "yreverse": _switch,
    "set": _settings,
}


def checked(flags: Mapping[str, Any]) -> dict[str, Any]:
    """Every flag as the library takes it, with `None` for those that are not given."""
    result: dict[str, Any] = dict.fromkeys(_READERS)
    for name, value in flags.items():
        if name == "no_header":
            if value is not None and _switch(value, name):
                result["header"] = False
        elif name not in _READERS:
            near = get_close_matches(name, _READERS, n=1)
            advice = f"did you mean {near[0]!r}?" if near else f"the flags are {', '.join(_READERS)}"
            raise TypeError(f"unexpected keyword argument {name!r}; {advice}")
        elif value is not None:
            result[name] = _READERS[name](value, name)
    return result


def keywords_of(words: list[str]) -> dict[str, Any]:
    """The keywords that mean the same as these words of a command line."""
    flags: dict[str, Any] = {}
    rest = iter(words)
    for word in rest:
        name = word.removeprefix("--")
        if name == "no-header":
            flags["header"] = False
        elif name == "set":
            parameter, _, value = next(rest).partition("=")
            flags.setdefault("set", {})[parameter] = value
        else:
            flags[name] = True if _READERS[name] is _switch else _READERS[name](next(rest), name)
    return flags
