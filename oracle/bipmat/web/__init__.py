"""The page, as an ASGI application. It needs the extra `web`.

`bipmat serve` runs it, and so does any ASGI server: `uvicorn bipmat.web:app`.
"""

from .application import create_app

app = create_app()
"""The application with its default limits."""

__all__ = ["app", "create_app"]
