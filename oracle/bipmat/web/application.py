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
from starlette.staticfiles import StaticFiles

from bipmat.explanation import html
from bipmat_reference.values import InputError, Limits
from bipmat_reference.values.support.arguments import as_integer, describe

from . import examples
from .answering import answer
from .cards import Answer, Fault
from .guard import Guard
from .polytopes import HEPTAGON, OFFERED, picture
from .query import Query, Refusal
from .workers import Workers

_BYTES_PER_CHARACTER = 12
"""The most that a character takes in a link or a form: four bytes, each as %XX."""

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
    """The application, for requests of at most `deadline` seconds and `max_characters` of input.

    It answers to `hosts` and the names of loopback. Without `hosts`, a request that arrives on
    another address than loopback may give any name.

    >>> app = create_app(hosts=["bipmat.example.org"], deadline=5)
    >>> app.url_path_for("matrix")
    '/'
    """
    Limits(deadline=deadline or 0)  # refuses all but a positive number
    if (as_integer(max_characters) or 0) < 1:
        reason = f"max_characters must be a positive integer, found {describe(max_characters)}"
        raise InputError("bad_option", reason)
    site = _Site(deadline, max_characters)
    return Starlette(
        routes=[
            Route("/", site.matrix, methods=["GET", "POST"]),
            Route("/polytopes", site.polytopes),
            Route("/static/working.css", Response(html.STYLE, media_type="text/css")),
            Mount("/static", StaticFiles(directory=_HERE / "static")),
        ],
        middleware=[Middleware(Guard, [hosts] if isinstance(hosts, str) else list(hosts))],
        lifespan=site.lifespan,
    )


class _Site:
    def __init__(self, seconds: float, max_characters: int) -> None:
        self._seconds = seconds
        self._max_characters = max_characters
        self._workers = Workers(seconds)

    @asynccontextmanager
    async def lifespan(self, app: Starlette) -> AsyncIterator[None]:
        """Start two workers, so that neither a first request nor one beside it waits for one."""

        async def warm() -> None:
            with suppress(Refusal):
                await self._workers.run(partial(answer, Query(r"\frac{1|2}{3|0}"), self._seconds))

        async with anyio.create_task_group() as group:
            group.start_soon(warm)
            group.start_soon(warm)
        yield

    async def matrix(self, request: Request) -> Response:
        query, result = Query(), Answer()
        try:
            query = Query.read(await self._fields(request))
            if query.length > self._max_characters:
                raise self._too_long()
            if query.length:
                job = partial(answer, query, self._seconds)
                result = await self._workers.run(job, partial(_departure, request))
            status = 400 if result.fault or result.set_fault else 200
        except Refusal as refusal:
            status, result = refusal.status, Answer(fault=Fault(refusal.message))
        return _page("matrix.html", status, query=query, answer=result, examples=examples)

    async def polytopes(self, request: Request) -> Response:
        name = request.query_params.get("name", HEPTAGON)
        page = partial(_page, "polytopes.html", name=name, offered=OFFERED, heptagon=HEPTAGON)
        try:
            if name not in OFFERED:
                raise Refusal(404, "The page has no such polytope. Choose one of those above.")
            return page(200, picture=await self._workers.run(partial(picture, name)))
        except Refusal as refusal:
            return page(refusal.status, picture=None, problem=refusal.message)

    async def _fields(self, request: Request) -> bytes:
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
            raise Refusal(408, "The request did not arrive in full. Try again.") from None
        return bytes(body)

    def _too_long(self) -> Refusal:
        return Refusal(
            413,
            f"This is too large: the page takes at most {self._max_characters:,} characters. "
            "The bipmat command reads larger input.",
        )


async def _departure(request: Request) -> None:
    """Returns when the reader has gone, as they do by typing on."""
    while (await request.receive())["type"] != "http.disconnect":
        pass


def _page(template: str, status: int, **values: object) -> Response:
    return HTMLResponse(_TEMPLATES.get_template(template).render(values), status)
