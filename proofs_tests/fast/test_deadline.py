"""The deadline, on a clock that counts the engine's own lines of code in place of seconds."""

import traceback
from functools import partial

import pytest

import bipmat
from benchmarks.workloads import exchanged, planted, singletons
from bipmat import LimitError, Limits, Matrix
from bipmat.fast import pacing
from bipmat_reference import deadline

from .steps import Steps

SIZE = 600
LONGEST_WAIT = SIZE
"""In lines, so that any loop over the size of an input shows, unless it looks at the clock."""

INPUTS = {
    "one entry": lambda: singletons(1, 1, SIZE),
    "exchanged outputs": lambda: exchanged(1, 2, SIZE, outputs=2),
    "staggered": lambda: exchanged(2, 1, SIZE, inputs=SIZE, null_row=True),
    "crowded blocks": lambda: planted(2, 2, cuts=1, labels=SIZE, blocks=(1, 1)),
    "wide": lambda: planted(1, SIZE, cuts=1, labels=2),
    "tall": lambda: planted(SIZE, 1, cuts=1, labels=2),
}
OPERATIONS = {
    "dimension": bipmat.dimension,
    "equalizer": lambda c, **limits: bipmat.maximal_equalizer(c, tie_break="last", **limits),
    "factorize": lambda c, **limits: bipmat.factorize(c, full=True, **limits),
    "ties": bipmat.is_tie_free,
}


class Clock(Steps):
    seen = longest_wait = 0
    where = None

    def __call__(self):
        if self.count - self.seen > self.longest_wait:
            self.longest_wait = self.count - self.seen
            self.where = traceback.extract_stack(limit=4)
        self.seen = self.count
        return self.count

    def run(self, call, lines):
        """Whether the call is stopped by a deadline of so many lines."""
        try:
            with self:
                call(limits=Limits(deadline=lines, max_entries=20 * SIZE))
        except LimitError as error:
            return error.code == "deadline_exceeded"
        finally:
            self()
        return False


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(pacing, "STRIDE", 8)
    monkeypatch.setattr(deadline, "monotonic", Clock())
    return deadline.monotonic


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("name", INPUTS)
def test_no_long_loop_goes_without_a_look_at_the_clock(clock, name, operation):
    c = Matrix.from_lists(INPUTS[name]())
    clock.run(lambda limits: OPERATIONS[operation](c, limits=limits), 400_000)
    assert clock.longest_wait < LONGEST_WAIT, clock.where


def test_nor_in_the_other_operations(clock):
    b = bipmat.Bipartition([range(1, SIZE), [], [SIZE]], [[], [], [1, 2]])
    factors, wide = bipmat.factor_bipartition(b), Matrix.from_lists(INPUTS["wide"]())
    for operation, *arguments in [
        (bipmat.multiply, factors),
        (bipmat.multiply, bipmat.factorize(wide)),
        (bipmat.recover_bipartition, factors),
        (bipmat.factor_bipartition, b),
        (bipmat.transpose_rotation, wide),
        (bipmat.embedding_partition, range(1, 2 * SIZE), range(1, 2 * SIZE, 2)),
    ]:
        assert not clock.run(partial(operation, *arguments), 10**9)
        assert clock.longest_wait < LONGEST_WAIT, clock.where


@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_call_ends_soon_after_its_deadline(clock, operation):
    c = Matrix.from_lists(INPUTS["exchanged outputs"]())
    assert clock.run(lambda limits: OPERATIONS[operation](c, limits=limits), 20_000)
    assert 20_000 <= clock.count < 20_000 + LONGEST_WAIT
