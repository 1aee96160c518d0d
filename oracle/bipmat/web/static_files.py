"""The page's own files, served with fixed content types.

Starlette asks `mimetypes`, which on some Windows machines calls a script plain text. Under our
`nosniff` header, a browser would then refuse to run it.
"""

from pathlib import PurePath

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

_CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


class FixedTypeFiles(StaticFiles):
    """Serves a folder, and takes each file's content type from its suffix alone."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        content_type = _CONTENT_TYPES.get(PurePath(path).suffix, "application/octet-stream")
        response.headers["Content-Type"] = content_type
        return response
