"""A derivation as an indented outline."""

import textwrap
from collections.abc import Iterator

from . import wording
from .tree import Derivation, Step


def outline(d: Derivation) -> str:
    lines = [f"C = {d.matrix}", wording.headline(d)]
    for step in (d.row, d.column, d.entry):
        lines += ["", f"{step.part} dimension = {step.value}: {wording.reason(step)}"]
        if step.matrix != d.matrix:
            lines.append(f"  in normal form: {step.matrix}")
        lines += _indented(_details(step, depth=None))
    for remark in wording.remarks(d):
        lines += ["", textwrap.fill(remark, 100)]
    return "\n".join(lines)


def _details(step: Step, depth: int | None) -> Iterator[str]:
    """`depth` cuts short the way not taken, which the other option explains in full."""
    for k, split in enumerate(step.splits):
        if not split.equalizer.is_null:
            whose = f" of the remainder {split.matrix}" if k else ""
            yield f"maximal equalizer{whose}: {split.equalizer}"
    if step.after_pi:
        yield f"π makes it {step.after_pi}"
    for term in step.terms if depth != 0 else ():
        shown = "" if term.step.clause == "null" else f" [{term.step.matrix}]"
        heading = f"{wording.name(step, term)}{shown} = {wording.contribution(term)}"
        yield f"{heading}: {wording.reason(term.step)}"
        yield from _indented(_details(term.step, None if depth is None else depth - 1))
    for fork in step.forks:
        yield f"(!) {wording.parting(step, fork)}"
        yield from _indented(iter([wording.reason(fork.step), *_details(fork.step, 2)]), "  ! ")


def _indented(lines: Iterator[str], prefix: str = "  ") -> Iterator[str]:
    return (prefix + line for line in lines)
