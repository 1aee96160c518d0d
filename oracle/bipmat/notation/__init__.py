"""Reading matrices as people write them: text, lists or LaTeX. Input is never evaluated."""

from .reading import parse, parse_factors, parse_set, parse_sets
from .stacking import stacked

__all__ = ["parse", "parse_factors", "parse_set", "parse_sets", "stacked"]
