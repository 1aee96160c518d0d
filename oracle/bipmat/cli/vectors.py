"""`bipmat vectors`: write the corpus of test vectors, or a JSON Schema."""

import json
import sys
from argparse import ArgumentParser, Namespace

from bipmat.conformance.corpus.rebuild import rebuilt_corpus
from bipmat.conformance.corpus.vectors import shipped_bytes
from bipmat.conformance.protocol.schemas import SCHEMAS


def configure(parser: ArgumentParser) -> None:
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--rebuild",
        action="store_true",
        help="have the engines answer and confirm every vector again; the bytes are the same",
    )
    instead.add_argument("--schema", choices=SCHEMAS, help="write this JSON Schema instead")
    parser.epilog = "example:\n  bipmat vectors > vectors.jsonl"


def run(args: Namespace) -> int:
    if args.schema:
        data = (json.dumps(SCHEMAS[args.schema](), indent=2) + "\n").encode()
    elif args.rebuild:
        data = "".join(vector.to_line() + "\n" for vector in rebuilt_corpus()).encode()
    else:
        data = shipped_bytes()
    sys.stdout.buffer.writelines(data.splitlines(keepends=True))
    return 0
