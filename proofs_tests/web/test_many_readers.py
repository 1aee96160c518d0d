"""Twenty readers share a server on loopback, while its workers are interrupted and killed."""

import re
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from itertools import count
from threading import Thread

import uvicorn

from bipmat.web import create_app, pool
from bipmat.web.query import Query

READERS, ROUNDS, WORKERS = 20, 4, 3
SIGNALS = {10: signal.SIGINT, 20: signal.SIGKILL, 30: signal.SIGINT, 40: signal.SIGKILL}
"""The signal that a worker gets after so many replies."""


@contextmanager
def serving_in_a_thread():
    server = uvicorn.Server(uvicorn.Config(create_app(deadline=600), log_level="error", ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield listener.getsockname()[1]
        finally:
            server.should_exit = True
            thread.join()


def ask(port, dimension, stay=True):
    """Ask about a matrix of this dimension, and return the status and the dimensions shown."""
    outputs = ",".join(map(str, range(1, dimension + 1)))
    with closing(HTTPConnection("127.0.0.1", port, timeout=600)) as connection:
        connection.request("GET", Query(f"{{{outputs}}}/{{1}}").link()[1:])
        if not stay:
            return None
        reply = connection.getresponse()
        return reply.status, re.findall(r"<strong>(\d+)", reply.read().decode())


def test_every_reply_is_to_its_own_request_and_no_process_is_left(started, monkeypatch):
    monkeypatch.setattr(pool, "MAX_WORKERS", WORKERS)
    replies, replies_so_far = {}, count(1)

    def running():
        return [worker.process for worker in list(started) if worker.process.returncode is None]

    def reader(k):
        for turn in range(ROUNDS):
            dimension = 1 + k * ROUNDS + turn
            if reply := ask(port, dimension, stay=turn != k % ROUNDS):
                replies[dimension] = reply
                processes = running()
                assert len(processes) <= WORKERS
                # For a moment there may be no worker, since a reader who leaves kills one.
                if processes and (number := SIGNALS.get(next(replies_so_far))):
                    processes[0].send_signal(number)

    with serving_in_a_thread() as port, ThreadPoolExecutor(READERS) as readers:
        list(readers.map(reader, range(READERS)))
        assert ask(port, 100) == (200, ["100"])

    assert len(replies) == READERS * (ROUNDS - 1)
    failed = [reply for dimension, reply in replies.items() if reply != (200, [str(dimension)])]
    assert failed == [(503, [])] * len(failed)
    assert len(failed) <= len(SIGNALS)
    assert len(started) > WORKERS
    assert running() == []
