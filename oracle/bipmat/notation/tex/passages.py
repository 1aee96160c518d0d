"""The parts of a document."""

from dataclasses import dataclass, field
from typing import Literal

from .tokens import Token


@dataclass
class Passage:
    """A formula is "bare" if it has no delimiters, as when it is copied from between them."""

    kind: Literal["prose", "inline", "display", "bare", "listing"]
    at: int
    end: int = 0
    tokens: list[Token] = field(default_factory=list)
    environment: str = ""


@dataclass(frozen=True)
class Document:
    passages: list[Passage]
    is_whole: bool
    """Whether it has `\\begin{document}`."""
    other_files: list[int]
    """Where it calls for another file."""
