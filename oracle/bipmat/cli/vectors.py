"""`bipmat vectors`."""

import sys
from argparse import ArgumentParser, Namespace
from importlib.resources import files

from bipmat.conformance.corpus.contents import contents
from bipmat.conformance.corpus.vectors import shipped_bytes


def configure(parser: ArgumentParser) -> None:
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--rebuild",
        action="store_true",
        help="have the engines answer and confirm every vector again; the bytes are the same",
    )
    instead.add_argument(
        "--schema",
        choices=("request", "reply", "vector"),
        help="write this JSON Schema instead",
    )
    parser.epilog = "example:\n  bipmat vectors > vectors.jsonl"


def run(args: Namespace) -> int:
    if args.schema:
        data = (files("bipmat.conformance.protocol") / f"{args.schema}.schema.json").read_bytes()
    elif args.rebuild:
        data = "".join(recipe.vector().to_line() + "\n" for recipe in contents()).encode()
    else:
        data = shipped_bytes()
    sys.stdout.buffer.writelines(data.splitlines(keepends=True))
    return 0
