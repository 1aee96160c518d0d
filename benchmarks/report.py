"""The measurements as Markdown."""

import os
import platform
from collections.abc import Iterable, Sequence
from pathlib import Path

from .runner import Runner
from .targets import cell, judge_all, times
from .works import CONTESTED, OTHER_LONG, OTHER_SHORT, UNALIGNED


def report(runner: Runner) -> str:
    contest = [
        [work.name, *(cell(runner.measure(work, who)) for who in runner.contenders)]
        for work in CONTESTED
    ]
    shapes = [
        [work.name, *(cell(runner.measure(work, who)) for who in ("json.loads", "fast"))]
        for work in (*OTHER_SHORT, *OTHER_LONG)
    ]
    unaligned = []
    for name, works in UNALIGNED.items():
        small, large = (runner.measure(work, "fast") for work in works)
        unaligned.append([name, cell(small), cell(large), times(large, small)])
    return "\n\n".join(
        [
            f"Measured on {_hardware()}.",
            _table(["Work", "Target", "Measured", "Verdict"], judge_all(runner)),
            _table(["Dimension of", *runner.contenders], contest),
            _table(["Other shapes", "json.loads", "fast"], shapes),
            _table(["Other unaligned cuts", "300 blocks", "3,000 blocks", "Ratio"], unaligned),
        ]
    )


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *rows])


def _hardware() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = names[0] if names else platform.processor() or platform.machine()
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return f"{processor} ({os.cpu_count()} cores, one used), {platform.system()}, {python}"
