"""Protection from other sites: a check of the Host header, and the security headers."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from ipaddress import IPv6Address, ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from bipmat import InputError

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_HOST_HEADER = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::[0-9]*)?")
_ALLOWED_HOST = re.compile(
    r"(?:https?://)?(?:\[([0-9a-f:.]+)\]|([\w.*-]+?)\.?)(?::[0-9]+)?(?:/.*)?"  # a name or a URL
    r"|([0-9a-f.]*:[0-9a-f.]*:[0-9a-f:.]*)",  # an IPv6 address without brackets
    re.ASCII,
)

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


def host_pattern(allowed: str) -> str:
    """Return the name in an allowed host, without a scheme, port or path. It may contain `*`.

    >>> [host_pattern(h) for h in ("Name:8443", "https://name/bipmat", "[::2]:80", "*.name")]
    ['name', 'name', '::2', '*.name']
    """
    match = _ALLOWED_HOST.fullmatch(allowed.strip().lower())
    if not match:
        reason = f"{allowed!r} is not a host to allow; give an ASCII name such as example.org"
        raise InputError("bad_option", reason)
    return match[1] or match[2] or match[3]


class SecurityMiddleware:
    """Adds the security headers, and refuses a request whose Host is not allowed.

    Otherwise another site could read the page, by pointing its own name at this machine.
    Starlette's check is not used, since ours depends on the address at which a request arrives.
    """

    def __init__(self, app: ASGIApp, host_patterns: Iterable[str]) -> None:
        self._app = app
        self._patterns = list(host_patterns)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http" and not self._host_is_allowed(scope):
            advice = "open localhost, or allow the name with --allow-host or create_app(hosts=...)"
            app = PlainTextResponse(f"bipmat does not answer to this Host: {advice}.\n", 400)
        await app(scope, receive, send_with_headers)

    def _host_is_allowed(self, scope: Scope) -> bool:
        address = (scope.get("server") or ("",))[0]
        if not self._patterns and _is_public(address):
            return True
        host = _HOST_HEADER.fullmatch(Headers(scope=scope).get("host", "").lower())
        patterns = (*_LOOPBACK_NAMES, *self._patterns, address)
        return host is not None and any(fnmatchcase(host[1] or host[2], p) for p in patterns)


def _is_public(address: str) -> bool:
    """Return whether this is an IP address that another machine could reach.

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
