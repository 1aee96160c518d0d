"""Tests are seeded and never timed, and the run ends with the summary of the claims."""

import gc

import pytest
from hypothesis import HealthCheck, Phase, settings

# Samples keep millions of small values alive, and the collector would walk them again and again.
gc.set_threshold(100_000, 20, 100)

pytest.register_assert_rewrite("proofs_tests.claims")
pytest_plugins = ["proofs_tests.claims.support.plugin"]
collect_ignore = ["proofs_tests/packaging/user_script.py"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
    # A failing test ends with one shrunk witness, and spends no time on explaining it.
    phases=[Phase.explicit, Phase.generate, Phase.shrink],
    report_multiple_bugs=False,
)
settings.load_profile("seeded")
# Where any witness will do, this saves the time that shrinking takes.
settings.register_profile("unshrunk", settings.get_profile("seeded"), phases=[Phase.generate])


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Start one more worker than there are cores, since some tests wait on a time-out or a page."""
    return (yield) + 1
