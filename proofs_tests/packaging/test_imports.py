"""The contract against circles can fail."""

from grimp import ImportGraph

from proofs_tests.imports import NoCircles


def test_a_circle_through_a_package_is_found():
    graph, contract = ImportGraph(), NoCircles("circles", {}, {})
    graph.add_import(importer="p", imported="p.a")
    graph.add_import(importer="p.a", imported="p.b.c")
    assert contract.check(graph, verbose=False).kept
    graph.add_import(importer="p.b.c", imported="p")
    assert set(contract.check(graph, verbose=False).metadata["circle"]) == {"p", "p.a", "p.b.c"}
