"""The paper's examples, in its order, through public names alone."""

import re
from pathlib import Path

import pytest

import bipmat
from bipmat import Bipartition, Dimension, Equalizer, Matrix, Partition, appendix, parse
from bipmat.examples import (
    APPENDIX_B,
    EXAMPLE_3,
    EXAMPLE_10,
    EXAMPLE_15,
    EXAMPLE_17,
    EXAMPLE_18,
    EXAMPLE_19,
)
from bipmat.geometry import bipermutahedron

NULL = Equalizer([[[], []], [[], []]])
EXAMPLE_3_LISTS = [
    [[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]],
    [[[[3], [], [], []], [[5], [6], [7], [8]]], [[[], [], [4]], [[5], [6, 7], [8]]]],
]
EXAMPLE_6_FACTORS = ["0/1; 0/1; 0/1; 0/1", "34/0 34/0; 0/0 0/0", "5/0 5/2"]
EXAMPLE_15_FACTORS = [
    "2|3/1|3 23|0/7|5; 0|0/1|3 0|0/7|5; 0/13 0|0/5|7; 0/13 0|0/5|7; 7/13 7|0/5|7",
    "0|4/0|0 0|4/2|0 0|4/0|0 4/0 4/6 4/0; 56|0/0|0 56|0/0|2 56|0/0|0 56/0 56/6 56/0",
]
APPENDIX_B_FACTORS = [
    "1|2/0|0 1|2/0|0 12/0" + "; 0|0/0|0 0|0/0|0 0/0" * 3,
    "3|4/0|1 34/3 4|3/0|5; 0|0/0|1 0/3 0|0/0|5",
    "5/0 5/2 5/0 5/4 5/0 5/6",
]

on_every_engine = pytest.mark.parametrize("engine", ["reference", "z3", "fast"])
on_both_enumerators = pytest.mark.parametrize("engine", ["reference", "z3"])


def test_example_1():
    p = Partition([[1, 2], [], []])
    assert (str(p), len(p), p.elements) == ("12|0|0", 3, (1, 2))


def test_example_2():
    b = Bipartition.from_lists([[[1], [2], [4]], [[5, 6], [], []]])
    assert (str(b), len(b), b.input_set, b.output_set) == ("56|0|0/1|2|4", 3, (1, 2, 4), (5, 6))


def test_example_3():
    assert Matrix.from_lists(EXAMPLE_3_LISTS) == EXAMPLE_3
    assert EXAMPLE_3.to_lists() == EXAMPLE_3_LISTS


@on_every_engine
def test_example_4(engine):
    heptagon = {cell.matrix: cell.dimension for cell in bipermutahedron(2, 1)}
    for column, dimension in ("0/12; 0|0/1|2", 1), ("0|0/2|1; 0/12", 1), ("0|0/2|1; 0|0/1|2", 0):
        product = parse(f"({column})(1/0 1/0 1/0)")
        assert heptagon[product] == bipmat.dimension(product, engine=engine).total == dimension


@on_every_engine
def test_example_5(engine):
    partition = bipmat.embedding_partition(range(1, 10), [3, 5, 8, 9], engine=engine)
    assert str(partition) == "0|0|3|5|0|89"


@on_every_engine
def test_example_6(engine):
    factors = bipmat.factor_bipartition(parse("0|34|5/1|0|2"), engine=engine)
    assert list(map(str, factors)) == EXAMPLE_6_FACTORS
    assert str(bipmat.recover_bipartition(factors, engine=engine)) == "0|34|5/1|0|2"


@on_both_enumerators
def test_example_7(engine):
    e = Equalizer([[[], []], [[1, 3], [1, 2]]])
    assert bipmat.is_row_equalizer(EXAMPLE_3, e)
    assert not bipmat.is_column_equalizer(EXAMPLE_3, e)
    assert str(bipmat.equalization(EXAMPLE_3, e)) == "12/3 12/4; 5|67|8/3|0|0 5|67|8/0|0|4"
    assert e in bipmat.row_equalizers(EXAMPLE_3, engine=engine)


@on_both_enumerators
def test_example_8(engine):
    e = Equalizer([[[1], []], [[1], []]])
    assert bipmat.is_column_equalizer(EXAMPLE_3, e)
    assert not bipmat.is_row_equalizer(EXAMPLE_3, e)
    assert str(bipmat.equalization(EXAMPLE_3, e)) == "1|2/3|0 12/4; 5|678/3|0 5678/4"
    assert e in bipmat.column_equalizers(EXAMPLE_3, engine=engine)


@on_both_enumerators
def test_example_9(engine):
    assert list(bipmat.equalizers(EXAMPLE_3, engine=engine)) == [NULL]
    assert str(bipmat.equalization(EXAMPLE_3, NULL)) == "12/3 12/4; 5678/3 5678/4"


@on_both_enumerators
def test_example_10(engine):
    e = Equalizer([[[1], [1]], [[2], [2]]])
    assert e in bipmat.equalizers(EXAMPLE_10, engine=engine)
    assert bipmat.is_equalizer(EXAMPLE_10, e)
    assert str(bipmat.equalization(EXAMPLE_10, e)) == "1|2/3|4 1|2/5|0; 67|89/3|4 67|89/5|0"


@on_every_engine
def test_example_11(engine):
    assert bipmat.maximal_equalizer(EXAMPLE_3, engine=engine) == NULL


def test_example_12():
    e_1 = Equalizer([[[1, 2], [2, 3]], [[1, 3], [1, 2]]])
    e_2 = Equalizer([[[1], [2]], [[2], [1]]])
    e_3 = Equalizer([[[1, 2], [1, 3]], [[1, 3], [1, 2]]])
    assert sorted([e_1, e_3]) == [e_3, e_1]
    assert min([e_1, e_2, e_3, NULL], key=lambda e: (-len(e.rows[0][0]), e)) == e_3


@on_every_engine
def test_example_13(engine):
    assert bipmat.maximal_equalizer(EXAMPLE_10, engine=engine).to_lists() == [
        [[1], [1]],
        [[2], [2]],
    ]


@on_every_engine
def test_example_14(engine):
    assert bipmat.factorize(EXAMPLE_3, engine=engine) == (EXAMPLE_3,)


@on_every_engine
def test_example_15(engine):
    assert list(map(str, bipmat.factorize(EXAMPLE_15, engine=engine))) == EXAMPLE_15_FACTORS
    c_1, c_2 = bipmat.transverse_decomposition(EXAMPLE_15, engine=engine)
    assert [str(c_1), str(c_2)] == EXAMPLE_15_FACTORS


@on_every_engine
def test_appendix_b(engine):
    assert list(map(str, bipmat.factorize(APPENDIX_B, engine=engine))) == APPENDIX_B_FACTORS


@on_every_engine
@pytest.mark.parametrize(
    ("c", "printed", "by_definition"),
    [
        pytest.param(EXAMPLE_3, (0, 1, 5), (0, 1, 5), id="16"),
        pytest.param(EXAMPLE_17, (4, 10, 23), (4, 13, 23), id="17"),
        pytest.param(EXAMPLE_18, (6, 12, 28), (10, 18, 28), id="18"),
        pytest.param(EXAMPLE_19, (6, 7, 23), (6, 10, 23), id="19"),
        pytest.param(APPENDIX_B, (0, 1, 7), (2, 1, 7), id="appendix-b"),
    ],
)
def test_examples_16_to_19(engine, c, printed, by_definition):
    assert bipmat.dimension(c, engine=engine, convention="printed") == Dimension(*printed)
    assert bipmat.dimension(c, engine=engine) == Dimension(*by_definition)


@on_every_engine
def test_the_examples_under_the_other_tie_break(engine):
    expected = {EXAMPLE_3: (0, 3, 5), EXAMPLE_17: (4, 12, 23), EXAMPLE_19: (8, 9, 23)}
    for c, parts in expected.items():
        assert bipmat.dimension(c, engine=engine, tie_break="last") == Dimension(*parts)


def lists_of(factors):
    return [parse(factor).to_lists() for factor in factors]


def test_the_printed_calls_return_what_is_printed():
    partition = appendix.embeddingPartition([1, 2, 3, 4, 5, 6, 7, 8, 9], [3, 5, 8, 9])
    assert partition == [[], [], [3], [5], [], [8, 9]]
    factors = appendix.indecomposableFactorization([[[1], [], [2]], [[], [3, 4], [5]]])
    assert factors == lists_of(EXAMPLE_6_FACTORS)
    assert appendix.getMaximalEqualizer(EXAMPLE_3_LISTS) == [[[], []], [[], []]]
    assert appendix.factorization(EXAMPLE_3_LISTS) == [EXAMPLE_3_LISTS]
    assert appendix.factorization(EXAMPLE_15.to_lists()) == lists_of(EXAMPLE_15_FACTORS)
    assert appendix.factorization(APPENDIX_B.to_lists()) == lists_of(APPENDIX_B_FACTORS)
    assert appendix.dimension(APPENDIX_B.to_lists()) == 8


def test_the_other_appendix_names():
    c = EXAMPLE_17.to_lists()
    parts = appendix.rowDimension(c), appendix.colDimension(c), appendix.entDimension(c)
    assert parts == (4, 10, 23)
    assert appendix.newAlgorithm([[[[[3], []], [[1], [2]]]]]) == [[[[[2], [1]], [[], [3]]]]]


def test_this_file_imports_public_names_alone():
    imported = re.findall(r"^(?:from|import) (bipmat\S*)", Path(__file__).read_text("utf-8"), re.M)
    assert set(imported) == {"bipmat", "bipmat.examples", "bipmat.geometry"}
