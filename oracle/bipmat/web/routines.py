"""The results that the page offers. Each takes an engine, so that all three can confirm it."""

from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

import bipmat
from bipmat import EngineName, Limits, Matrix, Product
from bipmat.api.operations import dimensions
from bipmat.explanation import Step, html, mathml, wording
from bipmat.explanation.costs import CostCounter
from bipmat.explanation.derivation import derive
from bipmat_reference.values import OrderedSet, product_of

from .cards import Card, copies, typeset
from .query import Query

_SHOWABLE = Limits(max_entries=50_000)
"""Factors with more entries would be built only to be refused as too large to show."""
_MAX_QUOTED = 120


def dimension(c: Matrix, query: Query, engine: EngineName) -> Card:
    both = dimensions(c, ("definition", "printed"), engine, query.tie_break, Limits())
    return Card(dimensions=tuple(dict.fromkeys(both)), copies=copies(both[0], both[0].to_dict()))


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
    found = bipmat.factorize(c, engine=engine, tie_break=query.tie_break, limits=_SHOWABLE)
    note = f"{len(found)} factors." if found[1:] else "It is indecomposable: its own only factor."
    return _matrix(product_of(found), query, note, [factor.to_lists() for factor in found])


def rotation(c: Matrix, query: Query, engine: EngineName) -> Card:
    rotated = bipmat.transpose_rotation(c, engine=engine)
    return _matrix(rotated, query, "The transpose, with each entry turned through half a circle.")


def product(c: Product, query: Query, engine: EngineName) -> Card:
    multiplied = bipmat.multiply(c.factors, engine=engine, tie_break=query.tie_break)
    return _matrix(multiplied, query, "The matrix that these factors multiply to.")


def recovery(c: Product, query: Query, engine: EngineName) -> Card:
    recovered = bipmat.recover_bipartition(c.factors, engine=engine)
    note = "The bipartition that Algorithm 1 gives these factors."
    return _matrix(Matrix([[recovered]]), query, note, recovered.to_lists())


def embedding(set: OrderedSet, subset: OrderedSet, engine: EngineName) -> Card:
    p = bipmat.embedding_partition(set, subset, engine=engine)
    return Card(Markup(mathml.partition(p)), copies=copies(p, p.to_lists()))


def working(c: Matrix, query: Query) -> tuple[Card, str]:
    """The steps, and a sentence on the first at which π changes the value, if one does."""
    # Less than `explain` allows, since a browser has to lay all of it out.
    allowance = CostCounter(_SHOWABLE, max_length=1_000_000, max_work=500_000)
    d = derive(c, "fast", "definition", query.tie_break, allowance)
    steps = html.steps(d, query.all, opened=query.all)
    notes = [wording.LEGEND, *wording.remarks(d)]
    link = ""
    if query.all or wording.FOLDED in steps:
        link = replace(query, all=not query.all, confirm=False).link() + "#working"
    card = Card(Markup(steps), notes, {"Text": d.to_text(all_steps=query.all)}, link)
    return card, next(_where_pi_matters([d.row, d.column]), "")


def _where_pi_matters(steps: list[Step]) -> Iterator[str]:
    for step in steps:
        for fork in step.forks:
            if fork.option == "printed" and len(str(step.matrix)) <= _MAX_QUOTED:
                yield (
                    f"Here the working meets the {step.part} [{step.matrix}], which π makes "
                    f"[{step.after_pi}]. That gives {step.value} instead of {fork.step.value}."
                )
        yield from _where_pi_matters([term.step for term in step.terms])


def _matrix(c: Matrix, query: Query, note: str, lists: object = None) -> Card:
    formula = typeset(c)
    link = Query(str(c), tie_break=query.tie_break).link()
    return Card(formula, [note], copies(c, lists or c.to_lists()), link)
