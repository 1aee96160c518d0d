"""`bipmat equalizer`: print the maximal equalizer of a matrix."""

from argparse import ArgumentParser, Namespace

import bipmat

from . import inputs, options
from .output import show


def configure(parser: ArgumentParser) -> None:
    inputs.add_matrix(parser)
    options.add_engine(parser)
    options.add_tie_break(parser)
    options.add_format(parser, "smtlib")
    parser.epilog = 'example:\n  bipmat equalizer "0|1/1|0; 0|2|3/1|0|0" --tie-break last'


def run(args: Namespace) -> int:
    c = inputs.matrix_of(args)
    if args.format == "smtlib":
        print(bipmat.to_smtlib(c, tie_break=args.tie_break))
    else:
        show(bipmat.maximal_equalizer(c, **options.keywords_of(args)), args.format)
    return 0
