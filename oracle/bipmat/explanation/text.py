"""A derivation as an indented outline."""

import math
import textwrap
from collections.abc import Iterable, Iterator

from . import wording
from .tree import DerivationData, Step

_FORK_DEPTH = 2
"""How many levels of a fork are written. Explaining with the other option gives them all."""


def outline(d: DerivationData, all_steps: bool) -> str:
    """Return the whole explanation as text."""
    lines = [f"C = {d.matrix}", wording.headline(d)]
    for step in (d.row, d.column, d.entry):
        lines += ["", f"{step.part} dimension = {step.value}: {wording.reason(step, all_steps)}"]
        if step.matrix != d.matrix:
            lines.append(f"  in normal form: {step.matrix}")
        lines += _indented(_details(step, all_steps))
    remarks = wording.remarks(d)
    if any(wording.FOLDED in line for line in lines):
        remarks.append(wording.HOW_TO_UNFOLD)
    for remark in remarks:
        lines += ["", textwrap.fill(remark, 100)]
    return "\n".join(lines)


def _details(step: Step, all_steps: bool, depth: float = math.inf) -> Iterator[str]:
    """Yield the lines under a step, down to `depth` levels."""
    if step._can_fold and not all_steps:
        return
    for k, split in enumerate(step.splits):
        if not split.equalizer.is_null:
            whose = f" of the remaining factor {split.matrix}" if k else ""
            yield f"maximal equalizer{whose}: {split.equalizer}"
    if step.after_pi:
        yield f"π turns it into {step.after_pi}"
    for term in step.terms if depth > 0 else ():
        shown = "" if term.step.clause == "null" else f" [{term.step.matrix}]"
        heading = f"{wording.term_name(step, term)}{shown} = {wording.term_value(term)}"
        yield f"{heading}: {wording.reason(term.step, all_steps)}"
        yield from _indented(_details(term.step, all_steps, depth - 1))
    for fork in step.forks:
        yield f"(!) {wording.fork_summary(step, fork)}"
        lines = [wording.reason(fork.step, all_steps), *_details(fork.step, all_steps, _FORK_DEPTH)]
        if fork.step.matrix != step.matrix:
            lines.insert(0, f"in normal form: {fork.step.matrix}")
        yield from _indented(lines, "  ! ")


def _indented(lines: Iterable[str], prefix: str = "  ") -> Iterator[str]:
    return (prefix + line for line in lines)
