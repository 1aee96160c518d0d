"""Every invalid value is refused with its code, its cause, the definition and the place."""

import pytest

from bipmat import (
    Bipartition,
    Dimension,
    Equalizer,
    Error,
    Limits,
    Matrix,
    Partition,
    Product,
    embedding_partition,
    parse,
)
from bipmat_reference.values import ordered_set, product_of, read_factors

read = Matrix.from_lists
NULL = [[[]], [[]]]
BAD = [[[0]], [[]]]


def product(*factors):
    return Product(map(parse, factors))


def nested(depth):
    lists = [[NULL]]
    for _ in range(depth):
        lists = [[{"product": [lists, [[NULL]]]}]]
    return lists


def entries(*rows):
    return Matrix([parse(entry).rows[0][0] for entry in row.split()] for row in rows)


REFUSALS = [
    (lambda: Partition([]), "InputError empty: a partition has at least one block (Definition 3)"),
    (
        lambda: Partition("12"),
        "InputError wrong_type: expected a list of blocks such as [[1, 2], []], found the text "
        "'12' (Definition 3)",
    ),
    (
        lambda: Partition({(1,), (2,)}),
        "InputError wrong_type: expected a list of blocks such as [[1, 2], []], found a value "
        "of type set, which has no order (Definition 3)",
    ),
    (
        lambda: Partition(5),
        "InputError wrong_type: expected a list of blocks such as [[1, 2], []], found the "
        "number 5 (Definition 3)",
    ),
    (
        lambda: Partition([1, 2]),
        "InputError wrong_type: block 1: expected a set of labels such as [1, 2], found the "
        "number 1 (Definition 3)",
    ),
    (
        lambda: Partition([[1], "2"]),
        "InputError wrong_type: block 2: expected a set of labels such as [1, 2], found the "
        "text '2' (Definition 3)",
    ),
    (
        lambda: Partition([[1], {2: 3}]),
        "InputError wrong_type: block 2: expected a set of labels such as [1, 2], found a value"
        " of type dict (Definition 3)",
    ),
    (
        lambda: Partition([[1], [0]]),
        "InputError bad_label: block 2: a label is a positive integer, found the number 0 "
        "(Definition 3)",
    ),
    (
        lambda: Partition([[-1]]),
        "InputError bad_label: block 1: a label is a positive integer, found the number -1 "
        "(Definition 3)",
    ),
    (
        lambda: Partition([[True]]),
        "InputError bad_label: block 1: a label is a positive integer, found True (Definition 3)",
    ),
    (
        lambda: Partition([[1.0]]),
        "InputError bad_label: block 1: a label is a positive integer, found 1.0 (Definition 3)",
    ),
    (
        lambda: Partition([[None]]),
        "InputError bad_label: block 1: a label is a positive integer, found None (Definition 3)",
    ),
    (
        lambda: Partition([["x" * 30]]),
        "InputError bad_label: block 1: a label is a positive integer, found the text "
        "'xxxxxxxxxxxxxxxxxxxx' (Definition 3)",
    ),
    (
        lambda: Partition([[-(10**20)]]),
        "InputError bad_label: block 1: a label is a positive integer, found a number "
        "(Definition 3)",
    ),
    (
        lambda: Partition([[1 - 10**20]]),
        "InputError bad_label: block 1: a label is a positive integer, found the number "
        "-99999999999999999999 (Definition 3)",
    ),
    (
        lambda: Partition([[], [10**100]]),
        "LimitError too_large: block 2: a label has at most 100 digits",
    ),
    (
        lambda: Partition([[], [2, 2]]),
        "InputError repeated_label: block 2: the label 2 occurs twice (Definition 3)",
    ),
    (
        lambda: Partition([[1], [2], [3, 2]]),
        "InputError repeated_label: block 3: the label 2 is already in block 2 (Definition 3)",
    ),
    (
        lambda: ordered_set([3, 3]),
        "InputError repeated_label: the label 3 occurs twice (Definition 3)",
    ),
    (
        lambda: Bipartition([[1]], [[1], []]),
        "InputError unequal_lengths: the outputs have length 2 but the inputs length 1 "
        "(Definition 4)",
    ),
    (
        lambda: Bipartition([[0]], [[1]]),
        "InputError bad_label: inputs, block 1: a label is a positive integer, found the number"
        " 0 (Definition 3)",
    ),
    (
        lambda: Bipartition([[1]], [[1, 1]]),
        "InputError repeated_label: outputs, block 1: the label 1 occurs twice (Definition 3)",
    ),
    (
        lambda: Bipartition.from_lists(None),
        "InputError wrong_type: expected a bipartition [inputs, outputs], found None "
        "(Definition 4)",
    ),
    (
        lambda: Bipartition.from_lists([[[1]]]),
        "InputError wrong_type: expected a bipartition [inputs, outputs], found a list of "
        "length 1 (Definition 4)",
    ),
    (
        lambda: read(3),
        "InputError wrong_type: expected a matrix, which is a list of rows, found the number 3 "
        "(Definition 5)",
    ),
    (
        lambda: read([]),
        "InputError empty: a matrix has at least one row and one column (Definition 5)",
    ),
    (
        lambda: read([[]]),
        "InputError empty: a matrix has at least one row and one column (Definition 5)",
    ),
    (
        lambda: read([[NULL], 3]),
        "InputError wrong_type: row 2: expected a row, which is a list of entries, found the "
        "number 3 (Definition 5)",
    ),
    (
        lambda: read([[NULL], [NULL, NULL]]),
        "InputError ragged_rows: row 2: this row has length 2 but row 1 has length 1 "
        "(Definition 5)",
    ),
    (
        lambda: read([[NULL, NULL], [NULL, BAD]]),
        "InputError bad_label: row 2, column 2, inputs, block 1: a label is a positive integer,"
        " found the number 0 (Definition 3)",
    ),
    (
        lambda: Matrix(3),
        "InputError wrong_type: expected a matrix, which is a list of rows, found the number 3 "
        "(Definition 5)",
    ),
    (
        lambda: Matrix([3]),
        "InputError wrong_type: row 1: expected a row, which is a list of entries, found the "
        "number 3 (Definition 5)",
    ),
    (
        lambda: Matrix([[Bipartition([[]], [[]]), 3]]),
        "InputError wrong_type: row 1, column 2: expected a Bipartition or a Product, found the"
        " number 3 (Definition 5)",
    ),
    (
        lambda: Matrix([[Bipartition([[]], [[]])], [product("0/0 0/0", "0/0 0/0")]]),
        "InputError factors_do_not_fit: row 2, column 1: a product that is an entry begins with"
        " one column and ends with one row, but this one multiplies to a 1x2 matrix (Section 8)",
    ),
    (
        lambda: entries("0/1 0/23", "0/1 0/2"),
        "InputError unequal_input_sets: row 2, column 2: the input set is {2}, but {2,3} at the"
        " top of this column (Definition 5, condition 1)",
    ),
    (
        lambda: entries("1/0 1/0", "23/0 2/0"),
        "InputError unequal_output_sets: row 2, column 2: the output set is {2}, but {2,3} at "
        "the start of this row (Definition 5, condition 2)",
    ),
    (
        lambda: entries("0/13 0/0 0/3"),
        "InputError inputs_not_increasing: column 3: the input 3 must exceed the input 3 of an "
        "earlier column (Definition 5, condition 3)",
    ),
    (
        lambda: entries("13/0", "0/0", "2/0"),
        "InputError outputs_not_increasing: row 3: the output 2 must exceed the output 3 of an "
        "earlier row (Definition 5, condition 4)",
    ),
    (
        lambda: Matrix([[Bipartition([range(1, 14)], [[]])], [Bipartition([range(1, 13)], [[]])]]),
        "InputError unequal_input_sets: row 2, column 1: the input set is "
        "{1,2,3,4,5,6,7,8,9,10,11,12}, but {1,2,3,4,5,6,7,8,9,10,11,12,...} at the top of this "
        "column (Definition 5, condition 1)",
    ),
    (lambda: Product([]), "InputError empty: the list of factors is empty (Section 8)"),
    (
        lambda: Product(3),
        "InputError wrong_type: expected a list of factors, found the number 3 (Section 8)",
    ),
    (
        lambda: Product([parse("1/2")]),
        "InputError empty: a product has at least two factors (Section 8)",
    ),
    (
        lambda: product_of([parse("1/2"), 3]),
        "InputError wrong_type: factor 2: expected a Matrix, found the number 3 (Section 8)",
    ),
    (
        lambda: product("2/0", "1/0"),
        "InputError factors_do_not_fit: factors 1 and 2 do not fit: factor 1 must have 2 "
        "row(s), not 1; that is 1 for the product's row(s), and one for each output of the "
        "factors after it (Algorithm 2)",
    ),
    (
        lambda: product("0/1", "0/0 0/0", "0/2"),
        "InputError factors_do_not_fit: factors 2 and 3 do not fit: factor 3 must have 2 "
        "column(s), not 1; that is 1 for the product's column(s), and one for each input of the"
        " factors before it (Algorithm 2)",
    ),
    (
        lambda: product("0/2", "0/3 0/0"),
        "InputError factors_do_not_fit: factors 1 and 2 do not fit: column 1 of factor 2 holds "
        "the input 3, which is not in gap 1 of {2} (Algorithm 2)",
    ),
    (
        lambda: product("0/1 0/2", "0/0 0/0 0/2 0/0"),
        "InputError factors_do_not_fit: factors 1 and 2 do not fit: column 3 of factor 2 holds "
        "the input 2, which is not in gap 1 of {2} (Algorithm 2)",
    ),
    (
        lambda: product("0/0; 1/0", "2/0"),
        "InputError factors_do_not_fit: factors 1 and 2 do not fit: row 2 of factor 1 holds the"
        " output 1, which is not in gap 2 of {2} (Algorithm 2)",
    ),
    (
        lambda: product("0/2 0/3", "0/0 0/4 0/0 0/0"),
        "InputError factors_do_not_fit: factors 1 and 2 multiply to a matrix whose labels do not"
        " increase: in its column 2, the input 3 must exceed the input 4 of an earlier column"
        " (Algorithm 2)",
    ),
    (
        lambda: product("0/0; 3/0; 0/0; 0/0", "1/0; 2/0"),
        "InputError factors_do_not_fit: factors 1 and 2 multiply to a matrix whose labels do not"
        " increase: in its row 2, the output 2 must exceed the output 3 of an earlier row"
        " (Algorithm 2)",
    ),
    (
        lambda: read({"factors": []}),
        'InputError wrong_type: a product is written {"product": [matrix, ...]}, with no other '
        "key (Section 8)",
    ),
    (
        lambda: read({"product": [[[NULL]]], "other": 1}),
        'InputError wrong_type: a product is written {"product": [matrix, ...]}, with no other '
        "key (Section 8)",
    ),
    (
        lambda: read({"product": 3}),
        "InputError wrong_type: expected a list of matrices, found the number 3 (Section 8)",
    ),
    (
        lambda: read([[NULL, {"product": [[[NULL, NULL]]]}]]),
        "InputError factors_do_not_fit: row 1, column 2: the only factor of a product that is "
        "an entry must be a 1x1 matrix (Section 8)",
    ),
    (
        lambda: read([[NULL, {"product": [[[NULL]], [[NULL], [BAD]]]}]]),
        "InputError bad_label: row 1, column 2, factor 2, row 2, column 1, inputs, block 1: a "
        "label is a positive integer, found the number 0 (Definition 3)",
    ),
    (
        lambda: read([[{"product": [[[{"product": [[[NULL]], 3]}]], [[NULL]]]}]]),
        "InputError wrong_type: row 1, column 1, factor 1, row 1, column 1, factor 2: expected "
        "a matrix, which is a list of rows, found the number 3 (Definition 5)",
    ),
    (
        lambda: read(nested(21)),
        "LimitError too_deep: row 1, column 1, factor 1, ..., row 1, column 1, factor 1, row 1,"
        " column 1: products may be nested at most 20 deep",
    ),
    (
        lambda: read(nested(3000)),
        "LimitError too_deep: row 1, column 1, factor 1, ..., row 1, column 1, factor 1, row 1,"
        " column 1: products may be nested at most 20 deep",
    ),
    (
        lambda: Product([read(nested(20)), parse("0/0")]),
        "LimitError too_deep: products may be nested at most 20 deep",
    ),
    (
        lambda: Equalizer(3),
        "InputError wrong_type: expected a matrix, which is a list of rows, found the number 3 "
        "(Definition 7)",
    ),
    (
        lambda: Equalizer([3]),
        "InputError wrong_type: row 1: expected a row, which is a list of divider sets, found "
        "the number 3 (Definition 7)",
    ),
    (
        lambda: Equalizer([[[1], [1]], [[1], [0]]]),
        "InputError bad_label: row 2, column 2: a label is a positive integer, found the number"
        " 0 (Definition 3)",
    ),
    (
        lambda: Dimension(0, -1, 0),
        "InputError wrong_type: a dimension is a non-negative integer, found the number -1 "
        "(Definition 11)",
    ),
    (
        lambda: Dimension(0, 0, 1.5),
        "InputError wrong_type: a dimension is a non-negative integer, found 1.5 (Definition 11)",
    ),
    (
        lambda: Limits(budget=0),
        "InputError bad_option: budget must be a positive integer, found the number 0",
    ),
    (
        lambda: Limits(max_entries=1.5),
        "InputError bad_option: max_entries must be a positive integer, found 1.5",
    ),
    (
        lambda: Limits(timeout=float("inf")),
        "InputError bad_option: timeout must be a positive number, found inf",
    ),
    (
        lambda: Limits(timeout="1"),
        "InputError bad_option: timeout must be a positive number, found the text '1'",
    ),
]


@pytest.mark.parametrize(("call", "expected"), REFUSALS, ids=range(len(REFUSALS)))
def test_refusal(call, expected):
    with pytest.raises(Error) as refusal:
        call()
    error = refusal.value
    assert f"{type(error).__name__} {error.code}: {error}" == expected


def test_a_misfit_among_several_lines():
    with pytest.raises(Error, match="factor 2 must have 4 column"):
        product("0/1 0/2", "0/0")
    with pytest.raises(Error, match=r"holds the input 1, which is not in gap 1 of \{1,2\}"):
        product("0/12", "0/1 0/0 0/0")


def test_the_limits_themselves_are_allowed():
    assert read(nested(20)).nesting == read_factors([nested(20)])[0].nesting == 20
    assert Partition([(x for x in [10**100 - 1])]).elements == (10**100 - 1,)
    assert Limits(budget=1, timeout=0.5).timeout == 0.5


@pytest.mark.parametrize(
    "marked",
    [
        # In an entry that runs over several lines, the block at fault is pointed at.
        "\\binom{\\frac12}{\\frac{3|0}{0|\n^4}}",
        "\\frac12 \\frac{0|\n^3}{4|0}",
        "\\frac02 \\frac{0|0}{0|\n^1}",
        "\\binom{\\frac20}{\\frac{0|\n^1}{0|0}}",
        "(0/1)^(0/0)",
        "(0/0; 0/0)(0/0; 0/0)^(2/0)(1/0)",
        "(0/1 0/3)(0/0 0/0 0/0 ^0/2)",
        "(0/0; 0/0; 0/0; ^2/0)(1/0; 3/0)",
    ],
)
def test_a_conflict_between_entries_or_factors_is_pointed_at(marked):
    with pytest.raises(Error) as refusal:
        parse(marked.replace("^", ""))
    *earlier_lines, before = marked.partition("^")[0].split("\n")
    place = refusal.value.place
    assert (place.line, place.character) == (len(earlier_lines) + 1, len(before) + 1)


@pytest.mark.parametrize("subset", [3, [0], [10**100]], ids=["no set", "zero", "too long"])
def test_a_fault_in_a_set_names_the_argument(subset):
    with pytest.raises(Error, match=r"^subset: "):
        embedding_partition([1], subset)


@pytest.mark.parametrize("block", [None, 0, "", {}], ids=repr)
def test_a_false_value_is_no_empty_block(block):
    with pytest.raises(Error, match=r"^block 2: expected a set of labels"):
        Partition([[1], block])
