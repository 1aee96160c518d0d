"""`bipmat scan`."""

from argparse import ArgumentParser, Namespace

from bipmat import InputError
from bipmat.scanning import scan

from . import inputs, options
from .output import show_json


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a LaTeX document, its text, or - for stdin")
    options.add_engine(parser)
    options.add_convention(parser)
    options.add_tie_break(parser)
    parser.add_argument(
        "--format",
        choices=("text", "json"),
        default="text",
        help="json is an array of the matrices and the errors (default: %(default)s)",
    )
    parser.epilog = (
        "The status is 1 if a matrix is invalid or an equation is false.\n\n"
        "examples:\n  bipmat scan '$\\frac{1|2}{3|0}$, but not $\\frac12$'\n"
        "  bipmat scan manuscript.tex --format json"
    )


def run(args: Namespace) -> int:
    found = scan(
        inputs.document_of(args.file),
        engine=args.engine,
        convention=args.convention,
        tie_break=args.tie_break,
        limits=options.limits_of(args),
    )
    if args.format == "json":
        show_json([finding.to_dict() for finding in found.findings])
    else:
        print(found)
    if any(isinstance(error, InputError) for error in found.errors):
        return 1
    return 2 if found.errors else 0
