"""What is measured, and the running of the probes."""

import json
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from .workloads import example_18, planted, singletons

ROOT = Path(__file__).parent.parent
SLOW_LIMIT = 3
"""Seconds that a contender other than the fast engine gets, unless the work says otherwise."""
_FAST_LIMIT = 60


@dataclass(frozen=True)
class Work:
    name: str
    make: Callable[[], object]
    convention: str = "definition"
    limit: float = SLOW_LIMIT


@dataclass(frozen=True)
class Result:
    """Seconds, peak megabytes and their growth beyond the idle process; or why there are none."""

    seconds: float = float("inf")
    peak: float = 0
    growth: float = 0
    answer: list[int] | None = None
    note: str = ""


def square(side: int) -> Work:
    return Work(f"{side}×{side}, about 6 blocks an entry, 2 cuts", partial(planted, side, side))


def chain(length: int) -> Work:
    name = f"4×4, {length} singleton biblocks an entry, all cuts"
    return Work(name, partial(singletons, 4, 4, length))


EXAMPLE_18 = Work("Example 18", example_18, "printed", limit=60)
SQUARE, TENFOLD, CHAIN = square(100), square(317), chain(200)
LONG = Work("One bipartition, 100,000 singleton biblocks", partial(singletons, 1, 1, 100_000))
TARGETED = EXAMPLE_18, SQUARE, TENFOLD, CHAIN, LONG
SCALING = {
    "entries (about 6 blocks each, 2 cuts)": {
        side * side: square(side) for side in (1, 2, 3, 5, 10, 32, 100, 317)
    },
    "biblocks an entry (4×4, all cuts)": {n: chain(n) for n in (1, 2, 4, 8, 20, 200, 2000)},
}
OTHER_SHAPES = (
    Work("1×3,000, about 6 blocks an entry, 2 cuts", partial(planted, 1, 3000)),
    Work("3,000×1, the same", partial(planted, 3000, 1)),
    Work("100×100, 2 blocks between cuts everywhere", partial(planted, 100, 100, blocks=(2, 2))),
    Work(
        "3×3, about 60,000 blocks an entry, 6 labels a line",
        partial(planted, 3, 3, blocks=(10_000, 30_000)),
    ),
    Work(
        "One bipartition, 100,000 labels a side dealt to 100,000 blocks",
        partial(planted, 1, 1, cuts=0, labels=100_000, blocks=(100_000, 100_000)),
    ),
    Work(
        "4×4, 200 singleton biblocks, every other divider a cut",
        partial(singletons, 4, 4, 200, swapped=True),
    ),
    Work(
        "1×2, 1,000 singleton biblocks, every other divider a cut",
        partial(singletons, 1, 2, 1000, swapped=True),
    ),
    Work(
        "2×2, about 500 blocks an entry, 500 labels a line, 2 cuts",
        partial(planted, 2, 2, labels=500, blocks=(150, 200)),
    ),
)


def _write(work: Work, path: Path) -> None:
    path.write_text(json.dumps(work.make()))


@dataclass
class Runner:
    """Measures each contender once on each work, and stops at the first disagreement."""

    folder: Path
    peer: Path | None
    results: dict[tuple[str, str], Result] = field(default_factory=dict)
    _inputs: dict[str, Path] = field(default_factory=dict)

    @property
    def contenders(self) -> list[str]:
        return ["json.loads", "fast", "reference", "z3", *(["peer"] if self.peer else [])]

    def measure(self, work: Work, contender: str) -> Result:
        if (work.name, contender) not in self.results:
            print(f"{work.name}: {contender}", file=sys.stderr)
            repeats = 3 if contender == "fast" and work in TARGETED else 1
            runs = [self.probe(work, contender) for _ in range(repeats)]
            self.results[work.name, contender] = min(runs, key=lambda run: run.seconds)
            self._require_agreement(work, contender)
        return self.results[work.name, contender]

    def _require_agreement(self, work: Work, contender: str) -> None:
        answer = self.results[work.name, contender].answer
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
        limit = _FAST_LIMIT if contender in ("fast", "json.loads") else work.limit
        arguments = contender, self._inputs[work.name], work.convention, limit, self.peer
        command = [sys.executable, "-m", "benchmarks.probe", *map(str, arguments)]
        done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=False)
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


COMMAND = [str(Path(sys.executable).with_name("bipmat")), "dimension", "examples/example-3.txt"]


def whole_process(command: list[str]) -> float:
    """The best wall-clock time of ten runs."""
    times = []
    for _ in range(10):
        began = time.perf_counter()
        subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
        times.append(time.perf_counter() - began)
    return min(times)


def slowest_imports() -> str:
    """Where the command's start-up goes."""
    command = [sys.executable, "-X", "importtime", *COMMAND]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    head, *lines = (x.removeprefix("import time:") for x in report.splitlines() if "|" in x)
    return "\n".join([head, *sorted(lines, key=lambda x: -int(x.split("|")[0]))[:8]])
