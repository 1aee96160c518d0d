"""Checking the arguments of the public functions of the geometry."""

from collections.abc import Sized
from typing import SupportsIndex

from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.support.arguments import as_integer, describe

SOURCE = "Section 1"
MAX_LABELS = 6
"""The most labels of a bipermutahedron. With labels on one side only, it may have one more."""


def checked_integer(least: int, name: str, number: SupportsIndex) -> int:
    """Return an integer of Python, Sage or numpy as an `int`, and refuse one below `least`."""
    found = as_integer(number)
    if found is None or found < least:
        reason = f"{name} must be an integer, at least {least}; found {describe(number)}"
        raise InputError("wrong_type", reason, SOURCE)
    return found


def checked_id(id: SupportsIndex, polytope: Sized) -> int:
    """Return the id as an `int`, if the polytope has such a face."""
    if (found := checked_integer(0, "the id of a face", id)) >= len(polytope):
        reason = f"the faces of {polytope} have the ids 0 to {len(polytope) - 1}"
        raise InputError("not_a_face", reason)
    return found


def require_function(name: str, function: object) -> None:
    if function is not None and not callable(function):
        raise InputError("wrong_type", f"{name} must be a function, found {describe(function)}")


def checked_size(family: str, inputs: SupportsIndex, outputs: SupportsIndex) -> tuple[int, int]:
    """Return the numbers of inputs and outputs, if bipmat can build this "PP" or "KK"."""
    shift = 1 if family == "KK" else 0  # KK(m, n) is the image of PP(m − 1, n − 1)
    m, n = checked_integer(shift, "inputs", inputs), checked_integer(shift, "outputs", outputs)
    few, many = sorted((m - shift, n - shift))
    if not many:
        least = 2 * shift + 1
        reason = f"there is no {family}({m},{n}): inputs and outputs add up to {least} or more"
        raise InputError("no_such_polytope", reason, SOURCE)
    if few > 1 and many > 2:
        reason = (
            f"bipmat builds {family}({2 + shift},{2 + shift}), and {family}(m,n) with m or n "
            f"at most {1 + shift}. Beyond that its construction does not close up to a polytope: "
            "six ridges of KK(4,3), the image of PP(3,2), lie in one facet only"
        )
        raise InputError("beyond_construction", reason)
    if many > (MAX_LABELS - 1 if few else MAX_LABELS + 1):
        reason = (
            "too many faces to list: the largest that bipmat builds are "
            f"{family}({MAX_LABELS - 1 + shift},{1 + shift}), "
            f"{family}({MAX_LABELS + 1 + shift},{shift}) and their mirror images"
        )
        raise LimitError("too_large", reason)
    return m, n
