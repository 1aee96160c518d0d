"""Time one call in a process of its own, so that nothing is cached. Print the result as JSON.

    python -m benchmarks.probe OPERATION INPUT_FILE

OPERATION is one of `OPERATIONS`, or the path of a file with the program of the paper's Appendix A.
Only bipmat's public names are used, so that this can run on any release.
"""

import json
import runpy
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import bipmat

Timed = Callable[[], object]
"""The work to be timed. It returns something by which two answers can be compared."""


def _read(given: object) -> bipmat.Matrix:
    return bipmat.parse(given) if isinstance(given, str) else bipmat.Matrix.from_lists(given)


def _dimension(given: object, **options: str) -> Timed:
    def timed() -> object:
        d = bipmat.dimension(_read(given), **options)
        return d.row, d.column, d.entry

    return timed


def _factor(given: object) -> Timed:
    c = _read(given)
    return lambda: len(bipmat.factor_bipartition(c))


def _multiply(given: object) -> Timed:
    factors = bipmat.factor_bipartition(_read(given))
    return lambda: bipmat.multiply(factors).shape


def _ties(given: object) -> Timed:
    return partial(bipmat.is_tie_free, _read(given))


def _appendix_a(path: str, given: object) -> Timed:
    program = runpy.run_path(path)
    parts = program["rowDimension"], program["colDimension"], program["entDimension"]
    return lambda: [part(given) for part in parts]


OPERATIONS: dict[str, Callable[[object], Timed]] = {
    "dimension": _dimension,
    "factor": _factor,
    "multiply": _multiply,
    "ties": _ties,
    # The engines leave out π here, as Appendix A does, so that all four answers can be compared.
    **{
        engine: partial(_dimension, engine=engine, convention="printed")
        for engine in ("fast", "reference", "z3")
    },
}


def main(operation: str, path: str) -> None:
    given = json.loads(Path(path).read_text(encoding="utf-8"))
    if operation in OPERATIONS:
        # bipmat imports its parts when they are first needed. Small calls get that done.
        OPERATIONS[operation]("1|2/3|4")()
        bipmat.dimension(bipmat.parse("[(0/1)(0/0 0|0/0|0)]"))
        timed = OPERATIONS[operation](given)
    else:
        timed = _appendix_a(operation, given)
    began = time.process_time()
    answer = timed()
    print(json.dumps({"seconds": time.process_time() - began, "answer": answer}))


if __name__ == "__main__":
    main(*sys.argv[1:])
