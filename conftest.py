"""Tests are seeded and never timed, and the run ends with the table of claims."""

import gc

import pytest
from hypothesis import HealthCheck, settings

# Samples keep millions of small values alive, and the collector would walk them again and again.
gc.set_threshold(100_000, 20, 100)

pytest.register_assert_rewrite("proofs_tests.claims")
pytest_plugins = ["proofs_tests.claims.plugin"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
