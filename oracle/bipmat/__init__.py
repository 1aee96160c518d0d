"""The dimension of a bipartition matrix, after Freeman and Umble, by three engines.

>>> import bipmat
>>> c = bipmat.parse("1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4")
>>> print(bipmat.dimension(c, engine="all"))
6 (row 0, column 1, entry 5)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from bipmat_reference.values import (
    Bipartition,
    Convention,
    Dimension,
    DisagreementError,
    Entry,
    Equalizer,
    Error,
    InputError,
    LimitError,
    Limits,
    Matrix,
    Partition,
    Place,
    Product,
    TieBreak,
    is_plain,
)

from .api.equalizers import (
    column_equalizers,
    equalization,
    equalizers,
    is_column_equalizer,
    is_equalizer,
    is_row_equalizer,
    row_equalizers,
    to_smtlib,
)
from .api.operations import (
    dimension,
    embedding_partition,
    factor_bipartition,
    factorize,
    maximal_equalizer,
    multiply,
    recover_bipartition,
    rotation,
    transpose_rotation,
)
from .api.structure import is_tie_free, normalize, pi, transverse_decomposition
from .engines import EngineName, Progress
from .enumeration import all_matrices
from .parsing import parse

if TYPE_CHECKING:
    from .explanation import Derivation, explain
    from .scanning import Finding, NotChecked, Scan, scan
else:
    _LAZY = {
        **dict.fromkeys(("Derivation", "explain"), ".explanation"),
        **dict.fromkeys(("Finding", "NotChecked", "Scan", "scan"), ".scanning"),
    }

    def __getattr__(name: str) -> object:
        """Load these only when they are asked for, to keep start-up quick."""
        if name not in _LAZY:
            raise AttributeError(f"module 'bipmat' has no attribute {name!r}")
        return getattr(import_module(_LAZY[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Bipartition",
    "Convention",
    "Derivation",
    "Dimension",
    "DisagreementError",
    "EngineName",
    "Entry",
    "Equalizer",
    "Error",
    "Finding",
    "InputError",
    "LimitError",
    "Limits",
    "Matrix",
    "NotChecked",
    "Partition",
    "Place",
    "Product",
    "Progress",
    "Scan",
    "TieBreak",
    "all_matrices",
    "column_equalizers",
    "dimension",
    "embedding_partition",
    "equalization",
    "equalizers",
    "explain",
    "factor_bipartition",
    "factorize",
    "is_column_equalizer",
    "is_equalizer",
    "is_plain",
    "is_row_equalizer",
    "is_tie_free",
    "maximal_equalizer",
    "multiply",
    "normalize",
    "parse",
    "pi",
    "recover_bipartition",
    "rotation",
    "row_equalizers",
    "scan",
    "to_smtlib",
    "transpose_rotation",
    "transverse_decomposition",
]
