"""Tests are seeded and never timed, and the run ends with the table of claims."""

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("proofs_tests.claims")
pytest_plugins = ["proofs_tests.claims.plugin"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
