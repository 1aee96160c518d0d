"""A user's script over the whole stable interface. It runs, and passes mypy and pyright."""

import json
from collections.abc import Iterator
from typing import assert_type

import bipmat
from bipmat import (
    Bipartition,
    Convention,
    Derivation,
    Dimension,
    EngineName,
    Entry,
    Equalizer,
    Finding,
    Limits,
    Matrix,
    NotChecked,
    Partition,
    Place,
    Product,
    Progress,
    Scan,
    TieBreak,
    appendix,
    geometry,
)
from bipmat.examples import EXAMPLE_3, EXAMPLE_10, EXAMPLE_15
from bipmat.explanation import Step

Plain = Matrix[Bipartition]

b = Bipartition([{3}, []], [[1], (2,)])
c = Matrix([[b, Bipartition([[4]], [[2, 1]])]])
edge = Product([bipmat.parse("0/12; 0|0/1|2"), bipmat.parse("1/0 1/0 1/0")])
mixed = Matrix([[edge, Bipartition([[3], []], [[], [1]])]])
engine: EngineName = "all"
convention: Convention = "printed"
tie_break: TieBreak = "last"
limits = Limits(budget=10_000, timeout=5, max_entries=1000, deadline=600.0)


def values() -> None:
    assert_type(c, Plain)
    assert_type(c.rows[0][0].inputs, Partition)
    assert_type(b.inputs[0], tuple[int, ...])
    entry: Entry = mixed.rows[0][0]
    assert isinstance(entry, Product)
    assert_type(entry.outline, Bipartition)
    parsed = bipmat.parse(c.to_latex())
    assert bipmat.is_plain(parsed)
    assert_type(parsed.rows[0][0], Bipartition)
    assert max(Dimension(1, 0, 0), Dimension(0, 0, 5)).total == 5


def lists() -> None:
    assert_type(c.to_lists()[0][0][0][0][0], int)
    assert bipmat.parse(str(c)).to_lists()[0][0] == b.to_lists()
    assert len(mixed.to_lists()[0][0]["product"]) == len(edge.to_lists()["product"]) == 2
    assert Matrix.from_lists(json.loads(json.dumps(mixed.to_lists()))) == mixed
    assert Bipartition.from_lists(b.to_lists()) == b


def plain_matrices_stay_plain() -> None:
    assert_type(bipmat.factorize(EXAMPLE_15, full=True, limits=limits), tuple[Plain, ...])
    assert_type(bipmat.factorize(b)[0].rows[0][0].inputs, Partition)
    assert_type(bipmat.transpose_rotation(c, engine=engine), Plain)
    assert_type(bipmat.pi(c), Plain)
    # A type variable in place of the overloads would fail this line.
    assert_type(list(map(bipmat.pi, [b])), list[Plain])
    assert_type(bipmat.normalize(c), Plain)
    assert_type(bipmat.all_matrices(c.row_outputs, [{3}, []], max_blocks=2), Iterator[Plain])
    assert_type(bipmat.transverse_decomposition(EXAMPLE_10), tuple[Plain, Plain])
    assert_type(bipmat.factor_bipartition(b), tuple[Plain, ...])
    factors: tuple[Matrix[Entry], ...] = bipmat.factorize(mixed, tie_break=tie_break)
    assert bipmat.pi(factors[0]).shape == (2, 2)


def operations() -> None:
    assert_type(bipmat.embedding_partition(range(1, 5), {2}), Partition)
    assert bipmat.recover_bipartition(bipmat.factor_bipartition(b)) == b
    assert bipmat.multiply([b]) == Matrix([[b]])
    assert_type(bipmat.rotation(b), Bipartition)
    assert_type(bipmat.is_tie_free(c), bool)
    assert_type(bipmat.to_smtlib(c), str)
    progress: Progress = lambda done, total: None  # noqa: E731
    assert_type(bipmat.dimension(c, convention=convention, progress=progress).total, int)


def equalizers() -> None:
    e = bipmat.maximal_equalizer(EXAMPLE_10)
    assert_type(bipmat.equalizers(EXAMPLE_10, engine="z3"), Iterator[Equalizer])
    assert bipmat.is_equalizer(EXAMPLE_10, e)
    assert bipmat.is_row_equalizer(EXAMPLE_3, next(bipmat.row_equalizers(EXAMPLE_3)))
    assert bipmat.is_column_equalizer(EXAMPLE_3, next(bipmat.column_equalizers(EXAMPLE_3)))
    assert_type(bipmat.equalization(EXAMPLE_10, e.to_lists()), Plain)
    assert bipmat.multiply(bipmat.transverse_decomposition(EXAMPLE_10, e)) == EXAMPLE_10


def working_and_errors() -> None:
    assert_type(bipmat.explain(c), Derivation)
    assert_type(bipmat.explain(c).column.terms[0].step, Step)
    assert_type(bipmat.scan(r"$\frac{1|2}{3|0}$"), Scan)
    assert_type(bipmat.scan(r"$\frac{1|2}{3|0}$").findings[0], Finding)
    assert_type(bipmat.scan(r"$\bp{1|2}{3|0}$").not_checked[0], NotChecked)
    try:
        bipmat.parse("1/2; 3/4")
    except (bipmat.InputError, bipmat.LimitError, bipmat.DisagreementError) as error:
        base: bipmat.Error = error
        assert_type(base.place, Place)


def polytopes() -> None:
    cell: geometry.Cell = geometry.bipermutahedron(2, 1)[10]
    face = geometry.biassociahedron(3, 2).project(cell)
    assert_type(face, geometry.Face)
    assert_type(geometry.bipermutahedron(2, 1).find(edge), geometry.Cell | None)
    assert_type(geometry.biassociahedron(3, 2).find(b), geometry.Face | None)
    assert bipmat.dimension(cell.matrix).total == face.dimension
    assert_type(geometry.entry_graphs(edge)[0][0], geometry.Graph)
    assert_type(geometry.relation(2, 2).terms[0], geometry.Term)
    assert_type(geometry.biassociahedron(2, 2).relation(0).to_latex_paragraph(products=True), str)
    assert_type(next(geometry.diagonal(2))[0], Partition)
    tree = geometry.levelled_tree(next(geometry.faces(3)))
    assert_type(geometry.tonks_projection(tree.face), geometry.PlanarTree)


def never_called() -> None:
    from bipmat import testing, web

    testing.assert_conforms(bipmat.embedding_partition, "embedding_partition")
    assert_type(testing.matrices().example(), Plain)
    web.create_app(deadline=5)
    # An unused ignore is an error, so these show that the types are seen.
    bipmat.pi(mixed).rows[0][0].inputs.to_lists()  # type: ignore[union-attr]
    bipmat.dimension(c, engine="quick")  # type: ignore[arg-type]


values()
lists()
plain_matrices_stay_plain()
operations()
equalizers()
working_and_errors()
polytopes()
print(appendix.dimension(EXAMPLE_3.to_lists()), bipmat.__file__)
