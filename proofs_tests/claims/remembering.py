"""Cases share their small lines, so the slow engines need answer for each only once."""

from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache
from unittest import mock

from bipmat_reference import search as reference_search
from bipmat_reference.definitions import dimension, transverse
from bipmat_solver import search

_PURE = {
    reference_search: ["combine", "maximal_equalizer"],
    transverse: ["split", "transverse_decomposition"],
    dimension: ["row_dimension", "column_dimension", "entry_dimension"],
}
_z3 = cache(search.maximal_equalizer)


@contextmanager
def remembering():
    """The reference's results last for one claim, since a test may plant a fault in it."""
    with ExitStack() as stack:
        stack.enter_context(mock.patch.object(search, "maximal_equalizer", _z3))
        for module, names in _PURE.items():
            for name in names:
                recalled = lru_cache(20_000)(getattr(module, name))
                stack.enter_context(mock.patch.object(module, name, recalled))
        yield
