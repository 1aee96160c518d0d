"""`bipmat equalizers`: print each equalizer of a matrix as it is found."""

import sys
from argparse import ArgumentParser, Namespace
from typing import get_args

import bipmat
from bipmat.engines.listing import Enumerator

from . import inputs, options
from .output import show

_KINDS = {
    "both": bipmat.equalizers,
    "row": bipmat.row_equalizers,
    "column": bipmat.column_equalizers,
}


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    meaning = "both lists those that equalize rows and columns at once"
    options.add_choice(parser, "--kind", tuple(_KINDS), meaning)
    options.add_engine(parser, get_args(Enumerator))
    options.add_tie_break(parser)
    options.add_format(parser)
    parser.epilog = (
        "Each is written as soon as it is found; in text and JSON, one to a line.\n\n"
        'example:\n  bipmat equalizers "1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4" --kind row'
    )


def run(args: Namespace) -> int:
    c, limits = inputs.matrix_of(args), options.limits_of(args)
    for e in _KINDS[args.kind](c, engine=args.engine, tie_break=args.tie_break, limits=limits):
        show(e, args.format)
        sys.stdout.flush()
    return 0
