"""Every claim, as a test."""

from dataclasses import asdict

import pytest

from . import all_claims
from .model import EXHAUSTIVE, PROOFS, TESTED, Run

SHARDS = [
    pytest.param(
        claim,
        k,
        id=claim.id + (f"-{k + 1}" if claim.shards > 1 else ""),
        marks=[pytest.mark.proofs] * (claim.command == PROOFS),
    )
    for claim in all_claims()
    for k in range(claim.shards)
]


@pytest.mark.parametrize(("claim", "shard"), SHARDS)
def test_claim(claim, shard, request):
    option = request.config.getoption
    request.node.user_properties.append(("claim", claim.id))
    evidence = claim.check(Run(option("--deep"), option("--seed"), shard, claim.shards, claim.id))
    assert evidence.text
    assert evidence.cases or claim.strength not in (EXHAUSTIVE, PROOFS, TESTED), (
        "nothing was checked"
    )
    request.node.user_properties.append(("evidence", asdict(evidence)))


def test_ids_are_distinct():
    assert len({claim.id for claim in all_claims()}) == len(all_claims())
