"""`bipmat serve`: run the page with uvicorn."""

import os
import socket
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from importlib.util import find_spec

from bipmat import InputError

_EXTRA = ("starlette", "uvicorn", "jinja2")
_MAX_REQUEST_BYTES = 2**21 + 2**16
"""Enough for the longest link that a browser sends, so that it gets the page's own message."""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_port, default=8000, metavar="N", help="0 takes a free one (default: 8000)"
    )
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help="where to listen; 0.0.0.0 lets other machines in (default: %(default)s)",
    )
    parser.add_argument(
        "--allow-host",
        action="append",
        default=[],
        metavar="NAME",
        help="another name to answer to, such as a proxy's; * matches any text, and a scheme or "
        "a port is ignored; may be repeated",
    )
    parser.add_argument(
        "--deadline",
        type=float,
        default=10,
        metavar="SECONDS",
        help="time that one request may take (default: %(default)s)",
    )
    parser.epilog = "example:\n  bipmat serve --port 8080"


def run(args: Namespace) -> int:
    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        print(
            f"bipmat: serve needs the extra named web, and {missing[0]} is missing. In bipmat's "
            f"folder run: pip install '.[web]'. Anywhere else: pip install {' '.join(_EXTRA)} "
            "markdown-it-py",
            file=sys.stderr,
        )
        return 2
    import uvicorn

    from bipmat.web import create_app

    app = create_app(hosts=args.allow_host, deadline=args.deadline)
    with _listen(args.host, args.port) as listener:
        host, port, *_ = listener.getsockname()
        # No browser opens the address that stands for all addresses.
        shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{shown}]' if ':' in shown else shown}:{port}/"
        reach = "" if shown == host else ", and on every other address of this machine"
        print(f"Serving on {address} (Ctrl-C stops it){reach}", flush=True)
        config = uvicorn.Config(
            app,
            http="h11",
            ws="none",
            h11_max_incomplete_event_size=_MAX_REQUEST_BYTES,
            # A log of the links would keep the matrices that readers type.
            access_log=False,
            log_level="warning",
        )
        uvicorn.Server(config).run([listener])
    return 0


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and int(text) < 2**16):
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    """Return a listening socket. uvicorn could make it, but would not tell us the port it took."""
    if not host.strip():
        raise InputError("bad_option", "--host is empty; 0.0.0.0 stands for every address")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "no such address"
        reason = f"cannot listen on {host}, port {port}: {cause}; choose another --port or --host"
        raise InputError("bad_option", reason) from None
    # Without this, each reply on a kept-alive connection waits 40 ms between headers and body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
