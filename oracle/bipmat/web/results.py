"""A card for each result. Each function takes an engine, so that all three can confirm it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from markupsafe import Markup

import bipmat
from bipmat import EngineName, Limits, Matrix, Product, examples
from bipmat.api.operations import dimensions
from bipmat.explanation import Step, html, mathml, wording
from bipmat.explanation.costs import CostCounter
from bipmat.explanation.derivation import derive
from bipmat_reference.values import OrderedSet, product_of

from .cards import Card, copies, typeset
from .query import Query

_LIMITS = Limits(max_entries=50_000)
"""Factors with more entries would be built only to be refused as too large to show."""
_MAX_QUOTED = 120
"""A row or column of more characters is too long to quote in a sentence."""
_PRINTED_IN_THE_PAPER: dict[Matrix, int] = {
    examples.EXAMPLE_17: 37,
    examples.EXAMPLE_18: 46,
    examples.EXAMPLE_19: 36,
    examples.APPENDIX_B: 8,
}
"""The dimensions that the paper prints and Definition 11 does not give."""


def dimension(c: Matrix, query: Query, engine: EngineName) -> Card:
    both = dimensions(c, ("definition", "printed"), engine, query.tie_break, Limits())
    card = Card(dimensions={d: copies(d, d.to_dict()) for d in both})
    if len(card.dimensions) > 1:
        card.notes.append(wording.WHAT_PI_DOES)
        if query.tie_break == "first" and c in _PRINTED_IN_THE_PAPER:
            card.notes.append(f"For this matrix the paper prints {_PRINTED_IN_THE_PAPER[c]}.")
    return card


def equalizer(c: Matrix, query: Query, engine: EngineName) -> Card:
    e = bipmat.maximal_equalizer(c, engine=engine, tie_break=query.tie_break)
    # The dividers of a product are counted in its normal form.
    normal = bipmat.normalize(Matrix(c.rows), tie_break=query.tie_break)
    notes = [
        "It is null: no choice of dividers equalizes the entries."
        if e.is_null
        else "The dividers that it keeps are highlighted. Divider k stands after block k."
    ]
    if normal != c:
        notes.append("They are counted in the normal form, which is shown.")
    formula = Markup("{}<span>has</span>{}").format(typeset(normal, e), Markup(mathml.equalizer(e)))
    return Card(formula, notes, copies(e, e.to_lists()))


def factors(c: Matrix, query: Query, engine: EngineName) -> Card:
    found = bipmat.factorize(c, engine=engine, tie_break=query.tie_break, limits=_LIMITS)
    note = f"{len(found)} factors." if found[1:] else "It is indecomposable."
    return _matrix_card(product_of(found), query, note, [factor.to_lists() for factor in found])


def rotation(c: Matrix, query: Query, engine: EngineName) -> Card:
    rotated = bipmat.transpose_rotation(c, engine=engine)
    return _matrix_card(
        rotated, query, "The transpose, with each entry turned through half a circle."
    )


def product(c: Product, query: Query, engine: EngineName) -> Card:
    multiplied = bipmat.multiply(c.factors, engine=engine, tie_break=query.tie_break)
    return _matrix_card(multiplied, query, "The matrix that these factors multiply to.")


def recovery(c: Product, query: Query, engine: EngineName) -> Card:
    recovered = bipmat.recover_bipartition(c.factors, engine=engine)
    note = "The bipartition for which Algorithm 1 gives these factors."
    return _matrix_card(Matrix([[recovered]]), query, note, recovered.to_lists())


def embedding(set: OrderedSet, subset: OrderedSet, engine: EngineName) -> Card:
    p = bipmat.embedding_partition(set, subset, engine=engine)
    return Card(Markup(mathml.partition(p)), copies=copies(p, p.to_lists()))


def working(c: Matrix, query: Query) -> tuple[Card, list[str]]:
    """Return the card of the steps, and a sentence on the first that π changes, if there is one."""
    # The bounds are lower than those of `explain`, since a browser has to lay all of it out.
    costs = CostCounter(_LIMITS, max_length=1_000_000, max_work=500_000)
    d = derive(c, "fast", "definition", query.tie_break, costs)
    steps = html.steps(d, query.all, opened=query.all)
    notes = [wording.LEGEND, *wording.remarks(d)]
    card = Card(Markup(steps), notes, {"Text": d.to_text(all_steps=query.all)})
    if query.all or wording.FOLDED in steps:
        card.opens = replace(query, all=not query.all, confirm=False)
    return card, list(islice(_where_pi_matters([d.row, d.column]), 1))


def _where_pi_matters(steps: list[Step]) -> Iterator[str]:
    for step in steps:
        for fork in step.forks:
            if fork.option == "printed" and len(str(step.matrix)) <= _MAX_QUOTED:
                yield (
                    f"In the working below, π turns the {step.part} [{step.matrix}] into "
                    f"[{step.after_pi}], which changes its {step.part} dimension from "
                    f"{fork.step.value} to {step.value}."
                )
        yield from _where_pi_matters([term.step for term in step.terms])


def _matrix_card(c: Matrix, query: Query, note: str, lists: object = None) -> Card:
    formula = typeset(c)
    opens = Query(str(c), tie_break=query.tie_break)
    return Card(formula, [note], copies(c, lists or c.to_lists()), opens)
