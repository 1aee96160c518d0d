"""The time that `bipmat faces` takes. Run it with `python -m benchmarks.polytopes`."""

import os
import subprocess
import sys

POLYTOPES = (("KK", 3, 3), ("PP", 5, 1), ("KK", 6, 2))


def seconds_to_list(family: str, inputs: int, outputs: int) -> float:
    """CPU time to write every face as JSON, start-up included. A new process has nothing cached."""
    arguments = ["faces", family, str(inputs), str(outputs), "--format", "json"]
    before = _spent_by_children()
    subprocess.run(
        [sys.executable, "-m", "bipmat", *arguments], check=True, stdout=subprocess.DEVNULL
    )
    return _spent_by_children() - before


def _spent_by_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def time_polytopes() -> dict[str, float]:
    """Seconds for each polytope, by name."""
    return {"{}({},{})".format(*polytope): seconds_to_list(*polytope) for polytope in POLYTOPES}


if __name__ == "__main__":
    for name, seconds in time_polytopes().items():
        print(f"{name}  {seconds:.1f} s")
