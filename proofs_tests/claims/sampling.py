"""Evidence from samples: many cases from a seeded generator, then a search by hypothesis."""

from contextlib import suppress
from random import Random

import hypothesis
from hypothesis import Phase, strategies
from hypothesis.database import InMemoryExampleDatabase, choices_to_bytes
from hypothesis.errors import NoSuchExample

from .invariants import OPTIONS
from .kinds import PLAIN
from .model import Evidence
from .remembering import remembering

CASES = 1000
CASES_WITH_Z3 = 200
LEAST_SHARE = 0.01


def sample(run, make, holds, count=CASES, text="matrices", kinds=PLAIN):
    """Check `holds(case, options)` on `count` distinct cases, or twice as many when deep.

    `make(draw)` builds a hashable case from `draw(low, high)`. Each case comes with one of OPTIONS.
    Shards share the cases out. The cases of hypothesis's own search are not counted.
    """
    count *= 2 if run.deep else 1
    found = dict.fromkeys(kinds, 0)
    random = Random(f"{run.claim} {run.seed}")
    mine = list(_distinct(random, make, count).items())[run.shard :: run.shards]
    with remembering():
        for case, (options, draws) in mine:
            try:
                holds(case, options)
            except Exception as error:
                smaller, chosen = _search(make, holds, replay=draws) or (case, options)
                error.add_note(f"The case: {case} under {options}")
                error.add_note(f"Shrunk: {smaller} under {chosen}")
                raise
            for kind, is_of_kind in kinds.items():
                found[kind] += bool(is_of_kind(case))
        if run.shard == 0 and (failing := _search(make, holds, run.seed, count // 50)):
            holds(*failing)
            raise AssertionError(f"{failing} failed once, and passed when tried again")
    missing = [kind for kind, n in found.items() if n < LEAST_SHARE * len(mine)]
    assert not missing, f"the sample has too few cases that are {' or '.join(missing)}: {found}"
    return Evidence(text, len(mine), found)


def _case(make, draw):
    return make(draw), OPTIONS[draw(0, len(OPTIONS) - 1)]


def _distinct(random, make, count):
    cases, draws = {}, []

    def draw(low, high):
        if low == high:
            return low
        draws.append(random.randint(low, high))
        return draws[-1]

    for _ in range(20 * count):
        draws = []
        case, options = _case(make, draw)
        cases.setdefault(case, (options, draws))
        if len(cases) == count:
            return cases
    raise AssertionError(f"the generator gives only {len(cases)} distinct cases, not {count}")


def _search(make, holds, seed=0, examples=1, replay=None):
    """A shrunk failing case that hypothesis finds by itself, or from the draws to `replay`."""

    @strategies.composite
    def cases(data):
        return _case(make, lambda a, b: a if a == b else data(strategies.integers(a, b)))

    def fails(case):
        with suppress(Exception):
            holds(*case)
            return False
        return True

    # Hypothesis takes what is under the key itself to be shrunk already.
    database = InMemoryExampleDatabase()
    database.save(b"case.secondary", choices_to_bytes(replay or []))
    settings = hypothesis.settings(
        max_examples=max(1, examples),
        database=database,
        derandomize=False,
        phases=[Phase.generate if replay is None else Phase.reuse, Phase.shrink],
    )
    with suppress(NoSuchExample):
        options = {"random": Random(seed)} if replay is None else {"database_key": b"case"}
        return hypothesis.find(cases(), fails, settings=settings, **options)
    return None
