"""Each target, measured and judged."""

import sys
from collections.abc import Iterator
from importlib.util import find_spec
from typing import NamedTuple

from bipmat import Matrix

from . import page, polytopes, works
from .runner import COMMAND, Result, Runner, command_seconds, slowest_imports, whole_process
from .works import Work

NOISE = 1.1
"""A time within this factor of the baseline's counts as no slower."""


class Row(NamedTuple):
    name: str
    target: str
    measured: str
    met: bool | None
    """None if it could not be measured."""
    to_profile: Work | None = None


def judge_all(runner: Runner) -> list[list[str]]:
    """The rows of the table. A profile of what misses its target goes to standard error."""
    verdicts = {True: "met", False: "**missed**", None: "not measured"}
    table = []
    for section in _large_input, _short_entries, _long_entries, _products, _commands:
        for name, target, measured, met, work in section(runner):
            table.append([name, target, measured, verdicts[met]])
            if met is False and work:
                print(f"Profile of {name}:\n{runner.probe(work, 'profile').note}", file=sys.stderr)
    return table


def _within(runner: Runner, work: Work, seconds: float, name: str = "") -> Row:
    result = runner.measure(work, "fast")
    met = not result.note and result.seconds <= seconds
    return Row(name or work.name, f"{seconds} s", cell(result), met, work)


def _against(
    runner: Runner, work: Work, factor: int, other: Result, what: str, name: str = ""
) -> Row:
    result = runner.measure(work, "fast")
    met = not (result.note or other.note) and result.seconds <= factor * other.seconds
    measured = f"{times(result, other)} ({cell(result)} against {cell(other)})"
    return Row(name or work.name, f"{factor}× {what}", measured, met, work)


def _large_input(runner: Runner) -> Iterator[Row]:
    work, target = works.EXAMPLE_18, "5,000× the peer"
    peer = runner.measure(work, "peer") if runner.peer else Result(note="no peer given")
    if peer.note:
        yield Row(work.name, target, peer.note, None)
    else:
        ratio = peer.seconds / runner.measure(work, "fast").seconds
        yield Row(work.name, target, f"{ratio:,.0f}×", ratio >= 5000, work)
    yield _within(runner, works.SQUARE, 0.5)
    small, large = runner.measure(works.SQUARE, "fast"), runner.measure(works.TENFOLD, "fast")
    slower, bigger = large.seconds / small.seconds, large.growth / small.growth
    yield Row(
        works.TENFOLD.name,
        "13× the time and memory of 100×100; under 1 GB",
        large.note or f"{slower:.1f}× the time, {bigger:.1f}× the memory; {large.peak:.0f} MB",
        slower <= 13 and bigger <= 13 and large.peak < 1000,
        works.TENFOLD,
    )
    yield _within(runner, works.CHAIN, 10)
    yield _within(runner, works.LONG, 2)
    yield _no_slower(runner)


def _no_slower(runner: Runner) -> Row:
    name, target = "Each row of the next two tables", "no slower than the baseline"
    if not runner.baseline:
        return Row(name, target, "no baseline given", None)
    ratios = {
        work: runner.measure(work, "fast").seconds / runner.measure(work, "baseline").seconds
        for work in (*works.CONTESTED, *works.OTHER_SHORT, *works.OTHER_LONG)
    }
    worst = max(ratios, key=ratios.__getitem__)
    measured = f"{min(ratios.values()):.2f}× to {ratios[worst]:.2f}× its time (worst: {worst.name})"
    return Row(name, target, measured, ratios[worst] <= NOISE, worst)


def _short_entries(runner: Runner) -> Iterator[Row]:
    for work in works.SQUARE, works.TENFOLD, *works.OTHER_SHORT:
        yield _against(runner, work, 5, runner.measure(work, "json.loads"), "`json.loads`")


def _long_entries(runner: Runner) -> Iterator[Row]:
    small = runner.measure(works.pairs(300), "fast")
    yield _against(runner, works.pairs(3000), 20, small, "the time of 300")
    work = works.pairs(100, "explain")
    result = runner.measure(work, "fast")
    measured = f"refuses in {seconds(result.seconds)}" if result.note == "refuses" else cell(result)
    yield Row(
        "`explain`, 100 of the same",
        "2 s, or a refusal in 2 s",
        measured,
        result.seconds <= 2,
        work,
    )
    yield _within(runner, works.TIES, 1, "`is_tie_free`, one bipartition of 100 blocks")
    factor = runner.measure(works.FACTOR, "fast")
    yield _against(runner, works.MULTIPLY, 3, factor, "factoring", "`multiply` on its factors")


def _products(runner: Runner) -> Iterator[Row]:
    plain = runner.measure(works.WITHOUT_THE_PRODUCT, "fast")
    yield _against(runner, works.BESIDE_A_PRODUCT, 20, plain, "the time with its outline instead")
    yield _within(runner, works.product(81), 1)
    small = runner.measure(works.product(81), "fast")
    yield _against(runner, works.product(810), 20, small, "the time of 81")


def _commands(runner: Runner) -> Iterator[Row]:
    whole, bare = whole_process(COMMAND), whole_process([sys.executable, "-c", "pass"])
    measured = f"{seconds(whole)} (Python alone: {seconds(bare)})"
    yield Row("`bipmat dimension` on Example 3, whole process", "0.15 s", measured, whole <= 0.15)
    if whole > 0.15:
        print(slowest_imports(), file=sys.stderr)

    factor, factors = command_seconds("factor", str(Matrix.from_lists(works.FACTOR.make())))
    multiply, _ = command_seconds("multiply", factors)
    name = "`bipmat multiply` on what `bipmat factor` prints for 100 blocks"
    measured = f"{multiply / factor:.1f}× ({seconds(multiply)} against {seconds(factor)})"
    yield Row(name, "3× factoring", measured, multiply <= 3 * factor)

    name, target = "Example 18 through `bipmat serve`, whole page", f"{page.TARGET} s"
    if all(map(find_spec, ("starlette", "uvicorn", "jinja2"))):
        spent = page.example_18_seconds()
        yield Row(name, target, seconds(spent), spent <= page.TARGET)
    else:
        yield Row(name, target, "needs the extra `web`", None)

    for polytope, limit in (("KK", 3, 3), 1), (("PP", 5, 1), 30):
        spent = polytopes.seconds_to_list(*polytope)
        name = "`bipmat faces {} {} {}`".format(*polytope)
        yield Row(name, f"{limit} s", seconds(spent), spent <= limit)


def cell(result: Result) -> str:
    return result.note or seconds(result.seconds)


def times(result: Result, other: Result) -> str:
    return "none" if result.note or other.note else f"{result.seconds / other.seconds:.1f}×"


def seconds(spent: float) -> str:
    return f"{spent:.3g} s" if spent >= 0.0995 else f"{spent * 1000:.2g} ms"
