"""`bipmat rotate`: print the transpose-rotation of a matrix."""

from argparse import ArgumentParser, Namespace

import bipmat

from . import inputs, options
from .output import show


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    options.add_engine(parser)
    options.add_format(parser)
    parser.epilog = 'example:\n  bipmat rotate "1|2/3|0 12/4"'


def run(args: Namespace) -> int:
    c = inputs.matrix_of(args)
    rotated = bipmat.transpose_rotation(c, engine=args.engine, limits=options.limits_of(args))
    show(rotated, args.format)
    return 0
