"""What the public functions refuse, and how "all" reports a disagreement."""

import subprocess
import sys

import pytest

import bipmat
from bipmat import Dimension, Limits, parse
from bipmat.engines.fast import FastEngine
from bipmat.examples import APPENDIX_B, EXAMPLE_3

ENGINES = ["reference", "z3", "fast"]


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda: bipmat.dimension(EXAMPLE_3, engine="Z3"), "bad_option"),
        (lambda: bipmat.dimension(EXAMPLE_3, convention="paper"), "bad_option"),
        (lambda: bipmat.dimension(EXAMPLE_3, tie_break=None), "bad_option"),
        (lambda: bipmat.dimension(EXAMPLE_3, limits=5), "bad_option"),
        (lambda: bipmat.dimension(EXAMPLE_3, progress=3), "bad_option"),
        (lambda: bipmat.dimension(EXAMPLE_3, progress=3, engine="reference"), "bad_option"),
        (lambda: bipmat.factorize(EXAMPLE_3, full="no"), "bad_option"),
        (lambda: bipmat.equalizers(EXAMPLE_3, engine="fast"), "bad_option"),
        (lambda: bipmat.dimension("1/2"), "wrong_type"),
        (lambda: bipmat.factor_bipartition(EXAMPLE_3), "wrong_type"),
        (lambda: bipmat.embedding_partition([1, 2], [3]), "not_a_subset"),
        (lambda: bipmat.recover_bipartition([]), "empty"),
        (lambda: bipmat.recover_bipartition([parse("1|2/0|0")]), "not_a_factorization"),
        (lambda: bipmat.recover_bipartition([parse("1/2 1/3")]), "not_a_factorization"),
        (lambda: bipmat.recover_bipartition([parse("2/0"), parse("1/0")]), "not_a_factorization"),
        (lambda: bipmat.multiply([parse("2/0"), parse("1/0")]), "factors_do_not_fit"),
    ],
)
def test_refusals(call, code):
    with pytest.raises(bipmat.InputError) as refusal:
        call()
    assert refusal.value.code == code


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("operation", "c", "entries"),
    [(bipmat.factorize, APPENDIX_B, 24), (bipmat.factor_bipartition, parse("0|34|5/1|0|2"), 10)],
)
def test_every_engine_limits_the_size_of_factors_alike(engine, operation, c, entries):
    factors = operation(c, engine=engine, limits=Limits(max_entries=entries))
    assert sum(len(factor.entries) for factor in factors) == entries
    with pytest.raises(bipmat.LimitError) as refusal:
        operation(c, engine=engine, limits=Limits(max_entries=entries - 1))
    assert refusal.value.code == "too_large"


def test_a_disagreement_shows_the_input_and_each_answer(monkeypatch):
    monkeypatch.setattr(FastEngine, "dimensions", lambda *_: (Dimension(9, 9, 9),))
    with pytest.raises(bipmat.DisagreementError) as failure:
        bipmat.dimension(EXAMPLE_3, engine="all")
    for part in (str(EXAMPLE_3), "reference: 6 (", "z3: 6 (", "fast: 27 ("):
        assert part in str(failure.value)


def test_importing_bipmat_loads_no_dependency():
    script = "import sys, bipmat; print({'z3', 'lark', 'hypothesis'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
