"""The options that several commands share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import TypedDict, get_args

from bipmat import Convention, EngineName, Limits, TieBreak


def add_choice(parser: ArgumentParser, flag: str, choices: Sequence[str], meaning: str) -> None:
    """Add an option whose default is the first of its choices."""
    text = f"{meaning} (default: %(default)s)"
    parser.add_argument(flag, choices=choices, default=choices[0], help=text)


def add_engine(parser: ArgumentParser, engines: tuple[str, ...] = get_args(EngineName)) -> None:
    """Add `--engine`, with the first of these engines as its default, and the limits."""
    meaning = "all runs the three and compares them" if "all" in engines else "which one searches"
    add_choice(parser, "--engine", engines, meaning)
    limits = parser.add_argument_group("limits")
    for flag, kind, metavar, default, meaning in (
        ("--budget", int, "N", Limits.budget, "divider sets the reference may try on a matrix"),
        ("--timeout", float, "SECONDS", Limits.timeout, "time z3 may spend on a matrix"),
        ("--max-entries", int, "N", Limits.max_entries, "entries the factors may have in all"),
    ):
        text = f"{meaning} (default: %(default)s)"
        limits.add_argument(flag, type=kind, metavar=metavar, default=default, help=text)
    meaning = "time the whole call may take, on any engine (default: no limit)"
    limits.add_argument("--deadline", type=float, metavar="SECONDS", help=meaning)


def add_convention(parser: ArgumentParser) -> None:
    meaning = "printed leaves out the π step, as the paper's numbers do"
    add_choice(parser, "--convention", get_args(Convention), meaning)


def add_tie_break(parser: ArgumentParser) -> None:
    meaning = "which of several largest equalizers is maximal; the paper takes the first"
    add_choice(parser, "--tie-break", get_args(TieBreak), meaning)


def add_format(parser: ArgumentParser, *extra: str) -> None:
    add_choice(parser, "--format", ("text", "json", "latex", *extra), "how to write the result")


def limits_of(args: Namespace) -> Limits:
    return Limits(
        budget=args.budget,
        timeout=args.timeout,
        max_entries=args.max_entries,
        deadline=args.deadline,
    )


class Keywords(TypedDict):
    """The keyword arguments that most functions of the library take."""

    engine: EngineName
    tie_break: TieBreak
    limits: Limits


def keywords_of(args: Namespace) -> Keywords:
    return {"engine": args.engine, "tie_break": args.tie_break, "limits": limits_of(args)}
