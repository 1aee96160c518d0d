"""The routes, and the limits on a request."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from functools import partial
from pathlib import Path

import anyio
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount, Route

from bipmat.explanation import html
from bipmat_reference.values import InputError, Limits
from bipmat_reference.values.support.arguments import as_integer, describe

from . import examples
from .answering import answer
from .cards import Answer
from .errata import errata_html
from .messages import ErrorMessage, RequestError
from .polytopes import HEPTAGON, OFFERED, draw
from .pool import WorkerPool
from .query import Query, require_options
from .security import SecurityMiddleware, host_pattern
from .static_files import FixedTypeFiles

_BYTES_PER_CHARACTER = 3 * 4 * len("%XX")
"""The most that a form needs for a character in each of its three fields, at four bytes each."""

_HERE = Path(__file__).parent
_TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def create_app(
    *, hosts: Iterable[str] = (), deadline: float = 10, max_characters: int = 20_000
) -> Starlette:
    """Return the page, allowing `deadline` seconds for a request and `max_characters` in a field.

    It answers to the names in `hosts`, in which `*` stands for any text, and to those of loopback.
    Without `hosts`, a request that arrives at an address other than loopback may give any name.

    >>> app = create_app(hosts=["bipmat.example.org"], deadline=5)
    >>> app.url_path_for("matrix")
    '/'
    """
    Limits(deadline=deadline or 0)  # refuses all but a positive number
    if (as_integer(max_characters) or 0) < 1:
        reason = f"max_characters must be a positive integer, found {describe(max_characters)}"
        raise InputError("bad_option", reason)
    patterns = [host_pattern(host) for host in ([hosts] if isinstance(hosts, str) else hosts)]
    site = _Site(deadline, max_characters)
    return Starlette(
        routes=[
            Route("/", site.matrix, methods=["GET", "POST"]),
            Route("/polytopes", site.polytopes),
            Route("/errata", _errata),
            Route("/static/working.css", Response(html.STYLE, media_type="text/css")),
            Mount("/static", FixedTypeFiles(directory=_HERE / "static")),
        ],
        middleware=[Middleware(SecurityMiddleware, patterns)],
        lifespan=site.lifespan,
    )


class _Site:
    """The routes that need the limits and the workers."""

    def __init__(self, seconds: float, max_characters: int) -> None:
        self._seconds = seconds
        self._max_characters = max_characters
        self._pool = WorkerPool()

    @asynccontextmanager
    async def lifespan(self, app: Starlette) -> AsyncIterator[None]:
        """Start two workers before the first request, and end all of them after the last."""

        async def start_worker() -> None:
            # Answering a small query makes the worker load the parser and the engine.
            job = partial(answer, Query(r"\frac{1|2}{3|0}"), self._seconds)
            with suppress(RequestError):
                await self._pool.run(job, self._seconds)

        try:
            async with anyio.create_task_group() as tasks:
                tasks.start_soon(start_worker)
                tasks.start_soon(start_worker)
            yield
        finally:
            self._pool.close()

    async def matrix(self, request: Request) -> Response:
        query, found = Query(), Answer()
        try:
            encoded = await self._encoded_fields(request)
            query = Query.read(encoded)
            require_options(encoded)
            if query.length > self._max_characters:
                raise self._too_long()
            if query.length:
                job = partial(answer, query, self._seconds)
                found = await self._pool.run(job, self._seconds, partial(_disconnection, request))
            status = 400 if found.error or found.set_error else 200
        except RequestError as error:
            status, found = error.status, Answer(error=ErrorMessage(error.message))
        return _page(
            "matrix.html",
            status,
            query=query,
            answer=found,
            examples=examples,
            max_characters=self._max_characters,
        )

    async def polytopes(self, request: Request) -> Response:
        name = request.query_params.get("name", HEPTAGON)
        page = partial(_page, "polytopes.html", name=name, offered=OFFERED, heptagon=HEPTAGON)
        try:
            if name not in OFFERED:
                raise RequestError(404, "The page has no such polytope. Choose one of those above.")
            return page(200, picture=await self._pool.run(partial(draw, name), self._seconds))
        except RequestError as error:
            return page(error.status, picture=None, problem=error.message)

    async def _encoded_fields(self, request: Request) -> bytes:
        """Return the query string of a link, or the body of a form if it is not too long."""
        if request.method != "POST":
            return bytes(request.scope["query_string"])
        body = bytearray()
        try:
            with anyio.fail_after(self._seconds):
                async for chunk in request.stream():
                    body += chunk
                    if len(body) > _BYTES_PER_CHARACTER * self._max_characters + 1_000:
                        raise self._too_long()
        except (TimeoutError, ClientDisconnect):
            raise RequestError(408, "The request did not arrive in full. Try again.") from None
        return bytes(body)

    def _too_long(self) -> RequestError:
        return RequestError(
            413,
            f"This is too large: the page takes at most {self._max_characters:,} characters. "
            "The bipmat command reads larger input.",
        )


def _errata(request: Request) -> Response:
    return _page("errata.html", 200, errata=errata_html())


async def _disconnection(request: Request) -> None:
    """Wait until the reader drops the request, as the page's script does at each new key."""
    while (await request.receive())["type"] != "http.disconnect":
        pass


def _page(template: str, status: int, **values: object) -> Response:
    return HTMLResponse(_TEMPLATES.get_template(template).render(values), status)
