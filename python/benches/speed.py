"""Times each call against the command that gives the same result, on the same numbers in a file.

    python python/benches/speed.py [--program BUILD] [--only TEXT] [--runs N]

A call is timed from the array to the result, and until its module is freed. The command is timed as a whole
process. `docs/benchmarks.md` has the figures.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import intmult
import numpy as np


def circle(size):
    """A noisy circle, with a fifth of the points strewn around it."""
    rng = np.random.default_rng(1)
    angles = rng.uniform(0, 2 * np.pi, size - size // 5)
    ring = np.c_[np.cos(angles), np.sin(angles)] + rng.normal(0, 0.05, (len(angles), 2))
    return np.r_[ring, rng.uniform(-1.5, 1.5, (size // 5, 2))]


def distances(size):
    points = circle(size)
    return np.linalg.norm(points[:, None] - points[None], axis=-1)


def image(side, *channels):
    return np.random.default_rng(1).integers(0, 256, (side, side, *channels), dtype=np.uint8)


def persistences(module):
    return [summand.persistence for summand in module.decompose()]


def grades(module):
    return [(summand.generators, summand.relations) for summand in module.decompose()]


def bars(module):
    return module.slice((0, 0), (1, 1))


# What is asked of a module, and the command that prints as much.
LIST = (persistences, ["decompose"])
GRADES = (grades, ["decompose", "--json"])
SLICE = (bars, ["slice", "--from", "0,0", "--to", "1,1", "--json"])

READERS = {"points": intmult.from_points, "metric": intmult.from_distances, "image": intmult.from_image}

ROWS = [
    ("degree-Rips, 100 points", lambda: circle(100), "points", {}, LIST),
    ("function-Rips, 500 points", lambda: circle(500), "points", {"function": "gaussian[0.2]"}, LIST),
    ("distances, 500 points", lambda: distances(500), "metric", {"function": "knn[10]"}, LIST),
    ("Čech, 5,000 points", lambda: circle(5000), "points", {}, LIST),
    ("Čech, 5,000 points, float32", lambda: circle(5000).astype(np.float32), "points", {}, LIST),
    ("Čech, 5,000 points, all grades", lambda: circle(5000), "points", {}, GRADES),
    ("Čech, 5,000 points, a slice", lambda: circle(5000), "points", {}, SLICE),
    ("image, 128×128", lambda: image(128), "image", {}, LIST),
    ("image, 48×48×2", lambda: image(48, 2), "image", {"channels": 2}, LIST),
]


def timed(job):
    """The seconds on the clock, and those of the processor, in this process and its children."""
    start, used = time.perf_counter(), time.process_time() + sum(os.times()[2:4])
    job()
    return time.perf_counter() - start, time.process_time() + sum(os.times()[2:4]) - used


def report(row, program, runs, folder):
    label, make, datatype, flags, (ask, words) = row
    array, file = make(), Path(folder, "input.npy")
    np.save(file, array)
    flags = {"datatype": datatype, "homology": 1, **flags}
    line = [program, *words, file, *(f"--{name}={value}" for name, value in flags.items())]
    calls, commands = [], []
    # In turn, so that noise hits both alike.
    for _ in range(runs):
        calls.append(timed(lambda: ask(READERS[datatype](array, **flags))))
        commands.append(timed(lambda: subprocess.run(line, stdout=subprocess.DEVNULL, check=True)))
    text = f"{label:34}"
    for place in range(2):
        call, command = (statistics.median(run[place] for run in own) for own in (calls, commands))
        text += f"{call:9.3f}{command:9.3f}{call / max(command, 1e-3):7.2f}  "
    print(text, flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--program", default="intmult-tui", help="the command; by default, the one on the PATH"
    )
    parser.add_argument("--only", default="", help="run only the rows whose labels hold this")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    print(f"{'median seconds':34}{'on the clock':>25}  {'of the processor':>25}")
    print(f"{'':34}" + f"{'call':>9}{'command':>9}{'ratio':>7}  " * 2)
    with tempfile.TemporaryDirectory() as folder:
        for row in ROWS:
            if arguments.only in row[0]:
                report(row, arguments.program, arguments.runs, folder)


if __name__ == "__main__":
    main()
