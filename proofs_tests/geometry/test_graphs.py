"""The graph of a product."""

import pytest

import bipmat
from bipmat import Bipartition, Product, parse
from bipmat.examples import EXAMPLE_15
from bipmat.geometry import entry_graphs


def graph(text, **options):
    [[found]] = entry_graphs(parse(text), **options)
    return found


def test_a_column_times_a_row_is_wired_crosswise():
    hopf = graph("0|1/1|0")
    assert hopf.sources == ((0, 0), (1, 0))
    assert [vertex.sources for vertex in hopf.vertices] == [
        ((2, 0), (3, 0)),
        ((2, 1), (3, 1)),
        ((-1, 0),),
        ((-1, 1),),
    ]


def test_null_entries_are_wires_unless_asked_for():
    assert graph("0|0/0|1") == graph("0/1") == graph("0|0/1|0")
    padded = [graph(text, nulls=True) for text in ("0/1", "0|0/0|1", "0|0/1|0")]
    assert [len(found.vertices) for found in padded] == [1, 2, 3]
    assert {found.dimension for found in padded} == {0}
    assert graph("0/0").vertices == ()


def test_labels_count_only_when_asked_for():
    assert graph("2/13") == graph("5/12")
    assert graph("2/13", labels=True) != graph("2/12", labels=True)
    assert str(graph("2/13", labels=True).vertices[0].entry) == "2/13"


def test_each_entry_of_a_wide_product_has_its_graph():
    product = Product(bipmat.factorize(EXAMPLE_15))
    expected = tuple(
        tuple(entry_graphs(entry, nulls=True, labels=True)[0][0] for entry in row)
        for row in EXAMPLE_15.rows
    )
    assert entry_graphs(product, nulls=True, labels=True) == expected


def test_a_product_is_never_grouped_into_rows(monkeypatch):
    nested = parse("(0/12; [(0/1)(0/0 0/2)])(1/0 1/0 1/0)")
    expected = graph("(0/12; 0|0/1|2)(1/0 1/0 1/0)")
    monkeypatch.setattr(Product, "rows", property(lambda self: pytest.fail("rows were read")))
    assert entry_graphs(nested) == ((expected,),)


def test_a_long_product_needs_no_deep_recursion():
    long = Bipartition([[]] * 5000, [[]] * 5000)
    assert len(entry_graphs(long, nulls=True)[0][0].vertices) == 5000


def test_refusals(monkeypatch):
    with pytest.raises(bipmat.InputError, match="expected a Matrix"):
        entry_graphs("1/1")
    monkeypatch.setattr(bipmat.Limits, "max_entries", 3)
    with pytest.raises(bipmat.LimitError, match="at most 3"):
        graph("0|1/1|0")
