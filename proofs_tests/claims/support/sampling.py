"""Run a hypothesis test until it has passed on enough distinct cases, and count the hard ones."""

from functools import wraps
from inspect import signature
from math import ceil
from unittest import mock
from zlib import crc32

from hypothesis import Phase, given, seed, settings
from hypothesis.errors import UnsatisfiedAssumption
from hypothesis.strategies import sampled_from

from .caching import cached_results
from .claim import WITNESS, Evidence
from .hard_cases import HARD
from .options import CONVENTIONS, MIRROR

CASES = 1000
CASES_WITH_Z3 = 200
LEAST_SHARE = 0.01
MOST_EXAMINED = 300
"""Telling the kinds of a case can cost as much as checking it, so only the first are examined."""

# From its tenth example on, hypothesis mostly varies the example before, and so explores less.
# Many short runs find a rare fault more often than one long run does.
EXAMPLES_PER_RUN = 9


def sample(run, strategy, holds, count=CASES, text="matrices", kinds=HARD):
    """Check `holds(case, options)` on `count` cases of the strategy, and return the evidence.

    The options are a convention and a tie-break, which hypothesis draws too.
    """

    @settings(
        max_examples=EXAMPLES_PER_RUN,
        phases=[Phase.generate, Phase.shrink] if run.shrink else [Phase.generate],
    )
    @given(strategy, sampled_from(CONVENTIONS), sampled_from(list(MIRROR)))
    def test(case, convention, tie_break):
        holds(case, {"convention": convention, "tie_break": tie_break})

    return run_until_enough(run, test, count, text, kinds)


def run_until_enough(run, test, count, text, kinds):
    """Run a `@given` test under new seeds until `count` cases have passed; twice as many if deep.

    A case is a distinct value of the test's first argument, and one that `assume` rejects is not
    counted. `kinds` maps the name of each hard kind of case to a predicate, and the sample fails
    if its first cases have too few of any.
    """
    wanted = ceil(count * (2 if run.deep else 1) / run.shards)
    counter = _CaseCounter(run, wanted, test.hypothesis.inner_test, kinds)
    with cached_results(), mock.patch.object(test.hypothesis, "inner_test", counter.counted_test):
        for attempt in range(2 * count):
            seed(f"{run.claim} {run.seed} {run.shard} {attempt}")(test)()
            if len(counter.cases) >= wanted:
                break
    cases = len(counter.cases)
    assert cases >= wanted, (
        f"the strategy gives only {cases} distinct cases, not {wanted}; "
        f"`assume` rejected {counter.rejected} examples"
    )
    examined = min(cases, MOST_EXAMINED)
    rare = [kind for kind, n in counter.by_kind.items() if n < LEAST_SHARE * examined]
    assert not rare, f"the sample has too few cases that are {' or '.join(rare)}: {counter.by_kind}"
    return Evidence(text, cases, counter.by_kind, examined)


class _CaseCounter:
    """Stands between hypothesis and the body of a test, to count the cases that pass."""

    def __init__(self, run, wanted, body, kinds):
        self.cases = set()
        self.rejected = 0
        self.by_kind = dict.fromkeys(kinds, 0)
        self.counted_test = wraps(body)(lambda **arguments: self._check(arguments))
        self._run, self._wanted, self._body, self._kinds = run, wanted, body, kinds
        self._names = list(signature(body).parameters)
        self._passed = set()
        self._is_shrinking = False

    def _check(self, arguments):
        case, *options = example = tuple(arguments[name] for name in self._names)
        if example in self._passed or not (self._is_shrinking or self._is_needed(case)):
            return
        try:
            self._body(**arguments)
        except UnsatisfiedAssumption:
            # Hypothesis is not told, or one of many short runs would fail its check on filtering.
            self.rejected += 1
            return
        except Exception as error:
            self._is_shrinking = True
            error.add_note(WITNESS + str(case) + (f"  ({', '.join(options)})" if options else ""))
            raise
        self._passed.add(example)
        if case not in self.cases and not self._is_shrinking:
            self.cases.add(case)
            if len(self.cases) <= MOST_EXAMINED:
                for kind, is_of_kind in self._kinds.items():
                    self.by_kind[kind] += bool(is_of_kind(case))

    def _is_needed(self, case):
        # Each case belongs to one shard, so that no two shards count it.
        is_mine = crc32(str(case).encode()) % self._run.shards == self._run.shard
        return is_mine and len(self.cases) < self._wanted
