"""Every operation heeds the deadline. The clock is a counter, so nothing here is timed."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

import bipmat
from bipmat import Limits, parse
from bipmat.api import equalizers
from bipmat.examples import EXAMPLE_10, EXAMPLE_17
from bipmat_reference.values import deadline

B = parse("0|34|5/1|0|2")
FACTORS = bipmat.factor_bipartition(B)
GENERALIZED = parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 0|1/3|0")
E = bipmat.maximal_equalizer(EXAMPLE_10)
CALLS = [
    (bipmat.embedding_partition, [1, 2, 3], [2]),
    (bipmat.factor_bipartition, B),
    (bipmat.recover_bipartition, FACTORS),
    (bipmat.multiply, FACTORS),
    (bipmat.rotation, B),
    (bipmat.is_tie_free, EXAMPLE_17),
    (bipmat.scan, r"$\frac{1|2}{3|0}$"),
    *(
        (function, EXAMPLE_10, E)
        for function in (
            bipmat.is_row_equalizer,
            bipmat.is_column_equalizer,
            bipmat.is_equalizer,
            bipmat.equalization,
        )
    ),
    *(
        (function, c)
        for function in (
            bipmat.maximal_equalizer,
            bipmat.transverse_decomposition,
            bipmat.factorize,
            bipmat.transpose_rotation,
            bipmat.normalize,
            bipmat.pi,
            bipmat.dimension,
            bipmat.explain,
        )
        for c in (EXAMPLE_17, GENERALIZED)
    ),
]


@pytest.fixture
def clock(monkeypatch):
    """One second passes each time that it is read."""
    ticks = count()
    for module in (deadline, equalizers):
        monkeypatch.setattr(module, "monotonic", lambda: next(ticks))
    return ticks


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_every_operation_heeds_it(clock, engine):
    for function, *arguments in CALLS:
        with pytest.raises(bipmat.LimitError, match=r"within the deadline of 0\.5 s") as stop:
            function(*arguments, engine=engine, limits=Limits(deadline=0.5))
        assert stop.value.code == "deadline_exceeded"


@pytest.mark.parametrize("engine", ["reference", "z3", "fast"])
def test_it_stops_the_work_midway(clock, engine):
    expected = bipmat.dimension(EXAMPLE_10, engine=engine, limits=Limits(deadline=10**9))
    whole = next(clock)
    with pytest.raises(bipmat.LimitError):
        bipmat.dimension(EXAMPLE_10, engine=engine, limits=Limits(deadline=whole // 2))
    assert next(clock) - whole <= whole // 2 + 3
    assert bipmat.dimension(EXAMPLE_10, engine=engine) == expected


@pytest.mark.parametrize("engine", ["reference", "z3"])
@pytest.mark.parametrize("listed", [bipmat.equalizers, bipmat.row_equalizers])
def test_a_listing_has_one_deadline_for_all_its_items(clock, engine, listed):
    found = listed(parse("0|0|0|0/0|0|0|0 " * 6), engine=engine, limits=Limits(deadline=200))
    assert next(found)
    with pytest.raises(bipmat.LimitError, match="deadline of 200 s"):
        list(found)


def test_time_between_items_is_the_callers_own(monkeypatch):
    now = [0.0]
    for module in (deadline, equalizers):
        monkeypatch.setattr(module, "monotonic", lambda: now[0])
    for _ in bipmat.equalizers(EXAMPLE_10, limits=Limits(deadline=1)):
        now[0] += 100
        assert deadline.seconds_left() == float("inf")
    assert now == [300]


def test_the_earlier_of_two_deadlines_holds(monkeypatch):
    monkeypatch.setattr(deadline, "monotonic", lambda: 7)
    with deadline.within(10):
        with deadline.within(99):
            assert deadline.seconds_left() == 10
        with deadline.within(12, spent=9):
            assert deadline.seconds_left() == 3
        assert deadline.seconds_left() == 10


def test_a_deadline_is_its_own_threads():
    with ThreadPoolExecutor(1) as pool, deadline.within(60):
        assert pool.submit(deadline.seconds_left).result() == float("inf")
