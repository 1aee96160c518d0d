"""Every claim, as a test."""

from dataclasses import asdict

import pytest

from . import all_claims
from .support.claim import EXHAUSTIVE, PROOFS, TESTED, RunOptions

SHARDS = [
    pytest.param(
        claim,
        k,
        id=claim.id + (f"-{k + 1}" if claim.shards > 1 else ""),
        marks=[pytest.mark.claim(claim.id), *[pytest.mark.proofs] * (claim.command == PROOFS)],
    )
    for claim in all_claims()
    if claim.check
    for k in range(claim.shards)
]


@pytest.mark.parametrize(("claim", "shard"), SHARDS)
def test_claim(claim, shard, request):
    option = request.config.getoption
    run = RunOptions(option("--deep"), option("--seed"), shard, claim.shards, claim.id)
    evidence = claim.check(run)
    assert evidence.text
    assert evidence.cases or claim.strength not in (EXHAUSTIVE, TESTED), "nothing was checked"
    request.node.user_properties.append(("evidence", asdict(evidence)))


def test_ids_are_distinct():
    assert len({claim.id for claim in all_claims()}) == len(all_claims())
