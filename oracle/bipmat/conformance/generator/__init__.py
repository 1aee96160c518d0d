"""Random matrices for the corpus, `--fuzz`, the hypothesis strategies and the claims."""

from .matrices import Draw, Generator, require_at_least, seeded

__all__ = ["Draw", "Generator", "require_at_least", "seeded"]
