"""What stands between the page and other sites: the Host check, and the security headers."""

import re
from collections.abc import Iterable
from ipaddress import IPv6Address, ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::[0-9]*)?")

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


class Guard:
    """Refuses a foreign Host, which on loopback is another site whose name has been led here.

    Starlette's own check takes a fixed list, and this one depends on where a request arrives.
    """

    def __init__(self, app: ASGIApp, hosts: Iterable[str]) -> None:
        self._app = app
        self._hosts = {host.lower().strip("[]") for host in hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http" and not self._admits(scope):
            advice = "open localhost, or allow the name with --allow-host or create_app(hosts=...)"
            app = PlainTextResponse(f"bipmat does not answer to this Host: {advice}.\n", 400)
        await app(scope, receive, send_with_headers)

    def _admits(self, scope: Scope) -> bool:
        address = (scope.get("server") or ("",))[0]
        if not self._hosts and _is_public(address):
            return True
        host = _HOST.fullmatch(Headers(scope=scope).get("host", "").lower())
        names = {*_LOOPBACK_NAMES, *self._hosts, address}
        return host is not None and (host[1] or host[2]) in names


def _is_public(address: str) -> bool:
    """Whether it is known to be reachable from another machine.

    >>> [_is_public(a) for a in ("192.0.2.1", "127.0.0.2", "::ffff:127.0.0.1", "/a/socket")]
    [True, False, False, False]
    """
    try:
        ip = ip_address(address)
    except ValueError:
        return False
    if isinstance(ip, IPv6Address) and ip.ipv4_mapped:
        ip = ip.ipv4_mapped
    return not (ip.is_loopback or ip.is_unspecified)
