"""Valid matrices with a small change or two, which may leave them valid. A case is JSON text."""

import json
from functools import lru_cache

from bipmat import Bipartition, InputError, Matrix, Partition, Product
from bipmat.conformance.generator import Generator
from bipmat.conformance.generator.products import ProductGenerator

from .vectors import with_sorted_sets


def near_miss(draw):
    rows = json.loads(json.dumps(Generator(draw, 4, 4, 3, 3).matrix().to_lists()))
    for _ in range(1 + draw(0, 3) // 3):
        if all(rows) and rows:
            _pick(draw, _CHANGES)(draw, rows)
    return json.dumps(rows)


def near_miss_in_a_product(draw):
    """Change a plain factor, or the order of factors, at any depth."""
    c = ProductGenerator(draw, 1, 1, 4, 3).generalized(2)
    rows = json.loads(json.dumps([[c.to_lists()]] if isinstance(c, Product) else c.to_lists()))
    factors = _pick(draw, _products_in(rows))
    factor = _pick(draw, factors)
    if _products_in(factor) or draw(0, 3) == 3:
        factors.insert(draw(0, len(factors) - 1), factors.pop())
    else:
        _pick(draw, _CHANGES)(draw, factor)
    return json.dumps(rows)


def _products_in(rows):
    found = [entry["product"] for row in rows for entry in row if isinstance(entry, dict)]
    return found + [inner for factors in found for f in factors for inner in _products_in(f)]


def _pick(draw, items):
    return items[draw(0, len(items) - 1)]


def _any_entry(draw, rows):
    return _pick(draw, _pick(draw, rows))


def _any_line(draw, rows):
    """The partitions that should share one set: a row's outputs, or a column's inputs."""
    if draw(0, 1):
        return [outputs for _, outputs in _pick(draw, rows)]
    j = draw(0, min(map(len, rows)) - 1)
    return [row[j][0] for row in rows]


def _partitions_to_change(draw, rows):
    """Changing a whole line keeps conditions 1 and 2, so that 3 and 4 can fail alone."""
    line = _any_line(draw, rows)
    return [p for p in (line if draw(0, 1) else [_pick(draw, line)]) if p]


def _labels(partitions):
    return [label for partition in partitions for block in partition for label in block]


def _add_a_label(draw, rows):
    """It may be there already, in the same block or another."""
    partitions = _partitions_to_change(draw, rows)
    label = max(1, _pick(draw, _labels(partitions) or [1, 3, 6]) + draw(-2, 2))
    for partition in partitions:
        _pick(draw, partition).append(label)


def _replace_or_drop_a_label(draw, rows):
    partitions = _partitions_to_change(draw, rows)
    old = _pick(draw, _labels(partitions) or [1])
    new = [max(1, old + draw(-4, 4))] if draw(0, 2) else []
    for partition in partitions:
        partition[:] = [[y for x in b for y in (new if x == old else [x])] for b in partition]


def _change_a_length(draw, rows):
    entry = _any_entry(draw, rows)
    change = _pick(draw, [lambda p: [*p, []], lambda p: p[:-1], lambda p: []])
    for side in _pick(draw, [[0], [1], [0, 1]]):
        entry[side] = change(entry[side])


def _exchange_two_lines(draw, rows):
    lists = [rows] if draw(0, 1) else rows
    m, n = (draw(0, min(map(len, lists)) - 1) for _ in range(2))
    for items in lists:
        items[m], items[n] = items[n], items[m]


def _repeat_a_line(draw, rows):
    lists = [rows] if draw(0, 1) else rows
    m, n = (draw(0, min(map(len, lists)) - 1) for _ in range(2))
    for items in lists:
        items.insert(n, json.loads(json.dumps(items[m])))


def _change_the_shape(draw, rows):
    row = _pick(draw, rows)
    match draw(0, 5):
        case 0 | 1:
            row.pop()
        case 2:
            row.append([[[]], json.loads(json.dumps(row[0][1]))])
        case 3:
            rows.insert(draw(0, len(rows)), [])
        case 4:
            rows[:] = [[] for _ in range(draw(0, 2))]
        case 5:
            _any_entry(draw, rows).reverse()


_CHANGES = (
    _add_a_label,
    _replace_or_drop_a_label,
    _change_a_length,
    _exchange_two_lines,
    _repeat_a_line,
    _change_the_shape,
)


def _verdict(read, value):
    try:
        read(value)
    except InputError as error:
        return error.code
    return "valid"


def _constructed(rows):
    return Matrix([Bipartition(*entry) for entry in row] for row in rows)


def assert_judged_alike(model, case):
    """Values are read from lists, and also built by their constructors."""

    def compare(check, value, *readers):
        is_valid = check(with_sorted_sets(value))
        for read in readers:
            verdict = _verdict(read, value)
            assert (verdict == "valid") == is_valid, f"the model and the code differ on {value}"
        return is_valid

    rows = json.loads(case)
    if compare(model.check_valid, rows, Matrix.from_lists, _constructed):
        assert Matrix.from_lists(rows).to_lists() == with_sorted_sets(rows)
        return
    for entry in (entry for row in rows for entry in row):
        if not compare(model.check_bipartition, entry, Bipartition.from_lists):
            for side in entry:
                compare(model.check_partition, side, Partition)


def assert_product_judged_alike(model, case):
    is_valid = model.g_check_valid(with_sorted_sets(json.loads(case)))
    assert (_kind(case) == "valid") == is_valid, f"the model and the code differ on {case}"


@lru_cache(maxsize=1)
def _kind(case):
    return _verdict(Matrix.from_lists, json.loads(case))


def _kinds(*verdicts):
    return {verdict: lambda case, verdict=verdict: _kind(case) == verdict for verdict in verdicts}


KINDS = _kinds(
    "valid",
    "empty",
    "repeated_label",
    "unequal_lengths",
    "ragged_rows",
    "unequal_input_sets",
    "unequal_output_sets",
    "inputs_not_increasing",
    "outputs_not_increasing",
)
PRODUCT_KINDS = _kinds("valid", "factors_do_not_fit")
