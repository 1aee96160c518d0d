"""A sample can fail: on a rare fault, and when it is too thin. It depends on its seed alone."""

import pytest
from hypothesis import assume
from hypothesis.strategies import integers, tuples

from bipmat import parse

from .claim import WITNESS, RunOptions
from .sampling import sample
from .strategies import MATRICES

PAIRS = tuples(integers(0, 19), integers(0, 19))


def cases_of(run, count=30):
    seen = set()
    evidence = sample(run, PAIRS, lambda case, _: seen.add(case), count, kinds={})
    assert evidence.cases == len(seen)
    return seen


def witness_of(run, strategy, holds):
    with pytest.raises(AssertionError) as failure:
        sample(run, strategy, holds, kinds={})
    [note] = [note for note in failure.value.__notes__ if note.startswith(WITNESS)]
    return note.removeprefix(WITNESS)


def test_a_rare_failure_is_found_and_shrunk():
    """About one matrix in 200 fails, which a sample of 1,000 should hardly ever miss."""

    def holds(c, options):
        assert c.shape != (3, 3) or len(c.rows[2][2]) < 4 or len(c.rows[0][0]) > 2

    found, shrunk = (
        parse(witness_of(RunOptions(shrink=shrink), MATRICES, holds).split("  (")[0])
        for shrink in (False, True)
    )
    assert not found.is_null
    assert shrunk.is_null


@pytest.mark.parametrize("shard", range(3))
def test_every_shard_shrinks_to_the_same_witness_with_its_options(shard):
    def holds(number, options):
        assert number < 40 or options["tie_break"] == "first"

    run = RunOptions(shard=shard, shards=3)
    assert witness_of(run, integers(0, 99), holds) == "40  (definition, last)"


def test_a_sample_fails_when_a_kind_goes_missing():
    elementary = integers(1, 99).map(lambda label: parse(f"{{{label}}}/0"))
    with pytest.raises(AssertionError, match="too few cases that are decomposable or tied or"):
        sample(RunOptions(), elementary, lambda *_: None, 20)


def test_a_sample_fails_when_its_cases_are_not_distinct():
    with pytest.raises(AssertionError, match="only 5 distinct cases"):
        sample(RunOptions(), integers(0, 4), lambda *_: None, 10, kinds={})


@pytest.mark.parametrize("one_in", [2, 6])
def test_a_case_that_is_assumed_away_is_not_counted(one_in):
    passed = set()

    def holds(number, options):
        assume(number % one_in == 1)
        passed.add(number)

    assert sample(RunOptions(), integers(0, 9999), holds, 20, kinds={}).cases == len(passed) == 20


def test_a_failure_beside_an_assumption_is_shrunk():
    def holds(number, options):
        assume(number >= 20)
        assert number < 10

    assert witness_of(RunOptions(), integers(0, 99), holds) == "20  (definition, first)"


def test_a_sample_fails_when_every_case_is_assumed_away():
    with pytest.raises(
        AssertionError, match=r"only 0 distinct cases, not 3; `assume` rejected [1-9]"
    ):
        sample(RunOptions(), integers(0, 4), lambda *_: assume(False), 3, kinds={})


def test_shards_share_the_cases_out():
    shards = [cases_of(RunOptions(shard=shard, shards=3)) for shard in range(3)]
    assert len(set().union(*shards)) == sum(map(len, shards)) == 30


def test_the_seed_and_the_claim_choose_the_cases():
    assert cases_of(RunOptions(seed=1)) == cases_of(RunOptions(seed=1))
    assert cases_of(RunOptions(seed=1)) != cases_of(RunOptions(seed=2))
    assert cases_of(RunOptions(claim="one")) != cases_of(RunOptions(claim="another"))


def test_a_deep_sample_is_twice_as_large():
    assert [len(cases_of(RunOptions(deep=deep))) for deep in (False, True)] == [30, 60]
