"""The validated, immutable values: all that the engines have in common.

Definition 3 is in `partition`, Definition 4 in `bipartition`, and Definition 5 in `matrix`, with
its conditions in `conditions`. `deadline` bounds the time of a call. Pickles name a class by its
module, so no class may move.
"""

from .bipartition import Bipartition
from .errors import DisagreementError, Error, InputError, LimitError, Place
from .fitting import MAX_NESTING
from .matrix import (
    BPM,
    Entry,
    Matrix,
    Product,
    as_entry,
    as_factors,
    is_plain,
    lazy_rows,
    read_factors,
)
from .options import OTHER_CONVENTION, OTHER_TIE_BREAK, Convention, Limits, TieBreak
from .partition import OrderedSet, Partition, ordered_set, union
from .product import product_of
from .results import Dimension, Equalizer
from .support.arguments import Labels
from .support.nested_lists import Lists

__all__ = [
    "BPM",
    "MAX_NESTING",
    "OTHER_CONVENTION",
    "OTHER_TIE_BREAK",
    "Bipartition",
    "Convention",
    "Dimension",
    "DisagreementError",
    "Entry",
    "Equalizer",
    "Error",
    "InputError",
    "Labels",
    "LimitError",
    "Limits",
    "Lists",
    "Matrix",
    "OrderedSet",
    "Partition",
    "Place",
    "Product",
    "TieBreak",
    "as_entry",
    "as_factors",
    "is_plain",
    "lazy_rows",
    "ordered_set",
    "product_of",
    "read_factors",
    "union",
]
