"""Matrices made from a source of integers, for hypothesis, `--fuzz`, the corpus and the claims."""

from .matrices import Draw, Generator, require_at_least, seeded

__all__ = ["Draw", "Generator", "require_at_least", "seeded"]
