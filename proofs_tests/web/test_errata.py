"""The links of the page of errata."""

import re
from html import unescape
from pathlib import Path

from markupsafe import Markup

from bipmat import examples, parse
from bipmat.web import errata
from bipmat.web.query import Query

SOURCE = (Path(__file__).parents[2] / "docs/errata.md").read_text(encoding="utf-8")


def links(html):
    """The words of each link to the box, with its query."""
    return [
        (Markup(words).striptags(), Query.read(unescape(address).encode()))
        for address, words in re.findall(r'<a href="\./\?([^"]*)">(.*?)</a>', html)
    ]


def test_each_matrix_opens_with_the_tie_break_of_its_command():
    written = re.findall(r'[`"]([\d|/ ;]+/[\d|]+)[`"]( --tie-break last)?', SOURCE)
    expected = [(c, Query(c, tie_break="last" if last else "first")) for c, last in written]
    assert [link for link in links(errata.errata_html()) if "/" in link[0]] == expected
    assert {query.tie_break for _, query in expected} == {"first", "last"}


def test_each_example_opens_its_matrix():
    found = [link for link in links(errata.errata_html()) if "/" not in link[0]]
    assert [name for name, _ in found] == re.findall(r"Examples?\s\d+|Appendix\sB", SOURCE)
    others = {"Example 16": examples.EXAMPLE_3, "Example 6": parse("0|34|5/1|0|2")}
    for name, query in found:
        matrix = others.get(name) or getattr(examples, name.upper().replace(" ", "_"))
        assert parse(query.matrix) == matrix


def test_no_path_of_the_manual_is_left():
    assert ".md" in SOURCE
    assert not re.search(r"\.md|docs/", errata.errata_html())


def test_text_stays_text(monkeypatch, tmp_path):
    source = '<i> <sub><i></sub> Example 3 `<i>`\n\n```\n$ bipmat factor "<i>" <i>\n<i>\n```\n'
    (tmp_path / "errata.md").write_text(source)
    monkeypatch.setattr(errata, "_COPY_IN_A_WHEEL", tmp_path / "errata.md")
    assert errata.errata_html.__wrapped__().count("&lt;i&gt;") == 6
