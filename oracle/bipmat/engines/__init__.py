"""Choosing an engine. Each is loaded only when asked for, so that start-up stays quick."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Literal, TypeAlias, cast, get_args

from bipmat_reference.values import (
    Convention,
    DisagreementError,
    InputError,
    Limits,
    Matrix,
    TieBreak,
)
from bipmat_reference.values.deadline import check_deadline, checking_deadline, within
from bipmat_reference.values.support.arguments import describe

from .base import Engine, Progress

__all__ = ["EngineName", "Progress", "require_option", "require_options", "running"]

EngineName: TypeAlias = Literal["fast", "reference", "z3", "all"]

_CHOICES = {"engine": EngineName, "convention": Convention, "tie_break": TieBreak}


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


@contextmanager
def running(
    engine: EngineName,
    limits: Limits,
    tie_break: TieBreak = "first",
    progress: Progress | None = None,
) -> Iterator[Engine]:
    """Yield the engine for one call, with the call's options checked and its deadline set.

    Every operation passes through here, and none leaves with a result after its deadline.
    """
    require_options(engine=engine, tie_break=tie_break, limits=limits)
    if progress is not None and not callable(progress):
        raise InputError("bad_option", f"progress must be a function, found {describe(progress)}")
    with within(limits.deadline):
        check_deadline()
        if engine == "all":
            names = "reference", "z3", "fast"
            yield cast(Engine, _AllEngines({x: _start(x, limits, progress) for x in names}))
        else:
            yield _start(engine, limits, progress)
        check_deadline()


def _start(name: str, limits: Limits, progress: Progress | None) -> Engine:
    if name == "fast":
        from .fast import FastEngine

        return FastEngine(limits, progress)
    from .transcription import reference_engine, z3_engine

    return reference_engine(limits) if name == "reference" else z3_engine(limits)


class _AllEngines:
    """An `Engine` whose every method asks the given engines, and returns what they agree on."""

    def __init__(self, engines: dict[str, Engine]) -> None:
        self._engines = engines

    def __getattr__(self, method: str) -> Callable[..., object]:
        return partial(self._agreed_answer, method)

    def _agreed_answer(self, method: str, *arguments: object) -> object:
        answers = {}
        for name, engine in self._engines.items():
            check_deadline()
            answers[name] = getattr(engine, method)(*arguments)
        if any(answers[name] != answers["reference"] for name in checking_deadline(["z3", "fast"])):
            heading = f"the engines disagree on {method}({', '.join(map(_show, arguments))})"
            lines = [f"  {name}: {_show(answer)}" for name, answer in answers.items()]
            raise DisagreementError("disagreement", "\n".join([heading, *lines]))
        return answers["reference"]


def _show(value: object) -> str:
    """Return the text of a value. Several factors are written as their product."""
    if not isinstance(value, tuple | list) or all(isinstance(part, int) for part in value):
        return str(value)
    if all(isinstance(part, Matrix) for part in value):
        return "".join(f"({part})" for part in value)
    return " and ".join(map(str, value))
