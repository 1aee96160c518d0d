"""Arithmetic on vectors, which hold one number for each entry along a line of the given matrix."""

from typing import TypeAlias

Vector: TypeAlias = tuple[int, ...]


def maximum(a: Vector, b: Vector) -> Vector:
    """Return the greater number in each place.

    >>> maximum((1, 4), (2, 3))
    (2, 4)
    """
    return tuple([x if x > y else y for x, y in zip(a, b, strict=True)])


def minimum(a: Vector, b: Vector) -> Vector:
    """Return the smaller number in each place."""
    return tuple([x if x < y else y for x, y in zip(a, b, strict=True)])


def shift(vector: Vector, amount: int) -> Vector:
    """Return the vector with `amount` added in each place."""
    return tuple([x + amount for x in vector])
