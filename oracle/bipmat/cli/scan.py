"""`bipmat scan`: measure and check the matrices of a LaTeX manuscript."""

import os
import sys
from argparse import ArgumentParser, Namespace

from bipmat import Error, InputError, LimitError, Matrix, dimension
from bipmat.notation.tex.tokens import quoted
from bipmat.scanning.document import Options, scan_files
from bipmat.scanning.report import FileScan, abbreviated, report
from bipmat_reference.values.deadline import check_deadline

from . import inputs, options
from .output import show_json


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="a LaTeX document, its text, or - for stdin; several files are read in order",
    )
    parser.add_argument(
        "--follow",
        action="store_true",
        help="also read what \\input and its like name, inside the folder of FILE",
    )
    parser.add_argument(
        "--strict", action="store_true", help="exit with status 1 if anything is not checked"
    )
    parser.add_argument(
        "--passed-over",
        action="store_true",
        help="also show each formula that was passed over, and measure what is valid in it",
    )
    options.add_engine(parser)
    options.add_convention(parser)
    options.add_tie_break(parser)
    meaning = "json is an array of the matrices and the errors"
    options.add_choice(parser, "--format", ("text", "json"), meaning)
    parser.epilog = (
        "The status is 1 if a matrix is invalid or an equation is false.\n\n"
        "examples:\n  bipmat scan '$\\frac{1|2}{3|0}$, but not $\\frac12$'\n"
        "  bipmat scan manuscript.tex --follow --format json"
    )


def run(args: Namespace) -> int:
    has_names = args.follow or len(args.files) > 1
    if args.follow and "-" in args.files:
        raise InputError("bad_option", "--follow needs a file, since standard input has no folder")
    for name in args.files:
        if has_names and name != "-" and not os.path.exists(name):
            raise InputError("unreadable", f"there is no file {name[:200]}")
    chosen = Options(args.engine, args.convention, args.tie_break, options.limits_of(args))
    sources = [(name if has_names else "", inputs.document_of(name)) for name in args.files]
    files = scan_files(sources, chosen, args.follow)
    if args.format == "json":
        _show_records(files)
    else:
        print(report(files))
    if args.passed_over:
        _show_passed_over(files, args)
    errors = [error for file in files for error in file.scan.errors]
    if any(isinstance(error, InputError) for error in errors):
        return 1
    if args.strict and any(file.scan.not_checked for file in files):
        return 1
    return 2 if errors else 0


def _show_passed_over(files: list[FileScan], args: Namespace) -> None:
    """Print what was passed over, in reading order. Beside JSON it goes to stderr."""
    items = [(file, *item) for file in files for item in file.passed_over]
    for file, line, passage, candidates in sorted(items, key=lambda i: (*i[0].position, i[1])):
        what = quoted(passage.tokens).strip() or "a listing"
        text = f"line {line}: passed over, wholly or in part: {what}"
        text += "".join(f"\n  {_as_a_matrix(candidate.value, args)}" for candidate in candidates)
        print(file.label(line, text), file=sys.stderr if args.format == "json" else sys.stdout)


def _as_a_matrix(value: Matrix | Error, args: Namespace) -> str:
    """Return what would have been said of something that was passed over."""
    if isinstance(value, Error):
        return f"it is no bipartition matrix: {value.reason}"
    try:
        result = dimension(value, convention=args.convention, **options.keywords_of(args))
    except LimitError as error:
        check_deadline()
        return f"{abbreviated(value)} is not measured: {error.reason}"
    return f"as a bipartition matrix, {abbreviated(value)} has dimension {result}"


def _show_records(files: list[FileScan]) -> None:
    """Print the findings as JSON. What was not checked has no record, and goes to stderr."""
    records = [
        ((*file.position, f.line), f.to_dict() | ({"file": file.name} if file.name else {}))
        for file in files
        for f in file.scan.findings
    ]
    show_json([record for _, record in sorted(records, key=lambda pair: pair[0])])
    for file in files:
        for item in file.scan.not_checked:
            print(file.label(item.line, item), file=sys.stderr)
