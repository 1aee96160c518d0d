"""Random matrices in random mixtures of forms read back, and a slip in one never passes."""

import random
import re

import pytest

import bipmat
from bipmat import parse, scan

from .dressing import MACROS, Tailor, some_matrix

DOCUMENT = (
    "\\documentclass{article}" + MACROS + "\\begin{document}\n"
    "One half, $\\frac12$, is 50\\% of $\\frac{a|b}{c|d}$.\n\nFORMULA\n\\end{document}"
)


def cases(count, macros=False):
    for seed in range(count):
        yield Tailor(seed, macros), some_matrix(random.Random(seed), generalized=seed % 5 == 0)


def _scanned(written):
    """A lone fraction without a divider counts only in a document with a mark, so add one."""
    return [finding.matrix for finding in scan(r"$\frac{1|2}{3|0}$ " + written).findings[1:]]


def test_latex():
    for tailor, c in cases(400):
        written = tailor.formula(c) if tailor.rng.random() < 0.7 else tailor.latex(c)
        assert parse(written) == c, written


def test_a_document_with_macros():
    for tailor, c in cases(200, macros=True):
        written = DOCUMENT.replace("FORMULA", tailor.formula(c))
        assert parse(written.encode()) == c, written
        assert _scanned(written) == [c], written


def test_text():
    for tailor, c in cases(400):
        written = tailor.text(c)
        assert parse(written) == c, written


def test_lists():
    for tailor, c in cases(300):
        if bipmat.is_plain(c):
            written = tailor.lists(c)
            assert parse(written) == c, written


def test_two_formulas_are_never_read_as_one():
    for tailor, c in cases(60):
        first, second = c.factors[:2] if isinstance(c, bipmat.Product) else (c, c)
        written = f"{tailor.formula(first)} {tailor.formula(second)}"
        with pytest.raises(bipmat.InputError, match="there are two formulas"):
            parse(written)
        assert _scanned(written) == [first, second], written


def test_an_unknown_command_is_named_wherever_it_stands():
    for tailor, c in cases(200):
        plain = c.to_latex()
        spots = [
            found.end() for found in re.finditer(r"frac\{|\}\{|\||&|pmatrix\}\n(?=\\f)", plain)
        ]
        at = tailor.rng.choice(spots)
        written = rf"{plain[:at]}\oops {plain[at:]}"
        with pytest.raises(bipmat.InputError, match=r"'\\oops' has no meaning") as refusal:
            parse(written)
        place = refusal.value.place
        assert written.split("\n")[place.line - 1][place.character - 1 :].startswith(r"\oops")


def test_a_factorization_is_confirmed_and_another_is_not():
    checked = 0
    for tailor, c in cases(150):
        factors = bipmat.factorize(c, tie_break=tailor.rng.choice(["first", "last"]))
        if len(factors) > 1:
            product = bipmat.Product(factors)
            found = scan(rf"\[{tailor.latex(c)} = {tailor.latex(product)}\]")
            assert (len(found.confirmed), found.errors) == (1, ()), c
            if bipmat.is_plain(c) and (other := _reversed(c)) != c:
                found = scan(rf"\[{tailor.latex(other)} = {tailor.latex(product)}\]")
                assert [error.code for error in found.errors] == ["false_equation"], c
                checked += 1
    assert checked > 15


def _reversed(c):
    return bipmat.Matrix(
        [bipmat.Bipartition(b.inputs[::-1], b.outputs[::-1]) for b in row] for row in c.rows
    )


def test_damage_gives_a_value_or_an_error_with_its_place():
    patches = [
        *"{}[]()$&^_#%|/,. \n0",
        r"\\",
        r"\left",
        r"\over",
        r"\begin",
        r"\end",
        r"\def",
        r"\fi",
    ]
    outcomes = set()
    for tailor, c in cases(400, macros=True):
        written = MACROS + tailor.formula(c)
        at = tailor.rng.randrange(len(written))
        written = (
            written[:at] + tailor.rng.choice(patches) + written[at + tailor.rng.randrange(4) :]
        )
        for read in (parse, scan):
            try:
                outcomes.add(type(read(written)).__name__)
            except bipmat.Error as error:
                outcomes.add(error.code)
                assert error.code == "empty" or error.place.line, written  # noqa: PT017
    assert {"Matrix", "Scan", "syntax"} <= outcomes
