"""The fast engine: the paper's operations on plain matrices, without searching or copying.

The whole package uses the terms below. README.md follows one small matrix through them, and says
why each method gives the paper's answers.

given matrix  The matrix that the engine was asked about. Its rows, columns and entries are the
              given ones, as opposed to those of its factors.
line          A row or a column; its *axis* says which. The *labels* of a row are its outputs, and
              those of a column are its inputs. The lines of the other axis *cross* it. A *null*
              line has no labels of its own; unlike the paper's null row, it may be crossed by some.
cut           An equalizer with one divider in each entry. Divider k stands after block k. The
              *least* cut has the earliest dividers, and is the one at which Section 6 splits.
rest          The right factor of Algorithm 2, which Section 6 goes on factoring.
fence         A label at which Algorithm 2 divides a line in two. The outputs after a cut are
              fences in the left factor, and the inputs before it are fences in the rest.
view          A factor, described by positions in the given matrix instead of by its own entries.
pass          Finding and making one cut by reading the whole rest.
aligned run   Consecutive cuts that each lie just one block further on in every entry. The factors
              before them are elementary.
sweep         Making many cuts in turn, each of which reads only the labels that it takes from the
              rest. Its cuts are numbered by *steps* 1, 2, 3 and so on. A divider's *offset* is its
              position less the step, so it stays the same while the divider moves one block a step.
"""

from .dimension import dimensions
from .embedding import embedding_partition
from .equalizer import maximal_equalizer
from .factors import factorize
from .products import multiply, recover_bipartition
from .rotation import transpose_rotation
from .ties import is_tie_free

__all__ = [
    "dimensions",
    "embedding_partition",
    "factorize",
    "is_tie_free",
    "maximal_equalizer",
    "multiply",
    "recover_bipartition",
    "transpose_rotation",
]
