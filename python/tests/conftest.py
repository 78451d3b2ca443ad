import json
import subprocess
import sysconfig
from pathlib import Path

import intmult
import numpy as np
import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def program():
    """The command that the wheel has installed."""
    return str(Path(sysconfig.get_path("scripts"), "intmult-tui"))


@pytest.fixture
def printed(program):
    """Runs a command, and reads its JSON."""

    def run(*words):
        return json.loads(subprocess.run([program, *words, "--json"], capture_output=True, check=True).stdout)

    return run


@pytest.fixture
def circle():
    """Makes points near a circle, with three decimals."""

    def make(size, seed=0):
        rng = np.random.default_rng(seed)
        angles = rng.uniform(0, 2 * np.pi, size)
        return (np.c_[np.cos(angles), np.sin(angles)] + rng.normal(0, 0.15, (size, 2))).round(3)

    return make


@pytest.fixture
def d4():
    return intmult.from_maps({(1, 2): [[1], [1]], (4, 2): [[1], [1]], (2, 3): [[1, 0]]})
