"""Reading matrices as people write them: text, lists or LaTeX. Input is never evaluated."""

from .reading import parse, parse_factors, parse_set
from .source import decode
from .stacking import stacked

__all__ = ["decode", "parse", "parse_factors", "parse_set", "stacked"]
