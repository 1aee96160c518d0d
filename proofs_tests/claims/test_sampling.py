"""The sampling can fail: on a rare fault, on a thin sample, and on regrouping."""

from functools import cache

import pytest

from bipmat import Product, parse
from bipmat.fast.generalized.factoring import Factoring

from . import all_claims, sampling, table
from .model import PROOFS, PROVED, Claim, Run
from .properties import matrices
from .sampling import sample


def test_a_rare_failure_is_found_and_shrunk():
    def holds(c, options):
        assert c.shape != (3, 3) or len(c.rows[2][2]) < 4 or len(c.rows[0][0]) > 1

    with pytest.raises(AssertionError) as failure:
        sample(Run(), matrices, holds, kinds={})
    found, shrunk = (
        parse(n.split(": ", 1)[1].split(" under ")[0]) for n in failure.value.__notes__
    )
    assert not found.is_null
    assert shrunk.is_null


def test_hypothesis_searches_too():
    def holds(number, options):
        assert number > 0

    with pytest.raises(AssertionError, match="assert 0 > 0"):
        sample(Run(), lambda draw: draw(0, 10**9), holds, kinds={})


def test_a_sample_fails_when_a_kind_goes_missing():
    with pytest.raises(AssertionError, match="too few cases that are decomposable or tied or"):
        sample(Run(), lambda draw: parse(f"{{{draw(1, 999)}}}/0"), lambda *_: None, 50)


def test_a_sample_fails_when_its_cases_are_not_distinct():
    with pytest.raises(AssertionError, match="only 10 distinct cases"):
        sample(Run(), lambda draw: draw(0, 9), lambda *_: None, kinds={})


def test_shards_share_the_cases_out():
    seen = []
    for shard in range(3):
        run = Run(shard=shard, shards=3)
        evidence = sample(
            run, lambda draw: draw(1, 10**9), lambda n, _: seen.append(n), 30, kinds={}
        )
        assert evidence.cases == 10
    assert len(set(seen) - {1}) == 30


def test_the_table_does_not_say_proved_of_what_did_not_run():
    claim = Claim("theorem", "It holds.", "here", PROVED, None, command=PROOFS)
    text = table.render([table.row(claim, [])], [PROOFS])
    assert "not checked in this run; `make proofs`" in text
    assert "proved" not in text


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_regrouping_would_be_caught(monkeypatch, seed):
    """Regrouping multiplies heads and tails of an entry out and factors them anew, until stable."""
    as_written = Factoring.normalize_entry

    @cache
    def regrouping(self, entry):
        met = set()
        while isinstance(entry := as_written(self, entry), Product) and entry not in met:
            met.add(entry)
            f, r = entry.factors, len(entry.factors)
            for start, end in [(0, e) for e in range(2, r)] + [(e, r) for e in range(1, r - 1)]:
                if (anew := self.factorize_each([self.group(f[start:end])])) != f[start:end]:
                    entry = Product([*f[:start], *anew, *f[end:]])
                    break
        return entry

    monkeypatch.setattr(Factoring, "normalize_entry", lambda *both: regrouping(*both))
    monkeypatch.setattr(sampling, "_search", lambda *_, **__: None)
    [claim] = [claim for claim in all_claims() if claim.id == "generalized-dimension-adds"]
    with pytest.raises(AssertionError, match="as written"):
        claim.check(Run(seed=seed, claim=claim.id))
