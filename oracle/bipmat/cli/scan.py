"""`bipmat scan`: measure and check the matrices of a LaTeX manuscript."""

import os
import sys
from argparse import ArgumentParser, Namespace

from bipmat import InputError
from bipmat.scanning.document import Options, scan_files
from bipmat.scanning.report import FileScan, report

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
    files = scan_files(
        [(name if has_names else "", inputs.document_of(name)) for name in args.files],
        Options(args.engine, args.convention, args.tie_break, options.limits_of(args)),
        args.follow,
    )
    if args.format == "json":
        _show_records(files)
    else:
        print(report(files))
    errors = [error for file in files for error in file.scan.errors]
    if any(isinstance(error, InputError) for error in errors):
        return 1
    if args.strict and any(file.scan.not_checked for file in files):
        return 1
    return 2 if errors else 0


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
