"""Every operation is asked under every combination of options, on every kind of input."""

import re
from collections import defaultdict
from fnmatch import fnmatchcase
from functools import cache
from itertools import pairwise, product

import pytest

from bipmat import Matrix, normalize, parse
from bipmat.conformance.checker.selection import Selection, essentials_first
from bipmat.conformance.corpus.cases import follow_up, suffix
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.corpus.vectors import unconfirmed
from bipmat.conformance.protocol.operations import (
    DEFAULTS,
    OPERATIONS,
    non_default_options,
    question,
    result_of,
)

from .faults import FAULTS
from .faults.products import WithProducts
from .support import corpus

KINDS = "plain", "product", "nested"
LEVELS = "top", "recursive"
VARIANTS = {
    op + suffix(options): (op, options)
    for op, operation in OPERATIONS.items()
    for options in operation.option_choices()
}
CASES = set(product(VARIANTS, KINDS, ("valid", "invalid")))

NO_SUCH_INPUT = {
    "(embedding_partition|factor_bipartition) (product|nested) .*": "They take no matrix.",
    "recover_bipartition (product|nested) valid": "The factors of Algorithm 1 are elementary.",
    "maximal_equalizer-last plain tie_break recursive": "Only a normal form makes it recurse.",
    r"multiply-last \w+ tie_break top": "It uses the tie-break only to normalize entries.",
    r"dimension-printed-last \w+ convention top": (
        "π matters at the top only by making an indecomposable line elementary. Each entry of such "
        "a line has at most one biblock or factor with labels, so the tie-break has no effect."
    ),
    "dimension-printed nested convention top": (
        "For the same reason, an inner product would lie in a factor without labels, and a product "
        "without labels normalizes to a bipartition."
    ),
}
"""Why a case, or an option at a level of the recursion, is empty."""


def is_excused(*words):
    return any(re.fullmatch(pattern, " ".join(words)) for pattern in NO_SUCH_INPUT)


def nesting(value):
    if isinstance(value, dict):
        return 1 + nesting(value["product"])
    return max(map(nesting, value)) if isinstance(value, list) and "{" in str(value) else 0


def case_of(vector):
    asked = vector.question
    kind = KINDS[min(2, nesting(list(asked.values())))]
    return asked["op"] + suffix(asked), kind, "invalid" if "invalid" in vector.tags else "valid"


def kind_in_normal_form(asked):
    """Many products are only bipartitions written at length."""
    matrices = map(Matrix.from_lists, asked.get("factors") or [asked["matrix"]])
    tie_break = asked.get("tie_break", "first")
    return KINDS[min(2, max(normalize(c, tie_break=tie_break).nesting for c in matrices))]


@cache
def stored():
    return [vector for vector in corpus() if "cases" in vector.tags]


@cache
def by_case():
    cases = defaultdict(list)
    for vector in stored():
        if "/then-" not in vector.id:
            cases[case_of(vector)].append(vector)
    return cases


def is_right(implementation, vector):
    reply = implementation.answer(vector.question)
    return "skipped" in reply or reply.get("result") == vector.expected.get("result")


def changes_the_answer(vector, option, value):
    return result_of({**vector.question, option: value}) != vector.expected["result"]


def test_no_case_is_empty_without_a_reason():
    assert by_case().keys() == {case for case in CASES if not is_excused(*case)}


def test_the_fuzz_draws_from_the_same_cases():
    unseen = set(by_case())
    for vector in fuzz(200, 0, generalized=True):
        unseen.discard(case_of(vector))
        if not unseen:
            break
    assert not unseen


class TwoLevels(WithProducts):
    """Gives one option its default at the top level only, or in the recursive steps only."""

    def __init__(self, option, level):
        self.changes = {"top": {}, "recursive": {}, level: {option: DEFAULTS[option]}}

    def compute(self, op, request):
        self.in_recursion = self.options | self.changes["recursive"]
        self.options = self.options | self.changes["top"]
        return super().compute(op, request)

    def recurse(self, function, *arguments):
        options, self.in_recursion = self.in_recursion, {}
        result = self.under(options, function, *arguments)
        self.in_recursion = options
        return result

    def factors_of_kept(self, matrix):
        return self.recurse(self.factorize, matrix) if self.options["full"] else (matrix,)

    def factors_of_rest(self, matrix):
        return self.recurse(self.factorize, matrix)

    def refine(self, factors):
        return self.recurse(super().refine, factors)

    def has_factors(self, matrix, factors):
        return self.recurse(super().has_factors, matrix, factors)

    def dimension_of_part(self, matrix, side):
        return self.recurse(self.line_dimension, matrix, side)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("variant", [name for name, (_, options) in VARIANTS.items() if options])
def test_each_option_matters_at_the_top_and_in_a_recursive_step(variant, kind):
    """On input that keeps its kind in normal form, and where every option changes the answer."""
    _, options = VARIANTS[variant]
    sensitive = [
        vector
        for vector in by_case().get((variant, kind, "valid"), [])
        if kind_in_normal_form(vector.question) == kind
        and all(changes_the_answer(vector, option, DEFAULTS[option]) for option in options)
    ]
    for option, level in product(options, LEVELS):
        caught = not all(is_right(TwoLevels(option, level), vector) for vector in sensitive)
        assert caught != is_excused(variant, kind, option, level), (option, level)


def test_the_implementation_that_follows_the_manual_is_right(request):
    """On a fifth of the cases. Under `--deep`, on all products of the corpus and on fresh ones."""
    seed = request.config.getoption("--seed")
    vectors = [vector for vectors in by_case().values() for vector in vectors][seed % 5 :: 5]
    if request.config.getoption("--deep"):
        vectors += [
            v for v in corpus() if {"generalized", "cases"} & set(v.tags) and "large" not in v.tags
        ]
        fresh = fuzz(200, seed, generalized=True)
        vectors += [unconfirmed(v.id, v.question, v.tags) for v in fresh if "products" in v.tags]
    assert WithProducts.signatures.keys() == OPERATIONS.keys()
    assert [v.id for v in vectors if not is_right(WithProducts(), v)] == []


@cache
def asked_under(**selection):
    """Return the cases as `bipmat check` selects and orders them."""
    asked = essentials_first(Selection(**selection).of(corpus()))
    return asked[next(k for k, vector in enumerate(asked) if "cases" in vector.tags) :]


def can_leak(vector, option):
    """Return whether the vector is valid, and takes the option but leaves it at its default."""
    options = OPERATIONS[vector.question["op"]].options
    return "result" in vector.expected and option in options and option not in vector.question


def shows_a_leak(first, second, option):
    """Return whether the second answer changes if the first question's option stays in force."""
    return can_leak(second, option) and changes_the_answer(second, option, first.question[option])


def test_a_refusal_or_an_option_is_followed_by_a_question_that_shows_a_leak():
    pairs = [pair for pair in pairwise(asked_under(generalized=True)) if "/then-" not in pair[0].id]
    for first, second in pairs:
        options = non_default_options(first.question)
        if options or "error" in first.expected:
            assert second.id.startswith(f"{first.id}/then-")
            assert "result" in second.expected
            assert not options or any(shows_a_leak(first, second, o) for o in options), first.id


@pytest.mark.parametrize(
    "selection",
    [{}, {"generalized": True}, {"convention": "printed"}, {"run": ("factorize", "dimension")}],
    ids=str,
)
def test_a_leak_from_each_operation_to_each_other_shows_in_a_run(selection):
    def leaks(pairs):
        for first, second in pairs:
            for option in non_default_options(first.question):
                variant = second.question["op"] + suffix({option: first.question[option]})
                only_on_products = all(is_excused(variant, "plain", option, x) for x in LEVELS)
                if can_leak(second, option) and (
                    "generalized" in selection or not only_on_products
                ):
                    yield first, second, option

    def kind(first, second, option):
        return case_of(first)[::2], case_of(second)[0], option

    asked = asked_under(**selection)
    one_of_each = {case_of(vector)[::2]: vector for vector in asked}.values()
    unseen = {kind(*leak) for leak in leaks(product(one_of_each, repeat=2))}
    assert unseen
    for leak in leaks(pairwise(asked)):
        if kind(*leak) in unseen and shows_a_leak(*leak):
            unseen.remove(kind(*leak))
    assert not unseen


# Where each fault is caught. To ask the whole run of each would take a minute.
CAUGHT_BY_DEFAULT = {
    "rightmost-factor-not-refactored": "last-full/*",
    "refactored-once-under-last": "last-full-twice/*",
    "refactored-under-first": "last-deep-full/*",
    "order-unchecked-under-last": "invalid/inputs-decrease/*",
    "options-kept-after-an-error": "invalid/no-rows/*",
    "options-kept-after-a-short-cut": "elementary/*",
    "options-kept-behind-a-cache": "*",
    "cache-without-options": "last/*",
    "last-answer-reused-for-a-default": "same-input/*",
}
CAUGHT_WITH_PRODUCTS = {
    "pi-on-products-under-printed": "product-printed/*",
    "multiplies-under-first": "product-last-in-a-factor/*",
    "normalizes-under-first": "product-last-in-an-entry/*",
    "joins-without-comparing": "not-joined/*",
    "compares-under-one-tie-break": "joined-by-other-tie-break/*",
    "only-groups": "joined/*",
    "one-factor-stays-a-product": "one-factor-entry/*",
    "one-factor-factored-fully": "one-factor-full/*",
    "multiplies-out-under-first": "multiplied-out-last/*",
    "product-refused-as-a-factor": "product-as-factor/*",
    "invalid-factors-dropped-under-full": "invalid/nested-*",
}


@pytest.mark.parametrize("name", [n for n in FAULTS if issubclass(FAULTS[n], WithProducts)])
def test_a_fault_in_options_state_or_products_is_caught(name):
    glob = "cases/" + (CAUGHT_BY_DEFAULT | CAUGHT_WITH_PRODUCTS)[name]
    asked = asked_under(generalized=name in CAUGHT_WITH_PRODUCTS)
    flawed = FAULTS[name]()
    wrong = next(v for v in asked if fnmatchcase(v.id, glob) and not is_right(flawed, v))
    assert is_right(WithProducts(), wrong)


@pytest.mark.parametrize("name", ["rightmost-factor-not-refactored", "options-kept-after-an-error"])
def test_the_fuzz_alone_catches(name):
    flawed = FAULTS[name]()
    generated = (v for v in fuzz(100, 0, generalized=False) if "large" not in v.tags)
    vectors = (unconfirmed(v.id, v.question, v.tags) for v in generated if "/factorize" in v.id)
    assert not all(is_right(flawed, vector) for vector in vectors)


def test_a_tie_break_that_is_kept_after_an_error_changes_the_next_equalizer():
    asked = question("maximal_equalizer", parse("0|0/1|0 0|0|0/0|2|0"))
    implementation = FAULTS["options-kept-after-an-error"]()
    assert implementation.answer(asked)["result"] == result_of(asked) == [[[1], [1]]]
    assert "error" in implementation.answer({**asked, "matrix": [], "tie_break": "last"})
    assert implementation.answer(asked)["result"] == [[[1], [2]]]


def test_a_follow_up_with_products_is_relabelled_throughout():
    asked = question("dimension", parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 0|1/3|0"))
    _, relabelled = follow_up("before", ("dimension", asked))
    assert relabelled != asked
    assert result_of(relabelled) == result_of(asked)


def test_a_vector_shows_that_a_product_of_one_factor_is_that_factor():
    (vector,) = (v for v in stored() if v.id == "cases/one-factor-entry/transpose_rotation")
    assert vector.question["matrix"][0][1] == {"product": [parse("0/8").to_lists()]}
    assert vector.expected["result"] == parse("25/0; 8/0").to_lists()
