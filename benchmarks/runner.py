"""Run each measurement in fresh processes, and check that the answers agree."""

import json
import resource
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from .cases import Call

ROOT = Path(__file__).parent.parent
RUNS = 5
ENOUGH_SECONDS = 3
"""A measurement is the best of `RUNS`, or of fewer once they have taken so long together."""


def _best(measure: Callable[[], float]) -> float:
    times = [measure()]
    while len(times) < RUNS and sum(times) < ENOUGH_SECONDS:
        times.append(measure())
    return min(times)


class Runner:
    """Measures CPU seconds. Each method takes the Python whose bipmat is to be measured."""

    def __init__(self) -> None:
        self._answers: dict[str, object] = {}

    def call(self, call: Call, python: str = sys.executable, question: str = "") -> float:
        """Return the time of a call. Stop if its answer differs from an earlier one.

        Calls must agree if they have the same name, or the same `question` if one is given.
        """
        print(f"Measuring {call.name}", file=sys.stderr)

        def measure() -> float:
            result = json.loads(_run([python, "-m", "benchmarks.probe", call.operation, str(path)]))
            expected = self._answers.setdefault(question or call.name, result["answer"])
            if result["answer"] != expected:
                raise SystemExit(f"{call.name}: the answer is {result['answer']}, not {expected}")
            return result["seconds"]

        with TemporaryDirectory() as folder:
            path = Path(folder) / "input.json"
            path.write_text(json.dumps(call.make_input()), encoding="utf-8")
            return _best(measure)

    def command(self, arguments: str, python: str = sys.executable) -> float:
        """Return the time of a `bipmat` command, with its start-up."""
        print(f"Measuring bipmat {arguments}", file=sys.stderr)

        def measure() -> float:
            began = _seconds_of_children()
            _run([python, "-m", "bipmat", *arguments.split()])
            return _seconds_of_children() - began

        return _best(measure)


def _run(command: list[str]) -> str:
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} ended with status {done.returncode}")
    return done.stdout


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
