"""The measurements as Markdown, each target judged."""

import os
import platform
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from .runner import (
    CHAIN,
    COMMAND,
    EXAMPLE_18,
    LONG,
    OTHER_SHAPES,
    SQUARE,
    TARGETED,
    TENFOLD,
    Result,
    Runner,
    Work,
    slowest_imports,
    whole_process,
)


def report(runner: Runner) -> str:
    times = [
        [work.name, *(_cell(runner.measure(work, who)) for who in runner.contenders)]
        for work in TARGETED
    ]
    shapes = [
        [work.name, *(_cell(runner.measure(work, who)) for who in ("json.loads", "fast"))]
        for work in OTHER_SHAPES
    ]
    targets, profiles = _targets(runner)
    return "\n\n".join(
        [
            f"Measured on {_hardware()}.",
            _table(["Work", "Target", "Measured", "Verdict"], targets),
            *profiles,
            _table(["Dimension of", *runner.contenders], times),
            _table(["Other shapes", "json.loads", "fast"], shapes),
        ]
    )


def _targets(runner: Runner) -> tuple[list[list[str]], list[str]]:
    """The rows of the table, and a profile for each target that is missed."""
    rows, profiles = [], []

    def judge(work: Work | None, target: str, measured: str, met: bool) -> None:
        name = work.name if work else "`bipmat dimension` on Example 3, whole process"
        rows.append([name, target, measured, "met" if met else "**missed**"])
        if not met:
            profile = runner.probe(work, "profile").note if work else slowest_imports()
            profiles.append(f"Profile of {name}:\n\n```text\n{profile}\n```")

    def within(work: Work, seconds: float) -> None:
        result = runner.measure(work, "fast")
        judge(work, f"{seconds} s", _cell(result), result.seconds <= seconds)

    peer = runner.measure(EXAMPLE_18, "peer") if runner.peer else Result(note="no peer given")
    if peer.note:
        rows.append([EXAMPLE_18.name, "5,000× the peer", peer.note, "not measured"])
    else:
        ratio = peer.seconds / runner.measure(EXAMPLE_18, "fast").seconds
        judge(EXAMPLE_18, "5,000× the peer", f"{ratio:,.0f}×", ratio >= 5000)
    within(SQUARE, 0.5)
    small, large = runner.measure(SQUARE, "fast"), runner.measure(TENFOLD, "fast")
    slower, bigger = large.seconds / small.seconds, large.growth / small.growth
    judge(
        TENFOLD,
        "13× the time and memory of 100×100; under 1 GB",
        large.note or f"{slower:.1f}× the time, {bigger:.1f}× the memory; {large.peak:.0f} MB",
        slower <= 13 and bigger <= 13 and large.peak < 1000,
    )
    within(CHAIN, 10)
    within(LONG, 2)
    whole, bare = whole_process(COMMAND), whole_process([sys.executable, "-c", "pass"])
    judge(None, "0.15 s", f"{_time(whole)} (Python alone: {_time(bare)})", whole <= 0.15)
    return rows, profiles


def _cell(result: Result) -> str:
    return result.note or _time(result.seconds)


def _time(seconds: float) -> str:
    return (
        f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1000:.2g} ms".replace("1e+02", "100")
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
