"""A claim: a sentence, its strength, and the check that gives evidence for it."""

from collections.abc import Callable
from dataclasses import dataclass, field

PROVED = "proved"
BOUNDED = "proved within bounds"
EXHAUSTIVE = "exhaustive within bounds"
TESTED = "tested"
REFUTED = "refuted"
STRENGTHS = (PROVED, BOUNDED, EXHAUSTIVE, TESTED, REFUTED)

VERIFY = "make verify"
PROOFS = "make proofs"

# The groups whose claims have a line each in the summary.
INVARIANTS = "The invariants between the reference and z3"
ERRATA = "Errata in the paper"

WITNESS = "Witness: "
"""A note on an exception that starts with this is printed with the failing claim."""


@dataclass(frozen=True)
class RunOptions:
    """How to check a claim. A claim with several shards is checked once for each."""

    deep: bool = False
    seed: int = 0
    shard: int = 0
    shards: int = 1
    claim: str = ""
    """The claim's id, so that each claim draws cases of its own."""
    shrink: bool = True
    """A test that plants a fault can save the time that shrinking takes."""


@dataclass(frozen=True)
class Evidence:
    """What a check covered: bounds, a witness or the kind of input; and how many cases."""

    text: str
    cases: int | None = None
    kinds: dict[str, int] = field(default_factory=dict)
    examined: int = 0
    """Of so many of the cases, `kinds` says how many were of each hard kind."""


@dataclass(frozen=True)
class Claim:
    """`check` raises unless the claim comes out with the recorded strength."""

    id: str
    statement: str
    source: str
    strength: str
    check: Callable[[RunOptions], Evidence] | None
    """None for an invariant, which is a test already."""
    shards: int = 1
    command: str = VERIFY
    title: str = ""
    """A few words for the summary, which an invariant and an erratum need."""
    group: str = ""


def declare(claims, id, source, strength, shards=1, command=VERIFY, title=""):
    """Return a decorator that adds a check to `claims`. Its docstring is the claim's sentence."""

    def add(check):
        claims.append(
            Claim(id, sentence_of(check), source, strength, check, shards, command, title)
        )
        return check

    return add


def sentence_of(function):
    return " ".join(function.__doc__.split())
