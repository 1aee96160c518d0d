"""`bipmat embed`: print the embedding partition of a subset."""

from argparse import ArgumentParser, Namespace

import bipmat
from bipmat.parsing import parse_sets

from . import options
from .output import show


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("set", metavar="SET", help="such as 12345, {9,10,11} or [1, 2, 3]")
    parser.add_argument("subset", metavar="SUBSET", help="written likewise; 0 is the empty set")
    options.add_engine(parser)
    options.add_format(parser)
    parser.epilog = "example:\n  bipmat embed 123456789 3589"


def run(args: Namespace) -> int:
    superset, subset = parse_sets(args.set, args.subset)
    limits = options.limits_of(args)
    partition = bipmat.embedding_partition(superset, subset, engine=args.engine, limits=limits)
    show(partition, args.format)
    return 0
