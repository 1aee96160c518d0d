"""Choosing an engine. Each is loaded only when asked for, so that start-up stays quick."""

from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar, get_args

from bipmat_reference.deadline import check_deadline, within
from bipmat_reference.values import (
    Convention,
    DisagreementError,
    InputError,
    Limits,
    Matrix,
    TieBreak,
)
from bipmat_reference.values.support.arguments import describe

from .base import Engine, Progress

__all__ = ["EngineName", "Progress", "answer", "require_option", "require_options"]

EngineName: TypeAlias = Literal["fast", "reference", "z3", "all"]

_CHOICES = {"engine": EngineName, "convention": Convention, "tie_break": TieBreak}

_T = TypeVar("_T")


def require_option(name: str, value: object, allowed: tuple[object, ...]) -> None:
    """Refuse a misspelt option, which would otherwise fall to some branch unnoticed."""
    if not any(isinstance(value, type(choice)) and value == choice for choice in allowed):
        choices = ", ".join(map(repr, allowed))
        raise InputError("bad_option", f"{name} must be one of {choices}, found {describe(value)}")


def require_options(**options: object) -> None:
    """Refuse a bad `engine`, `convention`, `tie_break` or `limits`, whichever of them are given."""
    for name, value in options.items():
        if name != "limits":
            require_option(name, value, get_args(_CHOICES[name]))
        elif not isinstance(value, Limits):
            raise InputError("bad_option", f"limits must be a Limits, found {describe(value)}")


def answer(
    engine: EngineName,
    limits: Limits,
    ask: Callable[[Engine], _T],
    question: Callable[[], str],
    tie_break: TieBreak = "first",
    progress: Progress | None = None,
) -> _T:
    """Return `ask(engine)` or, under "all", what the three engines agree on.

    Every operation passes through here, to have its options checked and its deadline set.
    `question` describes the call, for the message if the engines disagree.
    """
    require_options(engine=engine, tie_break=tie_break, limits=limits)
    if progress is not None and not callable(progress):
        raise InputError("bad_option", f"progress must be a function, found {describe(progress)}")

    def answer_of(name: str) -> _T:
        check_deadline()
        return ask(_start(name, limits, progress))

    with within(limits.deadline):
        if engine != "all":
            return answer_of(engine)
        answers = {name: answer_of(name) for name in ("reference", "z3", "fast")}
    if len(set(answers.values())) > 1:
        lines = [f"  {name}: {_show(result)}" for name, result in answers.items()]
        heading = f"the engines disagree on {question()}"
        raise DisagreementError("disagreement", "\n".join([heading, *lines]))
    return answers["reference"]


def _start(name: str, limits: Limits, progress: Progress | None) -> Engine:
    if name == "fast":
        from .fast import FastEngine

        return FastEngine(limits, progress)
    from .transcription import reference_engine, z3_engine

    return reference_engine(limits) if name == "reference" else z3_engine(limits)


def _show(result: object) -> str:
    if not isinstance(result, tuple):
        return str(result)
    if all(isinstance(part, Matrix) for part in result):
        return "".join(f"({part})" for part in result)
    return " and ".join(map(str, result))
