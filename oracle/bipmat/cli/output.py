"""Writing results and progress."""

import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from bipmat import Equalizer, Matrix, Partition
from bipmat.engines import Progress


def show(value: Matrix | Equalizer | Partition, format: str) -> None:
    """Print a value. Matrices are stacked fractions on a terminal, if they fit its width."""
    if format == "json":
        show_json(value.to_lists())
    elif format == "latex":
        print(value.to_latex())
    elif isinstance(value, Matrix) and sys.stdout.isatty():
        from shutil import get_terminal_size

        from bipmat.notation.stacking import stacked

        picture = stacked(value)
        fits = max(map(len, picture.splitlines())) <= get_terminal_size().columns
        print(picture if fits else value)
    else:
        print(value)


def show_json(result: object) -> None:
    print(json.dumps(result, separators=(",", ":")))


@contextmanager
def progress_line() -> Iterator[Progress | None]:
    """Yield a callback that shows a percentage on stderr after a second, or None off a terminal."""
    due = time.monotonic() + 1
    shown = False

    def report(done: int, total: int) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due, shown = time.monotonic() + 0.1, True
            print(f"\rworking: {done / max(total, 1):4.0%}", end="", file=sys.stderr, flush=True)

    try:
        yield report if sys.stderr.isatty() else None
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
