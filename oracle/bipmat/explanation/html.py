"""A derivation as HTML, with collapsible steps."""

from html import escape

from bipmat_reference.values import Equalizer, Matrix

from . import mathml, wording
from .costs import text_length
from .tree import DerivationData, Step

STYLE = f"""{mathml.STYLE}
.bipmat .step {{ margin: .3rem 0; padding-left: .9rem; border-left: 2px solid #8884 }}
.bipmat summary {{ cursor: pointer }}
.bipmat .shown {{ display: flex; flex-wrap: wrap; align-items: center; gap: .3rem .7rem; overflow-x: auto; padding: .3rem 0 }}
.bipmat .shown > * {{ flex: none }}
.bipmat .step.fork {{ border-left: 4px solid #d9730d; background: #d9730d14 }}
.bipmat .mark, .bipmat .fork > summary {{ color: color-mix(in srgb, #e06c00 70%, currentColor) }}
"""  # noqa: E501

_PAGE_STYLE = """
.bipmat { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem }
.bipmat h1 { font-size: 1.3rem }
"""  # noqa: E501

_MAX_TYPESET = 2_000
"""A matrix of more characters than this is shown as text, since MathML is ten times as long."""


def page(d: DerivationData, all_steps: bool) -> str:
    """Return the explanation as a whole HTML document."""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>bipmat: dimension {d.dimension.total}</title>\n</head>\n"
        f"<body>\n{fragment(d, all_steps)}\n</body>\n</html>"
    )


def fragment(d: DerivationData, all_steps: bool) -> str:
    """Return the explanation with its style sheet, to be placed in a page or a notebook."""
    headline, body = wording.headline(d), steps(d, all_steps)
    notes = [*wording.remarks(d), wording.LEGEND]
    if wording.FOLDED in body:
        notes.append(wording.HOW_TO_UNFOLD)
    return "\n".join(
        [
            f'<style>{_PAGE_STYLE}{STYLE}</style>\n<div class="bipmat">',
            f"<h1>{escape(headline[0].upper() + headline[1:])}</h1>",
            _side_by_side("C =", _matrix(d.matrix)),
            *(f"<p>{escape(note)}</p>" for note in notes),
            body,
            "</div>",
        ]
    )


def steps(d: DerivationData, all_steps: bool, opened: bool = True) -> str:
    """Return the three top steps. Below them, only the steps that lead to a fork are open."""
    return "\n".join(
        _step(f"{step.part} dimension = {step.value}", step, all_steps, opened)
        for step in (d.row, d.column, d.entry)
    )


def _step(heading: str, step: Step, all_steps: bool, opened: bool) -> str:
    summary = f"<b>{escape(heading)}</b>: {escape(wording.reason(step, all_steps))}"
    if step.clause == "null":
        return f'<div class="step">{summary}</div>'
    if step._can_fold and not all_steps:
        opened, details = False, _side_by_side(_matrix(step.matrix))
    else:
        details = _details(step, all_steps)
    if step._contains_fork:
        summary += ' <b class="mark">(!)</b>'
    return (
        f'<details class="step"{" open" * opened}><summary>{summary}</summary>{details}</details>'
    )


def _details(step: Step, all_steps: bool) -> str:
    parts = [
        _side_by_side(
            "the remaining factor" if k else "",
            _matrix(split.matrix, split.equalizer),
            "has a null maximal equalizer" if split.equalizer.is_null else "has maximal equalizer",
            "" if split.equalizer.is_null else mathml.equalizer(split.equalizer),
        )
        for k, split in enumerate(step.splits)
    ] or [_side_by_side(_matrix(step.matrix))]
    if step.after_pi:
        parts.append(_side_by_side("π turns it into", _matrix(step.after_pi)))
    for term in step.terms:
        heading = f"{wording.term_name(step, term)} = {wording.term_value(term)}"
        parts.append(_step(heading, term.step, all_steps, opened=term.step._contains_fork))
    for fork in step.forks:
        summary = f"<summary><b>(!) {escape(wording.fork_summary(step, fork))}</b></summary>"
        heading = f"{step.part} dimension = {fork.step.value}"
        other = _step(heading, fork.step, all_steps, opened=True)
        parts.append(f'<details class="step fork" open>{summary}{other}</details>')
    return "\n".join(parts)


def _matrix(c: Matrix, equalizer: Equalizer | None = None) -> str:
    return mathml.matrix(c, equalizer) if text_length(c) <= _MAX_TYPESET else f"<code>{c}</code>"


def _side_by_side(*markup: str) -> str:
    return '<div class="shown">' + "".join(f"<span>{m}</span>" for m in markup if m) + "</div>"
