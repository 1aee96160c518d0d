"""The validated, immutable values: all that the engines have in common."""

from .bipartition import Bipartition
from .deadline import check_deadline
from .errors import DisagreementError, Error, InputError, LimitError, Place
from .matrix import BPM, Matrix, is_plain
from .options import OTHER_CONVENTION, OTHER_TIE_BREAK, Convention, Limits, TieBreak
from .partition import Labels, OrderedSet, Partition, ordered_set, union
from .product import Entry, Product, product_of
from .results import Dimension, Equalizer

__all__ = [
    "BPM",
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
    "Matrix",
    "OrderedSet",
    "Partition",
    "Place",
    "Product",
    "TieBreak",
    "check_deadline",
    "is_plain",
    "ordered_set",
    "product_of",
    "union",
]
