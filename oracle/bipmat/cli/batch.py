"""`bipmat batch`: answer the protocol's requests from standard input."""

import sys
from argparse import ArgumentParser, Namespace

from bipmat.conformance.protocol.replies import replies

from . import options


def configure(parser: ArgumentParser) -> None:
    options.add_engine(parser)
    request = '{"id": 1, "op": "embedding_partition", "set": [1, 2, 3], "subset": [2]}'
    parser.epilog = f"example:\n  echo '{request}' | bipmat batch"


def run(args: Namespace) -> int:
    for reply in replies(sys.stdin.buffer, args.engine, options.limits_of(args)):
        print(reply, flush=True)
    return 0
