"""A claim, and the ways to gather evidence for one."""

from collections.abc import Callable
from dataclasses import dataclass, field

PROVED = "proved"
BOUNDED = "proved within bounds"
EXHAUSTIVE = "exhaustive within bounds"
TESTED = "tested"
REFUTED = "refuted"

VERIFY = "make verify"
PROOFS = "make proofs"


@dataclass(frozen=True)
class Run:
    """How hard to try. A claim with several shards is checked once for each."""

    deep: bool = False
    seed: int = 0
    shard: int = 0
    shards: int = 1
    claim: str = ""
    """Its id, so that each claim draws cases of its own."""


@dataclass(frozen=True)
class Evidence:
    """What a check covered: bounds, a witness or the kind of input; and how many cases."""

    text: str
    cases: int | None = None
    kinds: dict[str, int] = field(default_factory=dict)
    """How many of the cases were of each hard kind."""


@dataclass(frozen=True)
class Claim:
    """`check` raises unless the claim comes out with the recorded strength."""

    id: str
    statement: str
    source: str
    strength: str
    check: Callable[[Run], Evidence]
    shards: int = 1
    command: str = VERIFY


def declare(claims, id, source, strength, shards=1, command=VERIFY):
    """Decorate a check to add it to `claims`. Its docstring is the claim's sentence."""

    def add(check):
        sentence = " ".join(check.__doc__.split())
        claims.append(Claim(id, sentence, source, strength, check, shards, command))
        return check

    return add
