"""Checking the numbers that the geometry is asked about."""

from typing import SupportsIndex

from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.support.arguments import as_integer, describe

SOURCE = "Section 1"
MAX_LABELS = 6
"""Of a bipermutahedron. A permutahedron, which has labels on one side only, may have one more."""


def at_least(least: int, name: str, number: SupportsIndex) -> int:
    """An integer of Python, Sage or numpy, as an `int`."""
    found = as_integer(number)
    if found is None or found < least:
        reason = f"{name} must be an integer, at least {least}; found {describe(number)}"
        raise InputError("wrong_type", reason, SOURCE)
    return found


def require_function(name: str, function: object) -> None:
    if function is not None and not callable(function):
        raise InputError("wrong_type", f"{name} must be a function, found {describe(function)}")


def offered(family: str, inputs: SupportsIndex, outputs: SupportsIndex) -> tuple[int, int]:
    """The inputs and outputs of a "PP" or "KK" that the construction is known to give."""
    more = 1 if family == "KK" else 0  # KK(m, n) is the image of PP(m − 1, n − 1)
    m, n = at_least(more, "inputs", inputs), at_least(more, "outputs", outputs)
    few, many = sorted((m - more, n - more))
    if not many:
        reason = (
            f"there is no {family}({m},{n}): inputs and outputs add up to {2 * more + 1} or more"
        )
        raise InputError("no_such_polytope", reason, SOURCE)
    if few > 1 and many > 2:
        reason = (
            f"bipmat builds {family}({2 + more},{2 + more}), and {family}(m,n) with m or n at most "
            f"{1 + more}. Beyond that its construction does not close up to a polytope: six "
            "ridges of KK(4,3), the image of PP(3,2), lie in one facet only"
        )
        raise InputError("beyond_construction", reason)
    if many > (MAX_LABELS - 1 if few else MAX_LABELS + 1):
        largest = (MAX_LABELS - 1 + more, 1 + more, MAX_LABELS + 1 + more, more)
        reason = (
            "too many faces to list: the largest that bipmat builds are "
            "{0}({1},{2}), {0}({3},{4}) and their mirror images".format(family, *largest)
        )
        raise LimitError("too_large", reason)
    return m, n
