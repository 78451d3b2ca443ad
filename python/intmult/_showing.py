"""A module in a notebook, and in the explorer."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from ._native import Error
from ._sources import FileSource
from ._summand import Summand

if TYPE_CHECKING:
    from ._module import Module

# How many summands the table of a notebook lists, and how many characters a cell has.
_ROWS = 10
_CELL_WIDTH = 60


def html_of(module: Module, title: str) -> str:
    """The picture, the first summands, and the notes."""
    parts = [f"<p><b>{escape(title)}</b></p>"]
    try:
        summands = module.decompose()
        if summands:
            picture = module.to_svg()
            parts += [
                f'<div style="overflow-x: auto">{picture[picture.index("<svg") :]}</div>',
                _table(summands),
            ]
        parts += [f"<p>Note: {escape(note)}</p>" for note in module.notes]
    except Error as error:
        parts.append(f"<p>{escape(str(error))}</p>")
    return f"<div>{''.join(parts)}</div>"


def _table(summands: list[Summand]) -> str:
    rows = [_cells(place, summand) for place, summand in enumerate(summands[:_ROWS])]
    head = "".join(f"<th>{heading}</th>" for heading in rows[0])
    body = "".join(f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row.values())}</tr>" for row in rows)
    rest = len(summands) - len(rows)
    more = f"<p>decompose() lists these and {rest} more.</p>" if rest > 0 else ""
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{more}"


def _cells(place: int, summand: Summand) -> dict[str, str]:
    kind = "interval" if summand.is_interval else "non-interval" if summand.is_proved else "unproved"
    cells = {"": str(place), "multiplicity": str(summand.multiplicity), "kind": kind}
    birth, death = summand.birth, summand.death
    if birth is not None and death is not None:
        cells["persistence"] = f"{summand.persistence:.3f}"
        for heading, grade in (("birth", birth), ("death", death)):
            cells[heading] = "never" if grade[0] == float("inf") else ", ".join(f"{own:.4g}" for own in grade)
        cells["generators"] = str(len(summand.generators))
    else:
        support = summand.interval or f"generated at {', '.join(summand._details['generators'])}"
        cells["where"] = support if len(support) <= _CELL_WIDTH else support[:_CELL_WIDTH] + "…"
    return cells


def explore(file: FileSource, words: list[str]) -> None:
    """Opens the explorer on a copy of `file`, which is read with the flags in `words`.

    It gets a process of its own, since it takes over the terminal and the signals.
    """
    if "--datatype" in words and file.flags["datatype"] is not None:
        words[words.index("--datatype") + 1] = file.flags["datatype"]
    if file.flags["header"] is not None and not {"--header", "--no-header"} & set(words):
        words.append("--header" if file.flags["header"] else "--no-header")
    folder = Path(tempfile.mkdtemp(prefix="intmult-"))
    path = folder / os.path.basename(file.name).strip("<>")
    path.write_bytes(file.content)
    try:
        status = subprocess.run([sys.executable, "-m", "intmult", str(path), *words], check=False).returncode
    finally:
        if list(folder.iterdir()) == [path] and path.read_bytes() == file.content:
            shutil.rmtree(folder)
        else:
            print(f"What you saved is in {folder}", file=sys.stderr)
    if status != 0:
        raise Error(f"the explorer ended with status {status}")
