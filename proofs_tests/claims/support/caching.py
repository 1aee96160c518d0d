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
_ask_z3 = z3_search.maximal_equalizer
_answers_by_query = {}


@cache
def _cached_z3(c, tie_break, timeout):
    """A query names no label, so many matrices have the same one. z3 need answer it only once."""
    query = c.shape, tie_break, z3_search.to_smtlib(c, tie_break)
    if query not in _answers_by_query:
        _answers_by_query[query] = _ask_z3(c, tie_break, timeout)
    return _answers_by_query[query]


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
