"""Time Example 18 through `bipmat serve`, from the request to the last byte of the page."""

import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from statistics import median
from time import perf_counter
from urllib.parse import urlencode

from bipmat.examples import EXAMPLE_18


@contextmanager
def serving(*options: str, python: str = sys.executable) -> Iterator[int]:
    """Start a server on the loopback address, and yield its port once it answers."""
    argv = [python, "-m", "bipmat", "serve", "--port", "0", *options]
    with subprocess.Popen(argv, stdout=subprocess.PIPE, text=True) as server:
        try:
            announced = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())
            if not announced:
                raise RuntimeError("bipmat serve printed no address")
            _get(int(announced[1]), "/")
            yield int(announced[1])
        finally:
            server.terminate()


def example_18_seconds(python: str) -> float:
    """Return the median wall time of nine requests. The server keeps no result between them."""
    times = []
    with serving(python=python) as port:
        for _ in range(9):
            start = perf_counter()
            page = _get(port, "/?" + urlencode({"matrix": str(EXAMPLE_18)}))
            times.append(perf_counter() - start)
            if re.findall(r"<strong>(\d+)", page) != ["56", "46"] or 'class="problem"' in page:
                raise RuntimeError("the page does not show the results of Example 18")
    return median(times)


def _get(port: int, target: str) -> str:
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", target)
        return connection.getresponse().read().decode()
