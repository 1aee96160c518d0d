"""The deadline, on a clock that counts the engine's own lines of code in place of seconds.

The engine may read its input a few times between two looks at the clock. It may not do work that
grows faster than that, such as visiting every entry of a factor, or making every cut.
"""

from functools import partial

import pytest

import bipmat
from benchmarks.workloads import exchanged, planted, singletons
from bipmat import LimitError, Limits, Matrix
from bipmat_reference.values import deadline

from .steps import Steps

LINES_PER_ITEM = 25
"""Lines of code that may run between two looks, for each biblock and each label of the input."""

INPUTS = {
    "many aligned cuts": singletons(2, 2, 60),
    "many unaligned cuts": exchanged(2, 1, 120, inputs=2),
    "a factor with many entries": planted(2, 2, cuts=2, labels=400, blocks=(8, 12)),
    "wide": planted(1, 200, cuts=1, labels=2),
}
OPERATIONS = {
    "dimension": bipmat.dimension,
    "equalizer": partial(bipmat.maximal_equalizer, tie_break="last"),
    "factorize": partial(bipmat.factorize, full=True),
    "ties": bipmat.is_tie_free,
}


class Clock(Steps):
    last_look = longest_wait = 0

    def __call__(self):
        self.longest_wait = max(self.longest_wait, self.count - self.last_look)
        self.last_look = self.count
        return self.count

    def stops(self, call, lines):
        """Return whether a deadline of so many lines stops the call."""
        try:
            with self:
                call(limits=Limits(deadline=lines))
        except LimitError as error:
            return error.code == "deadline_exceeded"
        finally:
            self()
        return False


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(deadline, "monotonic", Clock())
    return deadline.monotonic


def allowed_wait(c):
    return LINES_PER_ITEM * sum(len(b) + len(b.input_set) + len(b.output_set) for b in c.entries)


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("name", INPUTS)
def test_the_wait_between_two_looks_is_linear_in_the_input(clock, name, operation):
    c = Matrix.from_lists(INPUTS[name])
    clock.stops(partial(OPERATIONS[operation], c), 6 * allowed_wait(c))
    assert clock.longest_wait < allowed_wait(c)


@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_call_ends_soon_after_its_deadline(clock, operation):
    c = Matrix.from_lists(INPUTS["many unaligned cuts"])
    assert clock.stops(partial(OPERATIONS[operation], c), 5000)
    assert 5000 <= clock.count < 5000 + allowed_wait(c)


def test_multiplying_and_rotating_stop_part_of_the_way(clock):
    c = Matrix.from_lists(INPUTS["wide"])
    for call in (
        partial(bipmat.multiply, bipmat.factorize(c)),
        partial(bipmat.transpose_rotation, c),
    ):
        assert clock.stops(call, 500)
