"""`bipmat equalize`: print the equalization of a matrix."""

from argparse import ArgumentParser, Namespace

import bipmat
from bipmat.notation.equalizers import parse_equalizer

from . import inputs, options
from .output import show


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    parser.add_argument(
        "equalizer",
        nargs="?",
        metavar="EQUALIZER",
        help="a row or column equalizer, as `equalizers` writes it (default: the maximal one)",
    )
    options.add_engine(parser)
    options.add_tie_break(parser)
    options.add_format(parser)
    parser.epilog = (
        'example:\n  bipmat equalize "1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4" "{1} {}; {1} {}"'
    )


def run(args: Namespace) -> int:
    c, keywords = inputs.matrix_of(args), options.keywords_of(args)
    if args.equalizer is None:
        e = bipmat.maximal_equalizer(c, **keywords)
    else:
        e = parse_equalizer(inputs.source_of(args.equalizer))
    show(bipmat.equalization(c, e, **keywords), args.format)
    return 0
