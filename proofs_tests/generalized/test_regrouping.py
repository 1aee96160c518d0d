"""The samples of generalized matrices are good enough to catch a fault in the normal form.

The fault is *regrouping*: to multiply the first or last few factors of an entry together, and to
factor them anew, until nothing changes. It is planted in each implementation in turn.
"""

from functools import lru_cache

import pytest

from bipmat import Product
from bipmat.fast.generalized import factoring as tuned
from bipmat_reference.generalized import factoring as literal
from proofs_tests.claims import all_claims
from proofs_tests.claims.support.claim import RunOptions


def plant_regrouping(monkeypatch, factoring_class, method):
    as_written = getattr(factoring_class, method)

    @lru_cache(10_000)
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

    monkeypatch.setattr(factoring_class, method, lambda *both: regrouping(*both))


def assert_claim_fails(id, seed, message):
    [claim] = [claim for claim in all_claims() if claim.id == id]
    with pytest.raises(AssertionError, match=message):
        claim.check(RunOptions(seed=seed, claim=id, shrink=False))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_regrouping_in_the_tuned_code_is_caught(monkeypatch, seed):
    plant_regrouping(monkeypatch, tuned.Factoring, "normalize_entry")
    assert_claim_fails("generalized-dimension-adds", seed, "as written|not the sum")


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_regrouping_in_the_transcription_is_caught(monkeypatch, seed):
    plant_regrouping(monkeypatch, literal.Factoring, "normal_entry")
    assert_claim_fails("generalized-fast-is-the-reference", seed, "implementations differ")
