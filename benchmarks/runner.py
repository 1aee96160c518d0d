"""The running of the probes."""

import json
import os
import resource
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from .works import EXAMPLE_18, Work

ROOT = Path(__file__).parent.parent
_FAST_LIMIT = 30
_QUICK = ("fast", "json.loads", "baseline")
_ENOUGH = 1.5
"""Seconds after which a quick contender's measurement is not repeated."""


@dataclass(frozen=True)
class Result:
    """Seconds, peak megabytes and their growth beyond the idle process; or why there are none."""

    seconds: float = float("inf")
    peak: float = 0
    growth: float = 0
    answer: object = None
    note: str = ""


def _write(work: Work, path: Path) -> None:
    path.write_text(json.dumps(work.make()))


@dataclass
class Runner:
    """Measures each contender once on each work, and stops at the first disagreement."""

    folder: Path
    peer: Path | None
    baseline: Path | None = None
    """Another checkout, whose fast engine is the contender "baseline"."""
    results: dict[tuple[str, str, str], Result] = field(default_factory=dict)
    _inputs: dict[str, Path] = field(default_factory=dict)

    @property
    def contenders(self) -> list[str]:
        return ["json.loads", "fast", "reference", "z3", *(["peer"] if self.peer else [])]

    def measure(self, work: Work, contender: str) -> Result:
        if (key := (work.name, work.operation, contender)) not in self.results:
            print(f"{work.name}: {work.operation}, {contender}", file=sys.stderr)
            runs = [self.probe(work, contender)]
            while contender in _QUICK and len(runs) < 3 and sum(r.seconds for r in runs) < _ENOUGH:
                runs.append(self.probe(work, contender))
            self.results[key] = min(runs, key=lambda run: run.seconds)
            self._require_agreement(work, contender, self.results[key].answer)
        return self.results[key]

    def _require_agreement(self, work: Work, contender: str, answer: object) -> None:
        # The peer leaves out π, and its other faults do not show on the paper's examples.
        if answer is None or (contender == "peer" and work is not EXAMPLE_18):
            return
        if answer != (expected := self.measure(work, "fast").answer):
            raise SystemExit(f"{work.name}: {contender} gives {answer}, but fast gives {expected}")

    def probe(self, work: Work, contender: str) -> Result:
        if work.name not in self._inputs:
            self._inputs[work.name] = self.folder / f"{len(self._inputs)}.json"
            # A probe's peak memory starts from this process's, which must stay small.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(_write, work, self._inputs[work.name]).result()
        limit = _FAST_LIMIT if contender in _QUICK else work.limit
        arguments = (
            contender,
            self._inputs[work.name],
            work.operation,
            work.convention,
            limit,
            self.peer,
        )
        command = [sys.executable, "-m", "benchmarks.probe", *map(str, arguments)]
        environment = dict(os.environ)
        if contender == "baseline" and self.baseline:
            sources = [str(self.baseline / part) for part in ("oracle", "reference", "solver")]
            environment["PYTHONPATH"] = os.pathsep.join(sources)
        done = subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE)
        if done.returncode == -signal.SIGPROF:
            return Result(note=f"over {limit} s")
        if done.returncode:
            raise SystemExit(f"{work.name}: {contender} ended with status {done.returncode}")
        return Result(**json.loads(done.stdout))

    def curve(self, works: dict[int, Work], contender: str) -> dict[int, float]:
        """Seconds by size, up to the first size that the contender does not finish."""
        points = {}
        for size, work in works.items():
            result = self.measure(work, contender)
            if result.note:
                break
            points[size] = result.seconds
        return points


_BIPMAT = str(Path(sys.executable).with_name("bipmat"))
COMMAND = [_BIPMAT, "dimension", "examples/example-3.txt"]


def whole_process(command: list[str]) -> float:
    """The best wall-clock time of ten runs."""
    times = []
    for _ in range(10):
        began = time.perf_counter()
        subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
        times.append(time.perf_counter() - began)
    return min(times)


def command_seconds(command: str, given: str) -> tuple[float, str]:
    """The CPU time of `bipmat` on this standard input, and what it prints."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    began = spent()
    done = subprocess.run(
        [_BIPMAT, command, "-"], input=given, stdout=subprocess.PIPE, text=True, check=True
    )
    return spent() - began, done.stdout


def slowest_imports() -> str:
    """Where the command's start-up goes."""
    command = [sys.executable, "-X", "importtime", *COMMAND]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    head, *lines = (x.removeprefix("import time:") for x in report.splitlines() if "|" in x)
    return "\n".join([head, *sorted(lines, key=lambda x: -int(x.split("|")[0]))[:8]])
