"""No small input runs away. These count work and characters; `make bench` has the times."""

from random import Random

import pytest

from bipmat import Bipartition, LimitError, Limits, Matrix, dimension, explain, parse
from bipmat.examples import EXAMPLE_3, EXAMPLE_18
from bipmat.explanation import costs, derivation
from bipmat_reference.values import deadline


def exchanged_in_pairs(n):
    random = Random(1)
    a, b, outputs = ([[k + x] for x in random.sample(range(1, n + 1), n)] for k in (0, n, 0))
    exchanged = [outputs[k ^ 1] for k in range(n)]
    return Matrix([[Bipartition(a, outputs), Bipartition(b, exchanged)]])


def products(n):
    nulls = "|".join("0" * n)
    return parse("[(0/1)" + "(0/0 0|0/0|0)" * n + f"] {nulls}/{nulls}")


def singletons(n, first=1):
    labels = [[first + k] for k in range(n)]
    return Matrix([[Bipartition(labels, labels)]])


def halves(n, first=1):
    blocks = range(first, first + n, 2), range(first + 1, first + n, 2)
    return Matrix([[Bipartition(blocks, blocks)]])


@pytest.mark.parametrize(
    "c",
    [
        Matrix([[Bipartition([[]] * 60, [[]] * 60)] * 60] * 60),
        Matrix([[Bipartition([range(1, 15_000)], [range(1, 15_000)])]]),
        halves(400),
        halves(100, 10**99),
    ],
    ids=["null", "long blocks", "many rows", "long labels"],
)
def test_what_release_1_explained_at_once_is_explained(c):
    assert explain(c).dimension == dimension(c)


@pytest.mark.parametrize(
    "c",
    [
        exchanged_in_pairs(100),
        exchanged_in_pairs(1000),
        singletons(170),
        halves(300, 10**99),
        products(800),
    ],
    ids=["exchanged pairs", "ten times as many", "one bipartition", "long labels", "products"],
)
def test_a_long_explanation_is_refused_with_a_way_out(c):
    with pytest.raises(LimitError, match=r"too long; dimension gives .* max_entries") as refusal:
        explain(c)
    assert refusal.value.code == "too_large"


def test_exchanged_pairs_are_refused_before_any_factor_is_built(monkeypatch):
    paid = []
    monkeypatch.setattr(costs.CostCounter, "add_work", lambda _, amount: paid.append(amount))
    with pytest.raises(LimitError, match="too long"):
        explain(exchanged_in_pairs(100))
    assert sum(paid) < 10_000


@pytest.mark.parametrize("bound", ["MAX_LENGTH", "MAX_WORK"])
def test_max_entries_lifts_each_bound(bound, monkeypatch):
    monkeypatch.setattr(derivation, bound, 5_000)
    with pytest.raises(LimitError, match="too long"):
        explain(EXAMPLE_18)
    assert explain(EXAMPLE_18, limits=Limits(max_entries=10**7)).dimension.total == 56


def test_a_small_max_entries_bounds_the_factors_only():
    assert explain(EXAMPLE_3, limits=Limits(max_entries=100)).dimension.total == 6
    with pytest.raises(LimitError, match="factors would have more than 5 entries"):
        explain(EXAMPLE_3, limits=Limits(max_entries=5))


def test_steps_that_recur_count_each_time_that_they_are_written(monkeypatch):
    c = singletons(12)
    monkeypatch.setattr(derivation, "MAX_LENGTH", len(explain(c).to_text(all_steps=True)) * 3 // 4)
    with pytest.raises(LimitError, match="too long"):
        explain(c)


def test_deep_steps_are_refused(monkeypatch):
    monkeypatch.setattr(costs, "MAX_DEPTH", 3)
    with pytest.raises(LimitError, match="nests more than 3 steps"):
        explain(EXAMPLE_3)


def test_a_large_matrix_in_a_step_is_not_typeset():
    c = parse("|".join("1" + "0" * 600) + "/" + "|".join("0" * 601))
    assert f"<code>{c}</code>" in explain(c).to_html()


def test_the_deadline_bounds_the_whole_and_not_each_call(monkeypatch):
    """On a clock that only calls to the engine advance, and each by less than the deadline."""
    from bipmat.explanation.cached_engine import CachedEngine

    now, ask = [0], CachedEngine._call

    def slowly(*arguments, **options):
        now[0] += 1
        return ask(*arguments, **options)

    monkeypatch.setattr(deadline, "monotonic", lambda: now[0])
    monkeypatch.setattr(CachedEngine, "_call", slowly)
    with pytest.raises(LimitError, match="deadline of 5 s"):
        explain(EXAMPLE_18, limits=Limits(deadline=5))
    assert now == [5]
