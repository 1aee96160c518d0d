"""The page, as an ASGI application. It needs the extra `web`.

`bipmat serve` runs it, and so does any ASGI server: `uvicorn bipmat.web:app`.

A request passes `security` and reaches a route in `application`, which reads it into a `query`.
`pool` runs `answering.answer` on that in a `worker` process. The answer holds a card for each of
the `results`, and the files in `templates/` turn it into HTML.
"""

from .application import create_app

app = create_app()
"""The application with its default limits."""

__all__ = ["app", "create_app"]
