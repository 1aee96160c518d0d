"""Tests that need more than Python."""

import os

import pytest


def require(found, what):
    """Leave the test out, and say so. CI installs everything, so there it fails instead."""
    if not found:
        outcome = pytest.fail if "BIPMAT_REQUIRE_TOOLS" in os.environ else pytest.skip
        outcome(f"left out, as it needs {what}")
