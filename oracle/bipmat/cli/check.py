"""`bipmat check`: its options, and the wiring of the parts in `conformance.checker`."""

import signal
from argparse import REMAINDER, ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import get_args

from bipmat import Convention, InputError, Limits
from bipmat.conformance.checker.checking import Checker
from bipmat.conformance.checker.interrupts import Interrupts
from bipmat.conformance.checker.program import Program
from bipmat.conformance.checker.progress import StatusLine
from bipmat.conformance.checker.reports import Report
from bipmat.conformance.checker.selection import Selection, essentials_first
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.corpus.vectors import Vector, read_vectors, shipped_bytes, unconfirmed
from bipmat.conformance.generator import require_at_least

_ROUNDS_FOR_DIAGNOSIS = 100
"""A suspected misreading is tested on the stored vectors and on this many rounds of `--fuzz`."""


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments to the parser."""
    parser.usage = "bipmat check [options] -- COMMAND [ARGUMENT ...]"
    add = parser.add_argument
    add("command", nargs=REMAINDER, help="starts an implementation that speaks the protocol")
    for flag, dest, verb in (
        ("--run", "only", "ask only"),
        ("--skip", "skip", "leave out"),
        ("--require", "require", "count a skip as a failure on"),
    ):
        meaning = f"{verb} vectors whose id, op or a tag matches; may be repeated"
        add(flag, dest=dest, action="append", default=[], metavar="GLOB", help=meaning)
    add("--convention", choices=get_args(Convention), help="ask for dimensions under this one only")
    add("--generalized", action="store_true", help="also ask about products, and multiply")
    add("--huge-labels", action="store_true", help="also ask about labels too large for a double")
    add("--vectors", type=Path, metavar="FILE", help="ask these (gzipped or not), not the corpus")
    for flag, kind, metavar, default, meaning in (
        ("--fuzz", int, "N", 0, "also ask N rounds of generated questions"),
        ("--seed", int, "S", 0, "which questions those are"),
        ("--timeout", float, "SECONDS", 10, "the wait for each reply, start-up included"),
        ("--max-failures", int, "N", 20, "stop after so many; 0 for no limit"),
    ):
        meaning += f" (default: {default})"
        add(flag, type=kind, metavar=metavar, default=default, help=meaning)
    add("--format", choices=("text", "json", "junit"), default="text", help="(default: text)")
    parser.epilog = "example:\n  bipmat check --fuzz 100 -- python3 adapter.py"


def run(args: Namespace) -> int:
    """Check the command, print the report, and return the exit status."""
    command = args.command[1:] if args.command[:1] == ["--"] else args.command
    if not command:
        raise InputError("bad_option", "name the implementation: bipmat check -- COMMAND")
    require_at_least("--fuzz", args.fuzz, 0)
    require_at_least("--max-failures", args.max_failures, 0)
    timeout = Limits(timeout=args.timeout).timeout
    selection = Selection(
        args.only, args.skip, args.require, args.convention, args.generalized, args.huge_labels
    )
    stored = essentials_first(selection.of(read_vectors(_vector_file(args.vectors))))
    progress = StatusLine(len(stored), fuzzing=args.fuzz > 0)
    interrupts = Interrupts()

    def generate(rounds: int) -> Iterator[Vector]:
        for case in fuzz(rounds, args.seed, args.generalized):
            interrupts.raise_pending()
            yield unconfirmed(*case)

    def on_wait(seconds: float) -> None:
        interrupts.raise_pending()
        progress.show_status(seconds)

    generated = selection.of(generate(args.fuzz))
    evidence = chain(stored, generate(min(args.fuzz, _ROUNDS_FOR_DIAGNOSIS)))
    program = Program(command, timeout, on_wait)
    checker = Checker(
        program.ask, args.max_failures, program, selection.requires, progress.show_failure
    )
    results = checker.results
    try:
        with interrupts.noting(), closing(progress), closing(program):
            checker.check(progress.track(chain(stored, generated)))
            checker.diagnose(filter(selection.includes, evidence))
        status = 0 if results.ok else 1
    except KeyboardInterrupt as interruption:
        status = 128 + (interruption.args[0] if interruption.args else signal.SIGINT)
        results.interrupted = True
    # A pattern may be meant for generated questions that the run never reached.
    cut_short = args.fuzz and (results.stopped_early or results.interrupted)
    warnings = [] if cut_short else selection.warnings()
    for warning in warnings:
        progress.warn(warning)
    report = Report(results, command, selection.left_out, warnings)
    text = {"text": report.text, "json": report.json, "junit": report.junit}[args.format]()
    # A program's output may hold lone surrogates, which cannot be printed as they are.
    print(text.encode(errors="backslashreplace").decode())
    return status


def _vector_file(path: Path | None) -> bytes:
    """Return the contents of the file, or of the shipped corpus if there is no path."""
    try:
        return path.read_bytes() if path else shipped_bytes()
    except OSError as error:
        raise InputError("unreadable", f"cannot read {path}: {error.strerror}") from None
