"""A claim, and the ways to gather evidence for one."""

from collections.abc import Callable
from dataclasses import dataclass

import hypothesis

PROVED = "proved"
BOUNDED = "proved within bounds"
EXHAUSTIVE = "exhaustive within bounds"
TESTED = "tested"
REFUTED = "refuted"


@dataclass(frozen=True)
class Run:
    """How hard to try. A claim with several shards is checked once for each."""

    deep: bool = False
    seed: int = 0
    shard: int = 0
    shards: int = 1


@dataclass(frozen=True)
class Evidence:
    """What a check covered: bounds, a witness or the kind of input; and how many cases."""

    text: str
    cases: int | None = None


@dataclass(frozen=True)
class Claim:
    """`check` raises unless the claim comes out with the recorded strength."""

    id: str
    statement: str
    source: str
    strength: str
    check: Callable[[Run], Evidence]
    shards: int = 1


def declare(claims, id, source, strength, shards=1):
    """Decorate a check to add it to `claims`. Its docstring is the claim's sentence."""

    def add(check):
        claims.append(Claim(id, " ".join(check.__doc__.split()), source, strength, check, shards))
        return check

    return add


def sample(run, strategy, holds, examples, text):
    """Check `holds` on seeded examples, ten times as many when deep.

    Distinct subjects are counted: in a tuple, the subject is first and its options follow.
    """
    seen = set()

    @hypothesis.seed(run.seed)
    @hypothesis.settings(
        max_examples=examples * (10 if run.deep else 1), derandomize=False, database=None
    )
    @hypothesis.given(strategy)
    def test(value):
        holds(value)
        seen.add(value[0] if isinstance(value, tuple) else value)

    test()
    return Evidence(text, len(seen))
