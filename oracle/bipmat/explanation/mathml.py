"""Values as MathML. Only integers and fixed symbols go into it, so nothing needs escaping."""

from bipmat_reference.values import Entry, Equalizer, Matrix, OrderedSet, Partition, Product

# Borders draw the parentheses of a matrix, since stretching a glyph needs a math font.
STYLE = """
.bipmat math { font-size: 17px; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", serif }
.bipmat mtable { border: solid; border-width: 0 1.5px; border-radius: 9px; padding: 0 3px; margin: 2px }
.bipmat mtd { padding: 4px 7px; math-style: normal }
.bipmat mfrac > * { padding: 2px 1px }
.bipmat .kept { background: #ffd54a; color: #a10000; font-weight: bold; padding: 1px 2px; margin: 0 1px }
"""  # noqa: E501


def matrix(c: Matrix, equalizer: Equalizer | None = None) -> str:
    """Return the matrix, with the dividers that the equalizer keeps highlighted."""
    braces = max(c.input_set + c.output_set, default=0) > 9
    return _math(_matrix(c, equalizer, braces))


def equalizer(e: Equalizer) -> str:
    return _math(_table([[f"<mn>{_braced(dividers)}</mn>" for dividers in row] for row in e.rows]))


def partition(p: Partition) -> str:
    return _math(_partition(p, (), braces=max(p.elements, default=0) > 9))


def _math(body: str) -> str:
    return f'<math displaystyle="true">{body}</math>'


def _matrix(c: Matrix, e: Equalizer | None, braces: bool) -> str:
    if isinstance(c, Product):
        return _entry(c, (), braces)
    return _table(
        [
            [_entry(entry, e.rows[i][j] if e else (), braces) for j, entry in enumerate(row)]
            for i, row in enumerate(c.rows)
        ]
    )


def _table(rows: list[list[str]]) -> str:
    body = "".join("<mtr>" + "".join(f"<mtd>{x}</mtd>" for x in row) + "</mtr>" for row in rows)
    return f"<mrow><mtable>{body}</mtable></mrow>"


def _entry(entry: Entry, kept: OrderedSet, braces: bool) -> str:
    if isinstance(entry, Product):
        first, *others = (_matrix(factor, None, braces) for factor in entry.factors)
        rest = (_divider("·", k in kept) + factor for k, factor in enumerate(others, 1))
        return f"<mrow>{first}{''.join(rest)}</mrow>"
    above, below = _partition(entry.outputs, kept, braces), _partition(entry.inputs, kept, braces)
    return f"<mfrac>{above}{below}</mfrac>"


def _partition(p: Partition, kept: OrderedSet, braces: bool) -> str:
    """Return the blocks, with the dividers in `kept` highlighted, and in braces if `braces`."""
    blocks = [_braced(b) if braces and b else "".join(map(str, b)) or "0" for b in p]
    ends = zip((0, *kept), (*kept, len(blocks)), strict=True)
    # One element holds all the blocks between two kept dividers, to keep a long page small.
    runs = [f"<mn>{'|'.join(blocks[start:stop])}</mn>" for start, stop in ends]
    return f"<mrow>{_divider('|', True).join(runs)}</mrow>" if kept else runs[0]


def _divider(symbol: str, kept: bool) -> str:
    return f'<mtext class="kept">{symbol}</mtext>' if kept else f"<mtext>{symbol}</mtext>"


def _braced(labels: OrderedSet) -> str:
    return f"{{{','.join(map(str, labels))}}}"
