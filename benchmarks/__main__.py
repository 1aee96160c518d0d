"""Print the tables of docs/performance.md, or compare the times with those of another checkout."""

from argparse import ArgumentParser
from pathlib import Path

from .report import comparison, tables
from .runner import ROOT, Runner

_PAGE = ROOT / "docs" / "performance.md"
_BEGIN, _END = "<!--measured-->", "<!--/measured-->"


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--peer", type=Path, help="a Python file with the paper's Appendix A")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--write", action="store_true", help="also put the tables in the page")
    mode.add_argument("--baseline", type=Path, help="compare with this checkout, which has a .venv")
    args = parser.parse_args()
    if args.peer and not args.peer.is_file():
        parser.error(f"the peer {args.peer} is not a file")
    if args.baseline:
        python = args.baseline.resolve() / ".venv" / "bin" / "python"
        if not python.exists():
            parser.error(f"the baseline has no {python}; run `make run` there to create it")
        print(comparison(Runner(), str(python)))
        return
    measured = tables(Runner(), args.peer and args.peer.resolve())
    print(measured)
    if args.write:
        before, rest = _PAGE.read_text(encoding="utf-8").split(_BEGIN)
        after = rest.split(_END)[1]
        _PAGE.write_text(f"{before}{_BEGIN}\n\n{measured}\n\n{_END}{after}", encoding="utf-8")


if __name__ == "__main__":
    main()
