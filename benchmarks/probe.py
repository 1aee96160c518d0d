"""One measurement, in a process of its own so that every cache is cold.

python -m benchmarks.probe CONTENDER INPUT OPERATION CONVENTION SECONDS PEER
"""

import cProfile
import importlib
import io
import json
import pstats
import resource
import runpy
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import cast

import bipmat
from bipmat.engines import EngineName
from bipmat_reference.values import Convention

_MODULES = {
    "fast": ["bipmat.engines.fast"],
    "reference": ["bipmat.engines.transcription"],
    "z3": ["bipmat.engines.transcription", "bipmat_solver.search"],
}
_MEMORY_LIMIT = 3 * 2**30


def _peak_megabytes() -> float:
    if sys.platform == "linux":
        # Unlike `ru_maxrss`, this does not start from the peak of the process that started us.
        status = Path("/proc/self/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _work(
    contender: str, text: str, operation: str, convention: Convention, peer: str
) -> Callable[[], object]:
    """What is timed, with all importing and reading done."""
    if contender == "json.loads":
        return lambda: json.loads(text)
    given = json.loads(text)
    if contender == "peer":
        program = runpy.run_path(peer)
        parts = program["rowDimension"], program["colDimension"], program["entDimension"]
        return lambda: tuple(part(given) for part in parts)
    engine = cast(EngineName, contender if contender in _MODULES else "fast")
    for module in _MODULES[engine]:
        importlib.import_module(module)
    if operation != "dimension":
        _other(operation, bipmat.parse("1|2/3|4"))()
        return _other(operation, bipmat.Matrix.from_lists(given))
    bipmat.Matrix.from_lists([[[[[]], [[]]]]])
    if isinstance(given, str) or "product" in text:
        bipmat.dimension(bipmat.parse("[(0/1)(0/0 0|0/0|0)]"))

    def measure() -> tuple[int, int, int]:
        c = bipmat.parse(given) if isinstance(given, str) else bipmat.Matrix.from_lists(given)
        d = bipmat.dimension(c, engine=engine, convention=convention)
        return d.row, d.column, d.entry

    return measure


def _other(operation: str, c: bipmat.Matrix) -> Callable[[], object]:
    if operation == "multiply":
        factors = bipmat.factor_bipartition(c)
        return lambda: bipmat.multiply(factors).shape
    calls = {
        "factor": lambda: len(bipmat.factor_bipartition(c)),
        "is_tie_free": lambda: bipmat.is_tie_free(c),
        "explain": lambda: len(str(bipmat.explain(c))),
    }
    return calls[operation]


def _profile(work: Callable[[], object]) -> str:
    profile, report = cProfile.Profile(), io.StringIO()
    with suppress(bipmat.LimitError):
        profile.runcall(work)
    pstats.Stats(profile, stream=report).strip_dirs().sort_stats("tottime").print_stats(8)
    text = report.getvalue()
    return text[text.index("   ncalls") :].rstrip()


def main(
    contender: str, path: str, operation: str, convention: str, seconds: str, peer: str
) -> dict[str, object]:
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_LIMIT, _MEMORY_LIMIT))
    idle = _peak_megabytes()
    work = _work(contender, Path(path).read_text(), operation, cast(Convention, convention), peer)
    if contender == "profile":
        return {"note": _profile(work)}
    # The signal ends the process, even inside z3.
    signal.setitimer(signal.ITIMER_PROF, float(seconds))
    # While that timer runs, Linux counts the process's CPU time in whole ticks, but not a thread's.
    began = time.thread_time()
    try:
        result = work()
    except bipmat.LimitError:
        return {"note": "refuses", "seconds": time.thread_time() - began}
    except (MemoryError, RecursionError) as error:
        return {"note": type(error).__name__}
    spent = time.thread_time() - began
    signal.setitimer(signal.ITIMER_PROF, 0)
    peak = _peak_megabytes()
    answer = None if contender == "json.loads" else result
    return {"seconds": spent, "peak": peak, "growth": peak - idle, "answer": answer}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
