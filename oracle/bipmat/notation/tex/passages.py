"""A stretch of a document: a formula, a listing, or the prose between them."""

from dataclasses import dataclass, field
from typing import Literal

from ..vocabulary import FRACTIONS
from .tokens import Token

FRACTION_COMMANDS = frozenset((*FRACTIONS, "\\over", "\\genfrac"))
_FRACTION_SIGNS = FRACTION_COMMANDS | {"/", "\\slash", "\\diagup"}


@dataclass(eq=False)
class Passage:
    """The tokens from offset `at` to `end`. A "bare" formula has no `$` or the like around it."""

    kind: Literal["prose", "inline", "display", "bare", "listing"]
    at: int
    end: int = 0
    tokens: list[Token] = field(default_factory=list)
    environment: str = ""
    """The name of the environment that makes it a formula, such as `align`."""

    @property
    def start(self) -> int:
        """The offset of its first token, which may be on a later line than `at`."""
        return self.tokens[0].at if self.tokens else self.at

    @property
    def has_fractions(self) -> bool:
        return any(token.text in _FRACTION_SIGNS for token in self.tokens)
