"""The `intmult-tui` command. It undoes what Python has done to the process, and runs the program in it."""

import os
import signal
import sys

from . import _native


def main() -> None:
    """Run the command with the arguments of this process, and end the process."""
    # Python's handler would only set a flag, which nothing looks at while the program runs.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    _restore_locale()
    _open_closed_streams()
    _native.run(["intmult-tui", *sys.argv[1:]])


def _restore_locale() -> None:
    """In the C locale Python sets LC_CTYPE to UTF-8 (PEP 538), which would allow more than ASCII."""
    try:
        with open("/proc/self/environ", "rb") as file:
            at_start = file.read().split(b"\0")
    except OSError:
        return
    os.environ.pop("LC_CTYPE", None)
    for entry in at_start:
        if entry.startswith(b"LC_CTYPE="):
            os.environ["LC_CTYPE"] = os.fsdecode(entry.partition(b"=")[2])


def _open_closed_streams() -> None:
    """As every Rust program does, so that no file is opened in the place of a standard stream."""
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:
            os.open(os.devnull, os.O_RDWR)


if __name__ == "__main__":
    main()
