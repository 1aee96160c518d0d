"""A derivation as HTML, with collapsible steps."""

from html import escape

from . import mathml, wording
from .tree import Derivation, Step

# Borders draw the parentheses of a matrix, since stretching a glyph needs a math font.
_STYLE = """
.bipmat { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem }
.bipmat h1 { font-size: 1.3rem }
.bipmat math { font-size: 16px; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", serif }
.bipmat mtable { border: solid; border-width: 0 1.5px; border-radius: 9px; padding: 0 3px; margin: 2px }
.bipmat mtd { padding: 4px 7px; math-style: normal }
.bipmat mfrac > mrow { padding: 2px 0 }
.bipmat .divider, .bipmat .kept { padding: 0 1px }
.bipmat .kept { background: #ffd54a; color: #a10000; font-weight: bold; padding: 1px 2px }
.bipmat details, .bipmat .leaf { margin: .3rem 0; padding-left: .9rem; border-left: 2px solid #8884 }
.bipmat summary { cursor: pointer }
.bipmat .shown { display: flex; align-items: center; gap: .7rem; overflow-x: auto; padding: .3rem 0 }
.bipmat .shown > * { flex: none }
.bipmat .fork { border-left: 4px solid #d9730d; background: #d9730d14 }
.bipmat .mark, .bipmat .fork > summary { color: #c25e00 }
"""  # noqa: E501


def page(d: Derivation) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<meta name="color-scheme" content="light dark">\n'
        f"<title>bipmat: dimension {d.dimension.total}</title>\n</head>\n"
        f"<body>\n{fragment(d)}\n</body>\n</html>"
    )


def fragment(d: Derivation) -> str:
    notes = [
        *wording.remarks(d),
        "Each step applies one clause of Definition 11. "
        "The dividers that a maximal equalizer keeps are highlighted.",
    ]
    return "\n".join(
        [
            f'<style>{_STYLE}</style>\n<div class="bipmat">',
            f"<h1>{escape(wording.headline(d).capitalize())}</h1>",
            _shown("C =", mathml.matrix(d.matrix)),
            *(f"<p>{escape(note)}</p>" for note in notes),
            *(
                _step(f"{step.part} dimension = {step.value}", step, opened=True)
                for step in (d.row, d.column, d.entry)
            ),
            "</div>",
        ]
    )


def _step(heading: str, step: Step, opened: bool = False) -> str:
    summary = f"<b>{escape(heading)}</b>: {escape(wording.reason(step))}"
    if step.clause == "null":
        return f'<div class="leaf">{summary}</div>'
    if _has_fork(step):
        opened, summary = True, f'{summary} <b class="mark">(!)</b>'
    return f"<details{' open' * opened}><summary>{summary}</summary>{_details(step)}</details>"


def _details(step: Step) -> str:
    parts = [
        _shown(
            "the remainder" if k else "",
            mathml.matrix(split.matrix, split.equalizer),
            "has a null maximal equalizer" if split.equalizer.is_null else "has maximal equalizer",
            "" if split.equalizer.is_null else mathml.equalizer(split.equalizer),
        )
        for k, split in enumerate(step.splits)
    ] or [_shown(mathml.matrix(step.matrix))]
    if step.after_pi:
        parts.append(_shown("π makes it", mathml.matrix(step.after_pi)))
    for term in step.terms:
        parts.append(_step(f"{wording.name(step, term)} = {wording.contribution(term)}", term.step))
    for fork in step.forks:
        summary = f"<summary><b>(!) {escape(wording.parting(step, fork))}</b></summary>"
        way = _step(f"under {fork.option} = {fork.step.value}", fork.step, opened=True)
        parts.append(f'<details class="fork" open>{summary}{way}</details>')
    return "\n".join(parts)


def _shown(*markup: str) -> str:
    return '<div class="shown">' + "".join(f"<span>{m}</span>" for m in markup if m) + "</div>"


def _has_fork(step: Step) -> bool:
    return bool(step.forks) or any(_has_fork(term.step) for term in step.terms)
