import pytest

from benchmarks.page import serving
from bipmat.web.worker import Worker


@pytest.fixture(scope="session")
def port():
    """With time to spare, so that a busy machine fails no test."""
    with serving("--deadline", "60", "--allow-host", "Bipmat.example") as port:
        yield port


@pytest.fixture
def started(monkeypatch):
    """The workers that pools in this process start during a test."""
    workers = []

    def start():
        workers.append(Worker())
        return workers[-1]

    monkeypatch.setattr("bipmat.web.pool.Worker", start)
    yield workers
    for worker in workers:
        worker.close()
