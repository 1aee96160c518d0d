"""A worker's job: read what was typed, and compute as many results as the time allows."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from bipmat import (
    DisagreementError,
    EngineName,
    Error,
    InputError,
    Matrix,
    Product,
    is_plain,
)
from bipmat.notation.latex.errors import UNCLOSED_BRACKET
from bipmat.parsing import parse_sets, parse_with_notices
from bipmat_reference.values.deadline import check_deadline, within

from . import results
from .cards import Answer, Card, typeset
from .messages import ErrorMessage, error_message, out_of_time, why_no_result
from .pasting import several_matrices
from .query import Query
from .unfinished import message_while_typing

_Computation: TypeAlias = Callable[[EngineName], Card]

_USED_BY_THE_WORKING = ("dimension", "maximal equalizer", "factors")


def answer(query: Query, seconds: float) -> Iterator[Answer]:
    """Yield the answer to a query again after each result, so that a kill loses none of them.

    A result that is not yet computed or confirmed says that it was stopped at the time limit.

    >>> *_, complete = answer(Query("0|0/0|1 0/2"), seconds=60)
    >>> print(*complete.cards["dimension"].dimensions, sep="; ")
    1 (row 1, column 0, entry 0); 0 (row 0, column 0, entry 0)
    """
    found = Answer()
    with within(seconds):
        c = _read_matrix(query, found, seconds)
        if query.preview:
            yield found
            return
        wanted = _read_sets(query, found) | (_computations(c, query) if c else {})
        names = [*wanted, "working"] if c else wanted
        found.cards = {name: Card(problem=out_of_time(seconds)) for name in names}
        found.unconfirmed = dict.fromkeys(wanted if query.confirm else (), out_of_time(seconds))
        yield found
        for name, compute in wanted.items():
            try:
                check_deadline()
                found.cards[name] = compute("fast")
            except Error as error:
                found.cards[name] = Card(problem=why_no_result(error, seconds))
            yield found
        if c:
            _add_working(c, query, found, seconds)
            yield found
        for name in list(found.unconfirmed):
            _confirm(name, wanted[name], found, seconds)
            yield found


def _read_matrix(query: Query, found: Answer, seconds: float) -> Matrix | None:
    """Return the matrix in the box, if it holds just one. Record its preview or its error."""
    if not query.matrix.strip():
        return None
    try:
        # The command's own reader is not used, since it would take the text for a file's name.
        c, found.notices = parse_with_notices(query.matrix)
        found.preview = typeset(c)
    except Error as error:
        try:
            _add_error_or_choices(error, query, found, seconds)
        except Error as limit:
            found.error = ErrorMessage(why_no_result(limit, seconds))
        return None
    kind = f"product of {len(c.factors)} factors" if isinstance(c, Product) else "matrix"
    found.caption = "{} × {} {}".format(*c.shape, kind)
    found.generalized = not is_plain(c)
    return c


def _add_error_or_choices(error: Error, query: Query, found: Answer, seconds: float) -> None:
    if error.code == "deadline_exceeded":
        raise error
    if not isinstance(error, InputError):
        found.error = error_message(error, query.matrix)
        return
    # The factors of a product that lacks a bracket would pass for several matrices.
    if not query.preview and error.reason != UNCLOSED_BRACKET:
        found.scanned = several_matrices(query, seconds)
    if not found.scanned:
        found.error = message_while_typing(error, query.matrix)


def _read_sets(query: Query, found: Answer) -> dict[str, _Computation]:
    """Return the computation of the embedding partition, if both its fields hold a set."""
    if not query.set.strip() or not query.subset.strip():
        return {}
    try:
        set, subset = parse_sets(query.set, query.subset)
    except Error as error:
        field = "the subset" if "input 2" in error.place.within else "the set"
        error.place = replace(error.place, line=None, within=(f"in {field}",))
        found.set_error = error_message(error, unfinished=True)
        return {}
    return {"embedding partition": partial(results.embedding, set, subset)}


def _computations(c: Matrix, query: Query) -> dict[str, _Computation]:
    """Return the computation of each result that this matrix has, by the result's name."""
    wanted: dict[str, _Computation] = {"dimension": partial(results.dimension, c, query)}
    if isinstance(c, Product):
        if c.shape == (1, 1) and all(factor.is_elementary for factor in c.factors):
            wanted["recovered bipartition"] = partial(results.recovery, c, query)
        else:
            wanted["product"] = partial(results.product, c, query)
    return wanted | {
        "maximal equalizer": partial(results.equalizer, c, query),
        "factors": partial(results.factors, c, query),
        "transpose-rotation": partial(results.rotation, c, query),
    }


def _add_working(c: Matrix, query: Query, found: Answer, seconds: float) -> None:
    try:
        found.cards["working"], where_pi_matters = results.working(c, query)
    except Error as error:
        found.cards["working"] = Card(problem=why_no_result(error, seconds))
    else:
        found.cards["dimension"].notes += where_pi_matters


def _confirm(name: str, compute: _Computation, found: Answer, seconds: float) -> None:
    """Compute a result on all three engines. If they disagree, withdraw it."""
    try:
        check_deadline()
        compute("all")
    except Error as error:
        found.unconfirmed[name] = why_no_result(error, seconds)
        if isinstance(error, DisagreementError):
            found.cards[name] = Card(problem=found.unconfirmed[name])
            if name in _USED_BY_THE_WORKING:
                found.cards["working"] = Card(problem=f"It is withdrawn with the {name}.")
    else:
        del found.unconfirmed[name]
        found.confirmed.append(name)
