"""Reading an INPUT argument, which is the input itself, the name of a file, or `-`."""

import os
import re
import sys
from argparse import ArgumentParser, Namespace

from bipmat import InputError, Matrix
from bipmat.notation.source import read_stream
from bipmat.parsing import parse_with_notices

# A path has letters or ends in an extension, and has no command of a fraction and no comment.
_LOOKS_LIKE_A_PATH = re.compile(
    r"(?!.*\\(?:[dtc]?frac|over|mid|vert|emptyset|varnothing)(?![A-Za-z])|.*#)"
    r"(?:(?=.*[A-Za-z])[\w~./\\: -]+|.*\.[a-z]{1,5})"
)
_LOOKS_LIKE_LATEX = re.compile(r"\$.*\$|\\[\[(]|\\[A-Za-z]+\s*\{", re.DOTALL)


def add_matrix(parser: ArgumentParser) -> None:
    parser.add_argument(
        "input", metavar="INPUT", help="a matrix in text, lists or LaTeX; a file; or - for stdin"
    )


def matrix_of(args: Namespace) -> Matrix:
    """Return the matrix of the INPUT, and say on stderr what else in it may be one."""
    matrix, notices = parse_with_notices(source_of(args.input))
    show_notices(notices)
    return matrix


def show_notices(notices: list[str]) -> None:
    for notice in dict.fromkeys(notices):
        print(f"bipmat: notice: {notice}", file=sys.stderr)


def source_of(argument: str) -> str | bytes:
    """Return the content of standard input or of the file, or else the argument itself."""
    if argument == "-" or os.path.exists(argument):
        return _content(argument)
    if _LOOKS_LIKE_A_PATH.fullmatch(argument):
        raise InputError("unreadable", f"there is no file {argument}, and that is not a matrix")
    return argument


def document_of(argument: str) -> str | bytes:
    """Return what `source_of` does, but take the argument itself only if it looks like LaTeX."""
    if argument == "-" or os.path.exists(argument):
        return _content(argument)
    if not _LOOKS_LIKE_LATEX.search(argument):
        raise InputError("unreadable", f"there is no file {argument}")
    return argument


def _content(name: str) -> bytes:
    if name == "-":
        return read_stream(sys.stdin.buffer)
    try:
        with open(name, "rb") as file:
            return read_stream(file)
    except OSError as error:
        raise InputError("unreadable", f"cannot read {name}: {error.strerror}") from None
