import pytest

from benchmarks.page import serving


@pytest.fixture(scope="session")
def port():
    """With time to spare, so that a busy machine fails no test."""
    with serving("--deadline", "60", "--allow-host", "Bipmat.example") as port:
        yield port
