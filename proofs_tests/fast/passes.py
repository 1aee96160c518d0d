"""Choosing when the fast engine turns from passes to a sweep."""

from unittest import mock

from bipmat.fast import peeling


def passes(count):
    """Make the fast engine sweep after so many passes. Small input never would."""
    return mock.patch.object(peeling, "PASSES", count)
