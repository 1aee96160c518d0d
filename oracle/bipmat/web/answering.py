"""A worker's job: read what was typed, and find each result that the time allows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from bipmat import DisagreementError, EngineName, Error, LimitError, Matrix, Product, parse
from bipmat.notation import parse_sets
from bipmat_reference.deadline import check_deadline, within
from bipmat_reference.values import is_plain

from . import routines
from .cards import Answer, Card, Fault, typeset
from .query import Query
from .workers import out_of_time

_Routines: TypeAlias = dict[str, Callable[[EngineName], Card]]

_IN_THE_WORKING = ("dimension", "maximal equalizer", "factors")


def answer(query: Query, seconds: float) -> Answer:
    """A result that is too large or too slow says so, and those before it still stand.

    >>> print(*answer(Query("0|0/0|1 0/2"), seconds=60).cards["dimension"].dimensions, sep="; ")
    1 (row 1, column 0, entry 0); 0 (row 0, column 0, entry 0)
    """
    result = Answer()
    with within(seconds):
        c = _read_matrix(query, result, seconds)
        if query.preview:
            return result
        wanted = _embedding(query, result) | (_routines(c, query) if c else {})
        for name, routine in wanted.items():
            try:
                check_deadline()
                result.cards[name] = routine("fast")
            except Error as error:
                result.cards[name] = Card(problem=_problem(error, seconds))
        if c:
            _add_working(c, query, result, seconds)
        if query.confirm:
            _confirm(wanted, result, seconds)
    return result


def _read_matrix(query: Query, result: Answer, seconds: float) -> Matrix | None:
    if not query.matrix.strip():
        return None
    try:
        # Never through the command's reader, which would take it for the name of a file.
        c = parse(query.matrix)
        result.preview = typeset(c)
    except Error as error:
        late = error.code == "deadline_exceeded"
        result.fault = Fault(out_of_time(seconds)) if late else Fault.of(error, query.matrix)
        return None
    kind = f"product of {len(c.factors)} factors" if isinstance(c, Product) else "matrix"
    result.caption = "{} × {} {}".format(*c.shape, kind)
    result.generalized = not is_plain(c)
    return c


def _routines(c: Matrix, query: Query) -> _Routines:
    wanted: _Routines = {"dimension": partial(routines.dimension, c, query)}
    if isinstance(c, Product):
        if c.shape == (1, 1) and all(factor.is_elementary for factor in c.factors):
            wanted["recovered bipartition"] = partial(routines.recovery, c, query)
        else:
            wanted["product"] = partial(routines.product, c, query)
    return wanted | {
        "maximal equalizer": partial(routines.equalizer, c, query),
        "factors": partial(routines.factors, c, query),
        "transpose-rotation": partial(routines.rotation, c, query),
    }


def _embedding(query: Query, result: Answer) -> _Routines:
    if not query.set.strip() or not query.subset.strip():
        return {}
    try:
        set, subset = parse_sets(query.set, query.subset)
    except Error as error:
        field = "the subset" if "input 2" in error.place.within else "the set"
        error.place = replace(error.place, line=None, within=(f"in {field}",))
        result.set_fault = Fault.of(error)
        return {}
    return {"embedding partition": partial(routines.embedding, set, subset)}


def _add_working(c: Matrix, query: Query, result: Answer, seconds: float) -> None:
    try:
        result.cards["working"], witness = routines.working(c, query)
    except Error as error:
        result.cards["working"] = Card(problem=_problem(error, seconds))
    else:
        result.cards["dimension"].notes += [witness] if witness else []


def _confirm(wanted: _Routines, result: Answer, seconds: float) -> None:
    for name, routine in wanted.items():
        try:
            check_deadline()
            routine("all")
        except Error as error:
            result.unconfirmed.append(f"Not confirmed: the {name}. {_problem(error, seconds)}")
            if isinstance(error, DisagreementError):
                result.cards[name] = Card(problem=_problem(error, seconds))
                if name in _IN_THE_WORKING:
                    result.cards["working"] = Card(problem=f"It is withdrawn with the {name}.")
        else:
            result.confirmed.append(name)


def _problem(error: Error, seconds: float) -> str:
    """A limit's own message names an option, which the page does not have."""
    if error.code in ("deadline_exceeded", "timeout"):
        return out_of_time(seconds)
    if error.code == "budget_exceeded":
        return "The matrix is too large for the reference engine, which tries every divider set."
    if isinstance(error, LimitError) and error.code == "too_large":
        return "This is too large for the page. The bipmat command can go further."
    return Fault.of(error).message
