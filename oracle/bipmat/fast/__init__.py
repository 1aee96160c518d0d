"""The fast engine, on plain matrices. docs/fast-engine.md says why each shortcut is right."""

from .embedding import embedding_partition
from .equalizer import maximal_equalizer
from .factors import factor_bipartition, factorize
from .measure import dimensions
from .products import multiply, recover_bipartition
from .rotation import transpose_rotation
from .ties import is_tie_free

__all__ = [
    "dimensions",
    "embedding_partition",
    "factor_bipartition",
    "factorize",
    "is_tie_free",
    "maximal_equalizer",
    "multiply",
    "recover_bipartition",
    "transpose_rotation",
]
