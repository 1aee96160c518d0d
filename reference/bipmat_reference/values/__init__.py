"""The validated, immutable values: all that the engines have in common."""

from .bipartition import Bipartition
from .deadline import check_deadline
from .errors import DisagreementError, Error, InputError, LimitError, Place
from .fitting import MAX_NESTING
from .matrix import BPM, Entry, Matrix, Product, as_entry, as_factors, is_plain, read_factors
from .nested_lists import Lists
from .options import OTHER_CONVENTION, OTHER_TIE_BREAK, Convention, Limits, TieBreak
from .partition import Labels, OrderedSet, Partition, ordered_set, union
from .product import product_of
from .results import Dimension, Equalizer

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
    "check_deadline",
    "is_plain",
    "ordered_set",
    "product_of",
    "read_factors",
    "union",
]
