"""Matrices and equalizers as MathML. Only integers and fixed symbols go into it."""

from bipmat_reference.values import Entry, Equalizer, Matrix, OrderedSet, Partition, Product


def matrix(c: Matrix, equalizer: Equalizer | None = None) -> str:
    """The matrix, with the dividers that the equalizer keeps highlighted."""
    wide = max(c.input_set + c.output_set, default=0) > 9
    return _math(_matrix(c, equalizer, wide))


def equalizer(e: Equalizer) -> str:
    return _math(_table([[_braced(dividers) for dividers in row] for row in e.rows]))


def _math(body: str) -> str:
    return f'<math displaystyle="true">{body}</math>'


def _matrix(c: Matrix, e: Equalizer | None, wide: bool) -> str:
    if isinstance(c, Product):
        return _entry(c, (), wide)
    return _table(
        [
            [_entry(entry, e.rows[i][j] if e else (), wide) for j, entry in enumerate(row)]
            for i, row in enumerate(c.rows)
        ]
    )


def _table(rows: list[list[str]]) -> str:
    body = "".join("<mtr>" + "".join(f"<mtd>{x}</mtd>" for x in row) + "</mtr>" for row in rows)
    return f"<mrow><mtable>{body}</mtable></mrow>"


def _entry(entry: Entry, kept: OrderedSet, wide: bool) -> str:
    if isinstance(entry, Product):
        return _divided([_matrix(factor, None, wide) for factor in entry.factors], kept, "·")
    above, below = _partition(entry.outputs, kept, wide), _partition(entry.inputs, kept, wide)
    return f"<mfrac>{above}{below}</mfrac>"


def _partition(partition: Partition, kept: OrderedSet, wide: bool) -> str:
    blocks = [
        _braced(block) if wide and block else f"<mn>{''.join(map(str, block)) or 0}</mn>"
        for block in partition
    ]
    return _divided(blocks, kept, "|")


def _divided(parts: list[str], kept: OrderedSet, divider: str) -> str:
    joined = "".join(
        f'<mtext class="{"kept" if k in kept else "divider"}">{divider}</mtext>{part}'
        for k, part in enumerate(parts[1:], 1)
    )
    return f"<mrow>{parts[0]}{joined}</mrow>"


def _braced(labels: OrderedSet) -> str:
    return f"<mtext>{{{','.join(map(str, labels))}}}</mtext>"
