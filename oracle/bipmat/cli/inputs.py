"""What an INPUT argument stands for."""

import os
import re
import sys
from argparse import ArgumentParser, Namespace

from bipmat import InputError, Matrix, parse

_LOOKS_LIKE_A_PATH = re.compile(
    r"(?!.*\\[dtc]?frac|.*#)(?:(?=.*[A-Za-z])[\w~./\\: -]+|.*\.[a-z]{1,5})"
)


def add_matrix(parser: ArgumentParser) -> None:
    parser.add_argument(
        "input", metavar="INPUT", help="a matrix in text, lists or LaTeX; a file; or - for stdin"
    )


def matrix_of(args: Namespace) -> Matrix:
    return parse(source_of(args.input))


def source_of(argument: str) -> str | bytes:
    """What an input stands for: standard input, a file's content, or itself."""
    if argument == "-":
        return sys.stdin.buffer.read() if sys.stdin else b""
    if os.path.exists(argument):
        try:
            with open(argument, "rb") as file:
                return file.read()
        except OSError as error:
            raise InputError("unreadable", f"cannot read {argument}: {error.strerror}") from None
    if _LOOKS_LIKE_A_PATH.fullmatch(argument):
        raise InputError("unreadable", f"there is no file {argument}, and that is not a matrix")
    return argument
