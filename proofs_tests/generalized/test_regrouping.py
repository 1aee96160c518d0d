"""The sample of generalized matrices is good enough to catch a fault in the normal form."""

from functools import cache

import pytest

from bipmat import Product
from bipmat.fast.generalized.factoring import Factoring
from proofs_tests.claims import all_claims
from proofs_tests.claims.support.claim import RunOptions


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
    [claim] = [claim for claim in all_claims() if claim.id == "generalized-dimension-adds"]
    with pytest.raises(AssertionError, match="as written"):
        claim.check(RunOptions(seed=seed, claim=claim.id, shrink=False))
