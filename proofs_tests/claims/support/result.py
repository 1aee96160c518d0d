"""How one claim came out in one run."""

from collections import Counter
from dataclasses import dataclass, field

from .claim import Claim

FAILED = "FAILED"
NOT_RUN = "not run"
SKIPPED = "skipped"
"""The claim needs a tool that is not installed."""


@dataclass(frozen=True)
class ClaimResult:
    claim: Claim
    outcome: str
    """The claim's recorded strength, FAILED, SKIPPED or NOT_RUN."""
    seconds: float = 0
    cases: int | None = None
    evidence: str | None = None
    kinds: dict[str, int] = field(default_factory=dict)
    examined: int = 0
    failure: tuple[str, ...] = ()
    """The witness, if there is one, and the error."""
    failed_test: str = ""

    def to_dict(self):
        """Return the claim's entry in `build/claims.json`."""
        return {
            "id": self.claim.id,
            "statement": self.claim.statement,
            "source": self.claim.source,
            "recorded": self.claim.strength,
            "outcome": self.outcome,
            "cases": self.cases,
            "evidence": self.evidence,
            "kinds": self.kinds,
            "examined": self.examined,
            "command": self.claim.command,
            "seconds": self.seconds,
        }


def result_of(claim, reports):
    """Return the result of pytest's reports. It is a pass only if every shard ran and passed."""
    seconds = round(sum(report.duration for report in reports), 2)
    for report in reports:
        if report.failed:
            failure = tuple(dict(report.user_properties).get("failure", ()))
            return ClaimResult(claim, FAILED, seconds, failure=failure, failed_test=report.nodeid)
    if not all(report.passed for report in reports):
        return ClaimResult(claim, SKIPPED, seconds)
    if len(reports) != claim.shards:
        return ClaimResult(claim, NOT_RUN, seconds)
    shards = [dict(report.user_properties)["evidence"] for report in reports]
    cases = sum(shard["cases"] or 0 for shard in shards) or None
    kinds = Counter()
    for shard in shards:
        kinds.update(shard["kinds"])
    text, examined = shards[0]["text"], sum(shard["examined"] for shard in shards)
    return ClaimResult(claim, claim.strength, seconds, cases, text, dict(kinds), examined)
