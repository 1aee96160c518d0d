"""Speak the protocol on the standard streams, correctly or with the named fault."""

import argparse
import json
import sys

from . import FAULTS
from .correct import refusal
from .products import WithProducts


def _object(pairs):
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("a repeated key")
    return found


def _constant(name):
    raise ValueError(name)


def reply_to(line, implementation):
    try:
        request = json.loads(line.decode(), object_pairs_hook=_object, parse_constant=_constant)
    except (ValueError, RecursionError):
        request = None
    return (
        implementation.answer(request) if isinstance(request, dict) else refusal(None, "bad_json")
    )


def main():
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}", description=__doc__)
    parser.add_argument("name", nargs="?", choices=FAULTS, metavar="NAME", help=", ".join(FAULTS))
    implementation = FAULTS.get(parser.parse_args().name, WithProducts)()
    for line in sys.stdin.buffer:
        print(json.dumps(reply_to(line, implementation), separators=(",", ":")), flush=True)


if __name__ == "__main__":
    main()
