"""A derivation as HTML, with collapsible steps."""

from html import escape

from bipmat_reference.values import Equalizer, Matrix

from . import mathml, wording
from .allowance import size
from .tree import Step, Working

STYLE = f"""{mathml.STYLE}
.bipmat .step {{ margin: .3rem 0; padding-left: .9rem; border-left: 2px solid #8884 }}
.bipmat summary {{ cursor: pointer }}
.bipmat .shown {{ display: flex; flex-wrap: wrap; align-items: center; gap: .3rem .7rem; overflow-x: auto; padding: .3rem 0 }}
.bipmat .shown > * {{ flex: none }}
.bipmat .step.fork {{ border-left: 4px solid #d9730d; background: #d9730d14 }}
.bipmat .mark, .bipmat .fork > summary {{ color: color-mix(in srgb, #e06c00 70%, currentColor) }}
"""  # noqa: E501

_FRAME = """
.bipmat { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem }
.bipmat h1 { font-size: 1.3rem }
"""  # noqa: E501

_MAX_TYPESET = 2_000
"""Characters. A larger matrix in a step stays text, since MathML takes ten times as many."""


def page(d: Working, all_steps: bool) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>bipmat: dimension {d.dimension.total}</title>\n</head>\n"
        f"<body>\n{fragment(d, all_steps)}\n</body>\n</html>"
    )


def fragment(d: Working, all_steps: bool) -> str:
    body = steps(d, all_steps)
    notes = [*wording.remarks(d), wording.LEGEND]
    if wording.FOLDED in body:
        notes.append(f"{wording.FOLDING} {wording.UNFOLDING}")
    return "\n".join(
        [
            f'<style>{_FRAME}{STYLE}</style>\n<div class="bipmat">',
            f"<h1>{escape(wording.headline(d).capitalize())}</h1>",
            _shown("C =", _matrix(d.matrix)),
            *(f"<p>{escape(note)}</p>" for note in notes),
            body,
            "</div>",
        ]
    )


def steps(d: Working, all_steps: bool, opened: bool = True) -> str:
    """The three parts. If `opened`, so are they, and the way to each fork."""
    return "\n".join(
        _step(f"{step.part} dimension = {step.value}", step, all_steps, opened, opened)
        for step in (d.row, d.column, d.entry)
    )


def _step(heading: str, step: Step, all_steps: bool, opened: bool, opens_forks: bool) -> str:
    summary = f"<b>{escape(heading)}</b>: {escape(wording.reason(step, all_steps))}"
    if step.clause == "null":
        return f'<div class="step">{summary}</div>'
    if step._folds and not all_steps:
        opened, details = False, _shown(_matrix(step.matrix))
    else:
        details = _details(step, all_steps)
    if step._holds_fork:
        opened, summary = opens_forks, f'{summary} <b class="mark">(!)</b>'
    return (
        f'<details class="step"{" open" * opened}><summary>{summary}</summary>{details}</details>'
    )


def _details(step: Step, all_steps: bool) -> str:
    parts = [
        _shown(
            "the remainder" if k else "",
            _matrix(split.matrix, split.equalizer),
            "has a null maximal equalizer" if split.equalizer.is_null else "has maximal equalizer",
            "" if split.equalizer.is_null else mathml.equalizer(split.equalizer),
        )
        for k, split in enumerate(step.splits)
    ] or [_shown(_matrix(step.matrix))]
    if step.after_pi:
        parts.append(_shown("π makes it", _matrix(step.after_pi)))
    for term in step.terms:
        heading = f"{wording.name(step, term)} = {wording.contribution(term)}"
        parts.append(_step(heading, term.step, all_steps, opened=False, opens_forks=True))
    for fork in step.forks:
        summary = f"<summary><b>(!) {escape(wording.parting(step, fork))}</b></summary>"
        heading = f"under {fork.option} = {fork.step.value}"
        way = _step(heading, fork.step, all_steps, opened=True, opens_forks=True)
        parts.append(f'<details class="step fork" open>{summary}{way}</details>')
    return "\n".join(parts)


def _matrix(c: Matrix, equalizer: Equalizer | None = None) -> str:
    return mathml.matrix(c, equalizer) if size(c) <= _MAX_TYPESET else f"<code>{c}</code>"


def _shown(*markup: str) -> str:
    return '<div class="shown">' + "".join(f"<span>{m}</span>" for m in markup if m) + "</div>"
