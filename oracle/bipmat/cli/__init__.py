"""The `bipmat` command.

Each subcommand is the module of its name, which is imported only when it is asked for. It has
`configure(parser)`, which adds its arguments, and `run(args)`, which returns the exit status.
"""

import io
import os
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from bipmat import DisagreementError, Error, Limits
from bipmat_reference.values.deadline import within

_COMMANDS = {
    "dimension": "compute the row, column and entry dimensions of a matrix",
    "equalizer": "find the maximal equalizer of a matrix",
    "equalizers": "list the equalizers, row equalizers or column equalizers of a matrix",
    "equalize": "show the equalization of a matrix",
    "factor": "factor a matrix",
    "multiply": "multiply factors back into a matrix",
    "rotate": "compute the transpose-rotation of a matrix",
    "embed": "compute the embedding partition of a subset",
    "explain": "show how a dimension comes about",
    "scan": "measure and check every matrix in a LaTeX document",
    "faces": "list or draw the faces of a bipermutahedron or biassociahedron",
    "relation": "print the A∞ relation with so many inputs and outputs",
    "serve": "serve a page on which to try all this in a browser",
    "batch": "answer protocol requests from standard input",
    "check": "test another implementation against bipmat",
    "vectors": "write the test vectors",
}

_SERVERS = ("batch", "serve")
"""These apply `--deadline` to each request. For any other command it bounds the whole run."""


class _OneLineErrorParser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see `{self.prog} --help`)\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Return 0 if done, 1 on a disagreement, and 2 on bad input or a limit."""
    if sys.stdin is None:  # a stream is None if it was closed when Python started
        sys.stdin = io.TextIOWrapper(io.BytesIO())
    if sys.stderr is None:
        sys.stderr = io.StringIO()  # `print` would send what is meant for it to standard output
    if sys.stdout is None:
        print("bipmat: standard output is closed, so no result can be written", file=sys.stderr)
        return 2
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Input may hold bytes that are not UTF-8, and a result that quotes them must still print.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = _parse_arguments(sys.argv[1:] if argv is None else argv)
        with within(None if args.is_a_server else Limits(deadline=args.deadline).deadline):
            status: int = args.run(args)
        sys.stdout.flush()
    except Error as error:
        print(f"bipmat: {error}", file=sys.stderr)
        return 1 if isinstance(error, DisagreementError) else 2
    except BrokenPipeError:
        # The reader has gone; without this, Python complains once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (OSError, MemoryError) as error:
        print(f"bipmat: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _parse_arguments(argv: Sequence[str]) -> Namespace:
    parser = _OneLineErrorParser(
        prog="bipmat",
        description="Dimensions and factors of bipartition matrices, after Freeman and Umble.",
        epilog='example:\n  bipmat dimension "1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4"',
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    parser.set_defaults(run=lambda args: _show_version() if args.version else _show_help(parser))
    parser.set_defaults(deadline=None, is_a_server=False)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name in argv[:1]:
            module = import_module(f"{__name__}.{name}")
            module.configure(command)
            command.set_defaults(run=module.run, is_a_server=name in _SERVERS)
    return parser.parse_args(argv)


def _show_version() -> int:
    from importlib.metadata import version

    print("bipmat", version("bipmat"))
    return 0


def _show_help(parser: ArgumentParser) -> int:
    parser.print_help(sys.stderr)
    return 2
