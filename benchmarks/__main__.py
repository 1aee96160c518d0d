"""Measure the engines, check that their answers agree, and print the tables."""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

from .plot import plot
from .report import report
from .runner import ROOT, Runner

_PAGE = ROOT / "docs" / "performance.md"
_BEGIN, _END = "<!-- measured -->", "<!-- end of measured -->"


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--peer", type=Path, help="a Python file with the paper's Appendix A")
    parser.add_argument("--baseline", type=Path, help="another checkout, to be no slower than")
    parser.add_argument(
        "--write", action="store_true", help="rewrite the tables and plot of docs/performance.md"
    )
    args = parser.parse_args()
    if args.peer and not args.peer.is_file():
        parser.error(f"the peer {args.peer} is not a file")
    if args.baseline and not (args.baseline / "oracle" / "bipmat").is_dir():
        parser.error(f"the baseline {args.baseline} is not a checkout of bipmat")
    with TemporaryDirectory() as folder:
        runner = Runner(
            Path(folder), *(path and path.resolve() for path in (args.peer, args.baseline))
        )
        tables = report(runner)
        print(tables, flush=True)
        if args.write:
            plot(runner, _PAGE.with_name("scaling.png"))
            before, rest = _PAGE.read_text(encoding="utf-8").split(_BEGIN)
            after = rest.split(_END)[1]
            _PAGE.write_text(f"{before}{_BEGIN}\n\n{tables}\n\n{_END}{after}", encoding="utf-8")


if __name__ == "__main__":
    main()
