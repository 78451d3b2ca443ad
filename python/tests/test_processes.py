"""The command, signals, threads and forks. A time limit here only keeps a failure from hanging."""

import os
import pty
import select
import signal
import subprocess
import sys
import tempfile
import termios
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor

import intmult
import pytest

PATIENCE = 120

# It would take minutes.
ENDLESS = """
import numpy as np, intmult
points = np.random.default_rng(0).uniform(size=(400, 2))
module = intmult.from_points(points, function="knn[3]")
coordinates = np.random.default_rng(1).uniform(size=(2, 500))
def endless():
    return module.landscape(*coordinates)
"""


def python(script):
    words = [sys.executable, "-c", textwrap.dedent(script)]
    return subprocess.run(words, capture_output=True, text=True, timeout=PATIENCE, check=True).stdout.split()


def on_a_terminal(words, awaited, keys):
    """Types `keys` once the screen has shown `awaited`. Returns the exit status and all that was written."""
    master, terminal = pty.openpty()
    subprocess.run(["stty", "rows", "40", "cols", "120"], stdin=terminal, check=True)
    modes, environment = termios.tcgetattr(terminal), {**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8"}
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    with subprocess.Popen(words, **streams, env=environment, start_new_session=True) as child:
        try:
            screen, deadline = b"", time.monotonic() + PATIENCE
            while awaited not in screen:
                if select.select([master], [], [], 0.1)[0]:
                    screen += os.read(master, 1 << 16)
                else:
                    assert child.poll() is None, screen
                    assert time.monotonic() < deadline, screen
            os.write(master, keys)
            for _ in range(PATIENCE * 10):
                if select.select([master], [], [], 0.1)[0]:
                    screen += os.read(master, 1 << 16)
                elif child.poll() is not None:
                    break
        finally:
            child.kill()
    assert termios.tcgetattr(terminal) == modes
    os.close(master)
    os.close(terminal)
    return child.returncode, screen


def test_the_command_has_the_exit_statuses_of_the_program(program, root):
    def run(*words, text=""):
        return subprocess.run(
            [program, *words], input=text, capture_output=True, encoding="utf-8", check=False
        )

    assert run("--version").stdout == f"intmult-tui {intmult.__version__}\n"
    assert "[{1,4},3]" in run(root / "examples/d4.yaml").stdout
    refused, misused = run("summands", "-", text="poset: {chain: 0}"), run("--no-such-flag")
    assert (refused.returncode, refused.stderr[:13]) == (1, "<stdin>:1:16:")
    assert (misused.returncode, "Usage: intmult-tui" in misused.stderr) == (2, True)


def test_the_command_does_not_wait_for_numpy(program):
    environment = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    imports = subprocess.run(
        [program, "-V"], env=environment, capture_output=True, text=True, check=True
    ).stderr
    assert "intmult._native" in imports
    assert "numpy" not in imports


@pytest.mark.skipif(sys.platform != "linux", reason="only there is the first environment known")
@pytest.mark.parametrize(
    ("locale", "is_ascii"), [({}, True), ({"LC_CTYPE": "C"}, True), ({"LANG": "C.UTF-8"}, False)]
)
def test_the_command_sees_the_locale_that_it_was_given(locale, is_ascii, program, root):
    words = [program, root / "examples/d4.yaml"]
    assert subprocess.run(words, env=locale, capture_output=True, check=True).stdout.isascii() == is_ascii


def test_a_closed_pipe_ends_the_command_quietly(program):
    reader, writer = os.pipe()
    os.close(reader)
    finished = subprocess.run([program, "man"], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (finished.returncode, finished.stderr) == (0, b"")


def test_ctrl_c_ends_the_command(program, tmp_path):
    os.mkfifo(tmp_path / "pipe")

    def as_in_a_shell():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    words = [program, "summands", tmp_path / "pipe"]
    # The pipe opens only once the program has begun to read it.
    with (
        subprocess.Popen(words, stderr=subprocess.PIPE, preexec_fn=as_in_a_shell) as child,
        open(tmp_path / "pipe", "w"),
    ):
        child.send_signal(signal.SIGINT)
        assert (child.wait(PATIENCE), child.stderr.read()) == (-signal.SIGINT, b"")


def test_the_command_opens_the_explorer(program, root):
    assert on_a_terminal([program, root / "examples/d4.yaml"], b"[{1,4},3]", b"q")[0] == 0


@pytest.mark.parametrize(
    ("module", "awaited"),
    [
        ("from_maps({('low', 'high'): 1})", b"[low,high]"),
        ("from_points([[0, 0], [3, 0], [3, 4], [0, 4]], homology=1, function=[1, 1, 2, 7])", b"interval"),
        ("from_image([[1, 2, 1], [2, 9, 2], [1, 2, 1]], homology=1)", b"interval"),
    ],
)
def test_a_module_opens_in_the_explorer(module, awaited):
    script = f"import intmult; intmult.{module}.explore(); print('back in Python')"
    status, screen = on_a_terminal([sys.executable, "-c", script], awaited, b"q")
    assert (status, screen.endswith(b"back in Python\r\n")) == (0, True)


@pytest.mark.parametrize("addition", ["", "# changed"])
def test_only_what_was_saved_in_the_explorer_is_kept(addition, d4, tmp_path, monkeypatch, capsys):
    def explorer(words, check):
        with open(words[3], "a") as file:
            file.write(addition)
        return subprocess.CompletedProcess(words, 0)

    monkeypatch.setattr(subprocess, "run", explorer)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    d4.explore()
    assert (
        len(list(tmp_path.glob("*/module.yaml")))
        == (str(tmp_path) in capsys.readouterr().err)
        == bool(addition)
    )


def test_without_a_terminal_there_is_no_explorer(d4, capsys):
    with pytest.raises(intmult.Error, match="needs a terminal"):
        d4.explore()


def test_ctrl_c_stops_the_work_and_leaves_the_module_whole():
    # The other thread runs only if the lock is released, and the worker ends only if it is stopped.
    script = """
import os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt():
    start = time.process_time()
    while time.process_time() < start + 1:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    endless()
except KeyboardInterrupt:
    print("stopped")
is_busy = True
while is_busy:
    start = time.process_time()
    time.sleep(0.5)
    is_busy = time.process_time() > start + 0.01
print(module.is_isomorphic(intmult.from_points(points, function="knn[3]")))
"""
    assert python(ENDLESS + script) == ["stopped", "True"]


def test_threads_share_a_module(circle):
    module = intmult.from_points(circle(30), homology=1)
    with ThreadPoolExecutor(4) as pool:
        answers = set(pool.map(lambda _: repr(module.decompose()), range(8)))
    assert answers == {repr(intmult.from_points(circle(30), homology=1).decompose())}


def test_a_forked_process_can_compute():
    script = """
        import multiprocessing, numpy as np, intmult
        def count(seed):
            return len(intmult.from_points(np.random.default_rng(seed).uniform(size=(30, 2))).decompose())
        here = [count(seed) for seed in range(2)]
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(count, range(2)) == here)
    """
    assert python(script) == ["True"]
