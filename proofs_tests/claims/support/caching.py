"""Cases share many small matrices, so the slow engines need to answer for each only once."""

from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache
from unittest import mock

from bipmat.engines import transcription
from bipmat_reference import search as reference_search
from bipmat_reference.definitions import dimension, equalizers, transverse
from bipmat_solver import search as z3_search

_PURE_FUNCTIONS = {
    reference_search: ["combine", "maximal_equalizer"],
    # One engine then serves all cases, and with it what the engine itself remembers.
    transcription: ["reference_engine", "z3_engine"],
    equalizers: ["combine", "equalizers"],
    dimension: ["row_dimension", "column_dimension", "entry_dimension"],
    transverse: ["split", "transverse_decomposition"],
}
_cached_z3 = cache(z3_search.maximal_equalizer)


@contextmanager
def cached_results():
    """Cache z3's answers for the whole run, and the reference's for this block alone.

    The reference's are dropped because a later test may plant a fault in it.
    """
    with mock.patch.object(z3_search, "maximal_equalizer", _cached_z3), cached(_PURE_FUNCTIONS):
        yield


@contextmanager
def cached(functions):
    """Cache functions for this block. `functions` maps each module to the names of some."""
    with ExitStack() as stack:
        for module, names in functions.items():
            for name in names:
                remembering = lru_cache(20_000)(getattr(module, name))
                stack.enter_context(mock.patch.object(module, name, remembering))
        yield
