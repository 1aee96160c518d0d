"""Finding equalizers with z3."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import z3

from bipmat_reference.values import BPM, DisagreementError, Equalizer, TieBreak

from .encoding import Encoding
from .session import Session


def maximal_equalizer(c: BPM, tie_break: TieBreak, timeout: float) -> Equalizer:
    """Return the equalizer of Definition 10, by optimizing and then confirming none is better.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(maximal_equalizer(EXAMPLE_10, "first", timeout=60))
    {1} {1}; {2} {2}
    """
    encoding = Encoding(c)
    if not encoding.most:  # an elementary entry leaves nothing to choose
        return Equalizer([[] for _ in row] for row in c.rows)
    session = Session(timeout)
    return session.run(lambda: _optimum(c, tie_break, encoding, session))


def _optimum(c: BPM, tie_break: TieBreak, encoding: Encoding, session: Session) -> Equalizer:
    constraints = session.script(encoding.constraints())
    optimizer = z3.Optimize(ctx=session.context)
    optimizer.from_string(session.script([constraints, *encoding.objectives(tie_break)]))
    model = session.model(optimizer)
    if model is None:
        raise DisagreementError("disagreement", f"z3 finds not even the null equalizer of {c}")
    # z3 has returned optima that were none, so go on from whatever beats this one.
    while model is not None:
        best = _read(model, encoding, session)
        solver = z3.SimpleSolver(session.context)
        solver.from_string(session.script([constraints, *encoding.better(best, tie_break)]))
        model = session.model(solver)
    return best


def lister(timeout: float) -> Callable[[BPM], Iterator[Equalizer]]:
    """Return a function that yields every equalizer of a matrix (Definition 9), in z3's order.

    The timeout is for finding each one. All its calls share a context, since one takes megabytes.

    >>> from bipmat.examples import EXAMPLE_10
    >>> len(list(lister(timeout=60)(EXAMPLE_10)))
    3
    """
    return partial(_equalizers, Session(timeout))


def _equalizers(session: Session, c: BPM) -> Iterator[Equalizer]:
    encoding = Encoding(c)
    solver = session.run(lambda: z3.SimpleSolver(session.context), keep_context=True)

    def find(commands: Iterable[str]) -> Equalizer | None:
        session.restart_clock()
        solver.from_string(session.script(commands))
        model = session.model(solver)
        return None if model is None else _read(model, encoding, session)

    commands: Iterable[str] = encoding.constraints()
    while (found := session.run(partial(find, commands), keep_context=True)) is not None:
        yield found
        commands = [encoding.other_than(found)]


def to_smtlib(c: BPM, tie_break: TieBreak) -> str:
    """Return the optimization that `maximal_equalizer` runs, as a script."""
    encoding = Encoding(c)
    heading = "; n dividers are kept; d_i_j_t is the t-th of entry (i, j), for t up to n"
    commands = [*encoding.constraints(), *encoding.objectives(tie_break)]
    return "\n".join([heading, *commands, "(check-sat)", "(get-model)"])


def _read(model: z3.ModelRef, encoding: Encoding, session: Session) -> Equalizer:
    def value(name: str) -> int:
        return model.eval(z3.Int(name, session.context)).as_long()

    size = value("n")
    return Equalizer([map(value, names[:size]) for names in row] for row in encoding.dividers)
