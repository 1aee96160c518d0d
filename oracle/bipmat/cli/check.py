"""`bipmat check`."""

import signal
import sys
from argparse import REMAINDER, ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain
from pathlib import Path
from typing import get_args

from bipmat import Convention, InputError, Limits
from bipmat.conformance.checker.reports import Report
from bipmat.conformance.checker.run import check
from bipmat.conformance.checker.selection import Selection, essentials_first
from bipmat.conformance.checker.subject import Subject
from bipmat.conformance.corpus.questions import fuzz
from bipmat.conformance.corpus.vectors import read_vectors, shipped_bytes, unconfirmed
from bipmat.conformance.generator import require_at_least


def configure(parser: ArgumentParser) -> None:
    parser.usage = "bipmat check [options] -- COMMAND [ARGUMENT ...]"
    add = parser.add_argument
    add("command", nargs=REMAINDER, help="starts an implementation that speaks the protocol")
    for flag, dest, verb in ("--run", "only", "ask only"), ("--skip", "skip", "leave out"):
        meaning = f"{verb} vectors whose id, op or a tag matches; may be repeated"
        add(flag, dest=dest, action="append", default=[], metavar="GLOB", help=meaning)
    add("--convention", choices=get_args(Convention), help="ask for dimensions under this one only")
    add("--generalized", action="store_true", help="also ask about products, and multiply")
    add("--vectors", type=Path, metavar="FILE", help="ask these instead of the corpus")
    for flag, kind, metavar, default, meaning in (
        ("--fuzz", int, "N", 0, "also ask about N generated matrices"),
        ("--seed", int, "S", 0, "which matrices those are"),
        ("--timeout", float, "SECONDS", 10, "the wait for each reply, start-up included"),
        ("--max-failures", int, "N", 20, "stop after so many; 0 for no limit"),
    ):
        add(
            flag,
            type=kind,
            metavar=metavar,
            default=default,
            help=f"{meaning} (default: {default})",
        )
    add("--format", choices=("text", "json", "junit"), default="text", help="(default: text)")
    parser.epilog = "example:\n  bipmat check --fuzz 100 -- python3 adapter.py"


def run(args: Namespace) -> int:
    command = args.command[1:] if args.command[:1] == ["--"] else args.command
    if not command:
        raise InputError("bad_option", "name the implementation: bipmat check -- COMMAND")
    require_at_least("--fuzz", args.fuzz, 0)
    require_at_least("--max-failures", args.max_failures, 0)
    timeout = Limits(timeout=args.timeout).timeout
    selection = Selection(args.only, args.skip, args.convention, args.generalized)
    stored = read_vectors(args.vectors.read_bytes() if args.vectors else shipped_bytes())
    generated = (
        unconfirmed(name, asked, ["fuzz"])
        for name, asked in fuzz(args.fuzz, args.seed, args.generalized)
    )
    vectors = chain(essentials_first(selection.of(stored)), selection.of(generated))
    with _unwinding_on_signals(), closing(Subject(command, timeout)) as subject:
        outcome = check(vectors, subject.ask, args.max_failures)
    report = Report(outcome, command, selection.left_out)
    text = {"text": report.text, "json": report.json, "junit": report.junit}[args.format]()
    print(text.encode(errors="backslashreplace").decode())
    return 0 if outcome.ok else 1


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """The subject is in a session of its own, so a signal that ends us would not reach it."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    before = {n: signal.signal(n, lambda number, _: sys.exit(128 + number)) for n in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
