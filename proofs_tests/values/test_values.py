"""Values are frozen, hashable, sortable and picklable, and equal however they were made."""

import pickle
from dataclasses import asdict, astuple
from fractions import Fraction
from unittest import mock

import pytest
from hypothesis.vendor.pretty import pretty

import bipmat
from bipmat import Bipartition, Dimension, Equalizer, Matrix, Partition, Product, parse

HEPTAGON_EDGE = "(0/12; 0|0/1|2)(1/0 1/0 1/0)"
VALUES = [
    Partition([[1, 2], []]),
    Partition([[10]]),
    Bipartition([[1], []], [[], [2]]),
    parse("1|2/3|0 12/4"),
    parse(HEPTAGON_EDGE),
    parse(f"[{HEPTAGON_EDGE}] 1/3"),
    parse("1/12 1/3"),
    Equalizer([[[1], []]]),
    Dimension(0, 1, 5),
]


@pytest.mark.parametrize("value", VALUES, ids=str)
def test_a_value_survives_repr_and_pickle(value):
    for copy in (eval(repr(value), vars(bipmat)), pickle.loads(pickle.dumps(value))):
        assert copy == value
        assert hash(copy) == hash(value)
        assert not copy < value
    assert pretty(value) == repr(value)
    with pytest.raises(AttributeError):
        setattr(value, next(iter(value.__dataclass_fields__)), None)


def test_values_of_all_kinds_sort_and_differ():
    assert sorted(VALUES) == sorted(VALUES[4:] + VALUES[:4])
    assert len(set(VALUES)) == len({hash(value) for value in VALUES}) == len(VALUES)
    assert Partition([[1]]) < Partition([[2]])
    assert Bipartition([[9]], [[]]) < Partition([[1]])
    assert Partition([[1]]) != ((1,),)
    with pytest.raises(TypeError):
        assert Partition([[1]]) < 3


def test_a_block_is_any_iterable_of_integers():
    class Index:
        def __index__(self):
            return 2

    spellings = [[2, 1], (1, 2), {1, 2}, range(1, 3), iter([Index(), 1])]
    assert {Partition([block]) for block in spellings} == {Partition([[1, 2]])}
    with pytest.raises(bipmat.InputError):
        Partition([[Fraction(1)]])


def test_a_product_of_products_is_flat_and_one_of_a_single_factor_is_that_factor():
    a, b, c = map(parse, ["0/1", "0/0 0/0", "0/0 0/2"])
    assert Product([Product([a, b]), c]) == Product([a, b, c])
    assert Matrix.from_lists([[{"product": [a.to_lists()]}]]) == a
    assert Matrix.from_lists(Product([a, b]).to_lists()) == Product([a, b])


@pytest.mark.parametrize(
    ("value", "text", "latex"),
    [
        (Partition([[1, 9], []]), "19|0", "19|0"),
        (Partition([[1, 10], [], [2]]), "{1,10}|0|{2}", r"\{1,10\}|0|\{2\}"),
        (Partition([[]]), "0", "0"),
        (Bipartition([[1, 2]], [[10]]), "{10}/{1,2}", r"\frac{\{10\}}{\{1,2\}}"),
        (Bipartition([[10]], [[1]]), "{1}/{10}", r"\frac{\{1\}}{\{10\}}"),
        (
            Equalizer([[[1, 2], []], [[3], [10]]]),
            "{1,2} {}; {3} {10}",
            "\\begin{pmatrix}\n\\{1,2\\} & \\{\\} \\\\[1ex]\n\\{3\\} & \\{10\\}\n\\end{pmatrix}",
        ),
        (
            Dimension(1, 2, 4),
            "7 (row 1, column 2, entry 4)",
            "|C|=|C|^{row}+|C|^{col}+|C|^{ent}=1+2+4=7",
        ),
    ],
)
def test_spellings(value, text, latex):
    assert (str(value), value.to_latex()) == (text, latex)
    assert value._repr_latex_() == f"$\\displaystyle {latex}$"


def test_one_large_label_puts_braces_on_a_whole_product():
    text = "[({1}/0; 0/0)({10}/0)]"
    assert str(parse(text)) == text
    assert parse(parse(text).to_latex()) == parse(text)
    assert "\\{1\\}" in parse(text).to_latex()
    assert "\\end{pmatrix}\n\\begin{pmatrix}" in parse(text).to_latex()
    assert str(parse("0/0")) == "0/0"


def test_a_matrix_too_wide_for_pmatrix_is_an_array():
    assert parse("0/0 " * 10).to_latex().startswith("\\begin{pmatrix}")
    assert parse("0/0 " * 11).to_latex().startswith("\\left(\\begin{array}{ccccccccccc}\n")


def test_results():
    assert repr(Bipartition([[2, 1], []], [[], [3]])) == "Bipartition([[1, 2], []], [[], [3]])"
    total = Dimension(1, 2, 3) + Dimension(10, 20, 30)
    assert total.to_dict() == {"row": 11, "column": 22, "entry": 33, "total": 66}
    with pytest.raises(TypeError):
        total + 1


def test_tuples_serve_as_lists():
    assert Matrix.from_lists([[([[1]], [[2]])]]) == parse("2/1")


def test_a_fault_that_has_a_row_keeps_it_inside_an_entry():
    with pytest.raises(bipmat.InputError, match="row 1, column 1, row 2: this row has length 2"):
        parse("[(0/0; 0/0 0/0)]")


def test_a_long_way_to_a_fault_is_abridged():
    assert str(bipmat.Place(within=tuple("abcdef"))) == "a, b, c, d, e, f"
    assert str(bipmat.Place(within=tuple("abcdefg"))) == "a, b, ..., f, g"


def test_an_error_keeps_its_place_across_processes():
    with pytest.raises(bipmat.InputError) as refusal:
        parse("1/2\n3/4")
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.code, str(copy)) == ("unequal_input_sets", str(refusal.value))
    assert copy.place == bipmat.Place(line=2, character=1, row=2, column=1)
    assert str(copy).endswith("(Definition 5, condition 1)\n  3/4\n  ^")
    assert copy.args == (copy.code, copy.reason)


def test_a_partition_is_not_validated_twice():
    p = Partition([[1]])
    assert Bipartition(p, p).inputs is p


def test_another_type_has_its_say_on_equality():
    assert parse("1/2") == mock.ANY


def test_the_fields_of_a_partition_are_its_blocks_and_elements():
    partition = Partition([[2], [1]])
    assert asdict(partition) == {"blocks": ((2,), (1,)), "elements": (1, 2)}
    assert astuple(Bipartition(partition, partition)) == ((((2,), (1,)), (1, 2)),) * 2
