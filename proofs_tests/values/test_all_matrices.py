"""`all_matrices` lists each matrix once, in its documented order, and lazily."""

import sys
from collections import Counter, deque
from itertools import islice, pairwise
from math import prod

import pytest

import bipmat
from bipmat import InputError, LimitError, Place, all_matrices


def documented_rank(c):
    def block_numbers(partition):
        return [k for x in partition.elements for k, block in enumerate(partition) if x in block]

    return [(len(e), block_numbers(e.inputs), block_numbers(e.outputs)) for e in c.entries]


@pytest.mark.parametrize(
    ("rows", "columns", "max_blocks"),
    [
        ([[]], [[]], 6),
        ([[1, 2], [3]], [[1], [], [2, 3]], 1),
        ([[1], [2]], [[1], [2]], 2),
        ([[2, 7, 30]], [[5, 11]], 3),
        ([[]], [[1, 2, 3, 4]], 4),
        ([[4]], [[], [9], []], 3),
        ([[1, 2], [], [3]], [[1]], 2),
    ],
)
def test_every_matrix_comes_once_and_in_order(rows, columns, max_blocks):
    found = list(all_matrices(rows, columns, max_blocks))
    # An entry of r blocks has r places for each label of its row and of its column.
    assert len(found) == prod(
        sum(r ** (len(outputs) + len(inputs)) for r in range(1, max_blocks + 1))
        for outputs in rows
        for inputs in columns
    )
    assert all(a < b for a, b in pairwise(map(documented_rank, found)))
    assert {(c.row_outputs, c.column_inputs) for c in found} == {
        (tuple(map(tuple, rows)), tuple(map(tuple, columns)))
    }
    assert max(len(entry) for c in found for entry in c.entries) == max_blocks


def test_the_dimensions_of_the_two_by_two_matrices():
    found = all_matrices(row_outputs=[[1], [2]], column_inputs=[[1], [2]], max_blocks=2)
    totals = Counter(bipmat.dimension(c).total for c in found)
    assert totals == {0: 2, 1: 24, 2: 172, 3: 292, 4: 122, 5: 12, 8: 1}


def test_memory_does_not_grow_over_100_000_matrices_with_30_labels_in_a_row():
    matrices = all_matrices([range(1, 31)], [[1], [2]], max_blocks=3)
    next(matrices)
    before = sys.getallocatedblocks()
    [(count, last)] = deque(enumerate(islice(matrices, 100_000), 1), maxlen=1)
    assert (count, len(last.output_set)) == (100_000, 30)
    assert sys.getallocatedblocks() - before < 10_000


@pytest.mark.parametrize(
    ("rows", "columns", "max_blocks"),
    [
        ([range(1, 10_000)], [range(1, 10_000)], 5),
        ([[1]], [[1]], 10**100),
        ([[]], [[]], 10**100),
        ([[k] for k in range(1, 3000)], [[1]], 2),
        ([[1]], [[]] * 3000, 2),
    ],
    ids=["labels", "blocks", "blocks without labels", "rows", "columns"],
)
def test_the_first_matrices_come_however_many_there_are(rows, columns, max_blocks):
    first, second = islice(all_matrices(rows, columns, max_blocks), 2)
    assert first.is_elementary
    assert (second.entries[:-1], len(second.entries[-1])) == (first.entries[:-1], 2)


def test_the_arguments_are_any_collections_and_are_read_at_the_call():
    rows = [{2, 1}]
    matrices = all_matrices(rows, (iter([k]) for k in (3, 4)), 1)
    rows[0].add(9)
    assert list(matrices) == [bipmat.parse("12/3 12/4")]


@pytest.mark.parametrize(
    ("rows", "columns", "code", "place"),
    [
        ([], [[1]], "empty", Place()),
        ([[1]], [], "empty", Place()),
        (2, [[1]], "wrong_type", Place()),
        ("12", [[1]], "wrong_type", Place()),
        ([[1]], {(1,), (2,)}, "wrong_type", Place()),
        ([1, 2], [[1]], "wrong_type", Place(row=1)),
        ([[1]], [[1], "2"], "wrong_type", Place(column=2)),
        ([[1], [0]], [[1]], "bad_label", Place(row=2)),
        ([[1]], [[1.0]], "bad_label", Place(column=1)),
        ([[1, 1]], [[1]], "repeated_label", Place(row=1)),
        ([[1], [], [1]], [[1]], "outputs_not_increasing", Place(row=3)),
        ([[1]], [[1, 3], [2]], "inputs_not_increasing", Place(column=2)),
    ],
)
def test_bad_label_sets_are_refused_at_the_call(rows, columns, code, place):
    with pytest.raises(InputError) as refusal:
        all_matrices(rows, columns, 2)
    assert (refusal.value.code, refusal.value.place) == (code, place)


@pytest.mark.parametrize("max_blocks", [0, -1, 2.0, float("inf"), True, "2", None])
def test_a_bad_number_of_blocks_is_refused_at_the_call(max_blocks):
    with pytest.raises(InputError, match="max_blocks must be a positive integer") as refusal:
        all_matrices([[1]], [[1]], max_blocks)
    assert refusal.value.code == "bad_option"


def test_a_shape_of_over_a_million_entries_is_refused_at_the_call():
    all_matrices([[]] * 1000, [[]] * 1000, 1)
    with pytest.raises(LimitError, match="would have 1,001,000 entries"):
        all_matrices([[]] * 1000, [[]] * 1001, 1)
