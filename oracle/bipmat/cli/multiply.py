"""`bipmat multiply`: print the matrix that some factors multiply to."""

from argparse import ArgumentParser, Namespace

import bipmat
from bipmat.parsing import parse_factors

from . import inputs, options
from .output import show


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        metavar="INPUT",
        help="a product, a list of matrices or one factor: inline, a file, or - for stdin",
    )
    options.add_engine(parser)
    options.add_tie_break(parser)
    options.add_format(parser)
    parser.epilog = 'example:\n  bipmat multiply "(0/0; 2/0)(1/0)"'


def run(args: Namespace) -> int:
    notices: list[str] = []
    factors = parse_factors(*map(inputs.source_of, args.inputs), notices=notices)
    inputs.show_notices(notices)
    show(bipmat.multiply(factors, **options.keywords_of(args)), args.format)
    return 0
