"""`bipmat serve`, spoken to over loopback."""

import html
import mimetypes
import re
import select
import socket
import sys
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from unittest.mock import AsyncMock
from urllib.parse import urlencode

import anyio
import pytest
from starlette.responses import Response

import bipmat
from bipmat.cli import main, serve
from bipmat.examples import EXAMPLE_17
from bipmat.geometry import biassociahedron
from bipmat.web import create_app
from bipmat.web.errata import errata_html
from bipmat.web.polytopes import OFFERED
from bipmat.web.query import Query
from bipmat.web.security import SecurityMiddleware, host_pattern

SPELLINGS_OF_OTHER_EXAMPLE = [
    "other.example:8443",
    "https://Other.example/bipmat/",
    "other.example.",
    "*.example",
    "*",
]


def request(port, target="/", body=None, host=None):
    with closing(HTTPConnection("127.0.0.1", port, timeout=90)) as connection:
        headers = {} if host is None else {"Host": host}
        connection.request("GET" if body is None else "POST", target, body, headers)
        reply = connection.getresponse()
        return reply.status, reply.read().decode(), reply.headers


def get(port, **fields):
    return request(port, f"/?{urlencode(fields)}")[:2]


def totals(page):
    return re.findall(r"<strong>(\d+)", page)


def box(page):
    return html.unescape(re.search("<textarea.*?>\n(.*?)</textarea>", page, re.DOTALL)[1])


@pytest.mark.parametrize("spell", [str, bipmat.Matrix.to_latex, lambda c: str(c.to_lists())])
def test_a_link_and_the_form_get_the_same_page_in_any_notation(port, spell):
    status, page = get(port, matrix=spell(EXAMPLE_17))
    assert (status, totals(page), box(page)) == (200, ["40", "37"], spell(EXAMPLE_17))
    assert request(port, body=urlencode({"matrix": spell(EXAMPLE_17)}))[1] == page


@pytest.mark.parametrize("name", OFFERED)
def test_each_face_of_a_polytope_links_to_a_product_of_its_dimension(port, name):
    status, page, _ = request(port, f"/polytopes?name={name}")
    drawn = re.findall(r'<a href="\./\?([^"]*)"><g [^>]*><title>Face \d+, dimension (\d)', page)
    listed = re.findall(r'<li><a href="\./\?([^"]*)"', page)
    assert status == 200
    assert {link for link, _ in drawn} == set(listed)
    assert len(listed) == len(biassociahedron(*OFFERED[name]))
    for link, dimension in drawn:
        product = bipmat.parse(Query.read(html.unescape(link).encode()).matrix)
        assert bipmat.dimension(product).total == int(dimension)


def test_an_unknown_polytope_is_not_built(port):
    status, page, _ = request(port, "/polytopes?name=KK(9,9)")
    assert (status, "no such polytope" in page) == (404, True)


def test_an_error_is_placed(port):
    status, page = get(port, matrix="\r\n1/2\r\n3/4")
    assert (status, totals(page), box(page)) == (400, [], "\n1/2\n3/4")
    assert 'data-offset="5"' in page
    assert "<mark>3</mark>/4" in page


@pytest.mark.parametrize("field", ["matrix", "set", "subset"])
def test_input_stays_text(port, field):
    text = "\"'></textarea><i>{{ 7 * 7 }}&amp;"
    status, page = get(port, **{"set": "1", "subset": "1", field: text})
    assert status == 400
    assert "<i>" not in page
    assert text in html.unescape(page)


def test_a_comment_stays_text_beside_results(port):
    status, page = get(port, matrix='1|2/3|0 12/4 # "><i>')
    assert (status, totals(page), "<i>" in page) == (200, ["3"], False)


def test_input_is_never_a_path(port):
    path = Path(__file__).parents[2] / "examples" / "example-3.txt"
    assert path.exists()
    for matrix in (path, "-"):
        status, page = get(port, matrix=matrix)
        assert (status, totals(page)) == (400, [])


@pytest.mark.parametrize("query", ["tie_break=middle", "all=yes", "matrix=%ff%00", "matrix=%"])
def test_a_garbled_link_gets_a_message(port, query):
    status, page, _ = request(port, f"/?{query}")
    assert (status, 'class="error"' in page) == (400, True)


def test_every_bad_option_is_named_as_text_and_the_good_ones_are_kept(port):
    status, page = get(port, matrix="12/3", tie_break="last", all="<i>", preview="yes" * 9_000)
    assert (status, box(page), totals(page), "<i>" in page) == (400, "12/3", [], False)
    named = re.findall(r"(\w+) must be 0 or 1, not the text '(.*?)'", html.unescape(page))
    assert named == [("all", "<i>"), ("preview", "yesyesyesyesyesyesye")]
    assert '"last" selected' in page


@pytest.mark.parametrize(
    ("fields", "words"),
    [({"set": "12"}, "nothing to confirm yet"), ({"matrix": "1/2", "preview": 1}, "for a preview")],
)
def test_a_link_that_confirms_nothing_says_so(port, fields, words):
    assert words in get(port, confirm=1, **fields)[1]


def test_too_much_input_is_refused_and_kept(port):
    text = "0|" * 50_000
    status, page = get(port, matrix=text)
    assert (status, "at most 20,000 characters" in page, box(page)) == (413, True, text)
    status, page, _ = request(port, body="matrix=" + "1" * 730_000)
    assert (status, "at most 20,000 characters" in page) == (413, True)


def test_a_result_too_long_for_the_box_has_no_link_to_it(port):
    blocks = "|".join(f"{{{k}}}" for k in range(1, 31))
    page = get(port, matrix=f"{blocks}/{blocks}")[1]
    assert "It is too long to open in the box." in page
    [link] = re.findall(r'<a href="\.([^"]*)" aria-label="Open in the box', page)
    assert request(port, html.unescape(link) + "&preview=1")[0] == 200


def test_example_5_keeps_the_matrix(port):
    [link] = re.findall(r'<a href="\.([^"#]*)#[^>]*>Example 5', get(port, matrix="12/3")[1])
    page = request(port, html.unescape(link))[1]
    assert (box(page), totals(page), "0|0|3|5|0|89" in page) == ("12/3", ["2"], True)


@pytest.mark.parametrize(("given", "missing"), [("set", "subset"), ("subset", "set")])
def test_an_empty_field_of_the_embedding_is_asked_for(port, given, missing):
    status, page = get(port, **{given: "12"})
    assert (status, f"Fill in the {missing} too" in page) == (200, True)


def test_the_errata_are_those_of_the_manual(port):
    source = (Path(__file__).parents[2] / "docs/errata.md").read_text(encoding="utf-8")
    status, page, _ = request(port, "/errata")
    assert (status, page.count("<h2 id=")) == (200, source.count("\n## "))
    assert '<h2 id="2-t-r-duality-fails">' in page
    assert "<table>" in page
    assert not re.search(r'href="[^":]*\.md', page)


def test_the_errata_are_plain_text_without_the_markdown_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "markdown_it", None)
    assert errata_html.__wrapped__().startswith("<pre># Errata")


def test_a_heavy_request_does_not_hold_up_the_next(port):
    blocks = "|".join(f"{{{k}}}" for k in range(1, 20))
    with closing(HTTPConnection("127.0.0.1", port)) as heavy:
        heavy.request("GET", "/?" + urlencode({"matrix": f"{blocks}/{blocks}", "confirm": 1}))
        assert totals(get(port, matrix="12/3")[1]) == ["2"]
        assert select.select([heavy.sock], [], [], 0)[0] == []


@pytest.mark.parametrize("target", ["/?matrix=1/2", "/polytopes", "/errata"])
def test_the_page_loads_only_its_own_files_and_sets_no_cookie(port, target):
    _, page, headers = request(port, target)
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "Set-Cookie" not in headers
    files = re.findall(r'<(?:link|script|img)[^>]* (?:href|src)="(.*?)"', page)
    assert len(files) >= 3
    for file in files:
        status, content, _ = request(port, f"/{file}")
        assert status == 200
        assert not re.search(r"url\(|@import|https?://(?!www.w3.org/2000/svg)", content)


def test_static_files_have_their_types_whatever_the_system_says(monkeypatch):
    """The application is called directly; nothing is sent anywhere."""
    expected = {
        "icon.svg": "image/svg+xml",
        "page.css": "text/css; charset=utf-8",
        "page.js": "text/javascript; charset=utf-8",
    }
    mimetypes.init()
    for suffix in (".svg", ".css", ".js"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("page.js")[0] == "text/plain"

    def content_type(name):
        send, headers = AsyncMock(), [(b"host", b"localhost")]
        scope = {"type": "http", "method": "GET", "path": f"/static/{name}", "headers": headers}
        anyio.run(create_app(), scope, anyio.sleep_forever, send)
        return dict(send.call_args_list[0].args[0]["headers"])[b"content-type"].decode()

    files = (Path(bipmat.web.__file__).parent / "static").iterdir()
    assert {file.name: content_type(file.name) for file in files} == expected


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((host, 200) for host in ("localhost", "LocalHost:80", "[::1]:8000", "bipmat.example")),
        *((host, 400) for host in ("other.example", "localhost.other.example", "", "a@localhost")),
    ],
)
def test_a_foreign_host_is_refused(port, host, status):
    for target in ("/", "/static/page.js"):
        assert request(port, target, host=host)[0] == status


@pytest.mark.parametrize(
    ("server", "hosts", "status"),
    [
        (("127.0.0.1", 80), [], 400),
        (("::1", 80), [], 400),
        (None, [], 400),
        (("192.0.2.1", 80), [], 200),
        (("192.0.2.1", 80), ["bipmat.example"], 400),
        *((("127.0.0.1", 80), [allowed], 200) for allowed in SPELLINGS_OF_OTHER_EXAMPLE),
        (("127.0.0.1", 80), ["*.other.example", "other:80", "https://example"], 400),
    ],
)
def test_which_hosts_are_answered(server, hosts, status):
    """The application is called directly; nothing is sent anywhere."""
    sent = []

    async def send(message):
        sent.append(message)

    scope = {"type": "http", "server": server, "headers": [(b"host", b"other.example")]}
    anyio.run(SecurityMiddleware(Response(), map(host_pattern, hosts)), scope, None, send)
    assert sent[0]["status"] == status


@pytest.mark.parametrize("host", ["", "a b", "a,b", "ftp://a", "a:port", "é.example"])
def test_a_host_that_could_never_match_is_refused(host):
    with pytest.raises(bipmat.InputError, match="is not a host to allow"):
        create_app(hosts=[host])


def test_replies_are_sent_without_waiting_for_an_acknowledgement():
    with (
        serve._listen("127.0.0.1", 0) as listener,
        socket.create_connection(listener.getsockname()),
        listener.accept()[0] as connection,
    ):
        assert connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_without_the_extra_the_command_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert main(["serve"]) == 2
    assert "pip install '.[web]'" in capsys.readouterr().err


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "already in use; choose another --port" in capsys.readouterr().err


@pytest.mark.parametrize("port_text", ["65536", "-1", "http"])
def test_a_bad_port_is_refused(port_text, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["serve", "--port", port_text])
    assert "from 0 to 65535" in capsys.readouterr().err


@pytest.mark.parametrize("limit", ["deadline", "max_characters"])
@pytest.mark.parametrize("value", [0, None])
def test_a_bad_limit_is_refused(limit, value):
    with pytest.raises(bipmat.InputError, match=f"{limit} must be a positive"):
        create_app(**{limit: value})
