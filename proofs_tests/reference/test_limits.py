"""Every operation, on every engine, against each limit on work. The deadline has its own file."""

import inspect

import pytest

import bipmat
from bipmat import Bipartition, Limits, parse
from bipmat.examples import APPENDIX_B, EXAMPLE_10
from bipmat_reference import search
from bipmat_reference.definitions import transverse
from bipmat_solver import search as z3_search

B = parse("0|34|5/1|0|2")
# To normalize this product, its first factor must be factored.
PRODUCT = bipmat.Product([B, parse("0/0 0/0 0/0")])
E = bipmat.maximal_equalizer(PRODUCT)

SEARCH = [
    *((f, c) for f in (bipmat.factorize, bipmat.dimension, bipmat.explain) for c in (B, PRODUCT)),
    (bipmat.transverse_decomposition, EXAMPLE_10),
    (bipmat.transverse_decomposition, PRODUCT),
    (bipmat.is_tie_free, B),
    (bipmat.normalize, PRODUCT),
    (bipmat.pi, PRODUCT),
    (bipmat.multiply, [parse(f"[{PRODUCT}]")]),
    (bipmat.scan, f"${B.to_latex()}$"),
    *(
        (function, parse(f"[{PRODUCT}]"), *rest)
        for function, *rest in [
            [bipmat.maximal_equalizer],
            [bipmat.is_row_equalizer, E],
            [bipmat.is_column_equalizer, E],
            [bipmat.is_equalizer, E],
            [bipmat.equalization, E],
            [bipmat.row_equalizers],
            [bipmat.column_equalizers],
            [bipmat.equalizers],
        ]
    ),
]
"""Calls that search for an equalizer and build factors, on the reference and z3 engines."""

FACTOR = [*SEARCH, (bipmat.factor_bipartition, B)]
NEITHER = [
    (bipmat.embedding_partition, [1, 2, 3], [2]),
    (bipmat.recover_bipartition, bipmat.factor_bipartition(B)),
    (bipmat.rotation, B),
    (bipmat.transpose_rotation, PRODUCT),
]
LISTINGS = {bipmat.row_equalizers, bipmat.column_equalizers, bipmat.equalizers}
MEASURES = {bipmat.dimension, bipmat.is_tie_free, bipmat.scan}


def refusal(call, engine, limits):
    """Return the code of the `LimitError` that a call meets, or None if it is answered."""
    function, *arguments = call
    try:
        result = function(*arguments, engine=engine, limits=limits)
    except bipmat.LimitError as error:
        return error.code
    errors = [f.error for f in result.findings if f.error] if function is bipmat.scan else []
    return errors[0].code if errors else None


def offered(calls, engine):
    return [call for call in calls if engine in ("reference", "z3") or call[0] not in LISTINGS]


def test_every_function_that_takes_limits_is_tried():
    public = [getattr(bipmat, name) for name in bipmat.__all__]
    limited = {f for f in filter(inspect.isfunction, public) if "limits" in f.__annotations__}
    assert limited == {function for function, *_ in FACTOR + NEITHER}


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_max_entries(engine):
    for call in offered(FACTOR, engine):
        # The fast engine measures a plain matrix without building its factors.
        expected = None if engine == "fast" and call[0] in MEASURES else "too_large"
        assert refusal(call, engine, Limits(max_entries=4)) == expected, call
        assert refusal(call, engine, Limits(max_entries=10_000)) is None, call


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_the_budget_binds_the_reference_alone(engine):
    expected = "budget_exceeded" if engine in ("reference", "all") else None
    for call in offered(SEARCH, engine):
        assert refusal(call, engine, Limits(budget=1)) == expected, call


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_the_timeout_binds_z3_alone(engine):
    expected = "timeout" if engine in ("z3", "all") else None
    for call in offered(SEARCH, engine):
        assert refusal(call, engine, Limits(timeout=1e-12)) == expected, call


@pytest.mark.parametrize("engine", ["reference", "z3", "fast", "all"])
def test_what_neither_searches_nor_factors_meets_none_of_these_limits(engine):
    for call in NEITHER:
        assert refusal(call, engine, Limits(budget=1, timeout=1e-9, max_entries=1)) is None


@pytest.mark.parametrize("engine", ["reference", "z3"])
@pytest.mark.parametrize("c", [B, APPENDIX_B], ids=["bipartition", "matrix"])
def test_dimension_is_refused_just_where_factoring_is(engine, c):
    entries = sum(len(factor.entries) for factor in bipmat.factorize(c))
    assert refusal((bipmat.dimension, c), engine, Limits(max_entries=entries)) is None
    assert refusal((bipmat.dimension, c), engine, Limits(max_entries=entries - 1)) == "too_large"


@pytest.mark.parametrize("engine", ["reference", "z3", "all"])
def test_a_bipartition_with_huge_factors_is_refused_before_any_work(engine, monkeypatch):
    labels = range(1, 3001)
    b = Bipartition([labels, [], []], [[], [], labels])
    for module in (search, z3_search):
        monkeypatch.delattr(module, "maximal_equalizer")
    monkeypatch.delattr(transverse, "split")
    assert refusal((bipmat.dimension, b), engine, Limits()) == "too_large"
