"""`bipmat factor`: print the factors of a matrix."""

from argparse import ArgumentParser, Namespace

import bipmat
from bipmat_reference.values import product_of

from . import inputs, options
from .output import show, show_json


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    parser.add_argument("--full", action="store_true", help="go on until no factor is decomposable")
    options.add_engine(parser)
    options.add_tie_break(parser)
    options.add_format(parser)
    parser.epilog = 'example:\n  bipmat factor "0|34|5/1|0|2"'


def run(args: Namespace) -> int:
    factors = bipmat.factorize(inputs.matrix_of(args), full=args.full, **options.keywords_of(args))
    if args.format == "json":
        show_json([factor.to_lists() for factor in factors])
    else:
        show(product_of(factors), args.format)
    return 0
