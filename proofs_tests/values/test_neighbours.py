"""Values among other software: numpy, SymPy, Sage, pandoc and notebooks."""

import re
import shutil
import subprocess
from importlib import import_module
from importlib.util import find_spec

import pytest
from hypothesis.vendor.pretty import pretty

import bipmat
from bipmat import Bipartition, Dimension, Limits, Matrix, Partition, Product, parse
from bipmat.examples import EXAMPLE_17
from bipmat_reference.values.support.display import abridged_latex
from proofs_tests.tools import require

EDGE = parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)")
WIDE = parse("; ".join(["0|0|0/0|0|0 " * 40] * 40))
LONG = Matrix([[Bipartition([[]] * 5000, [[]] * 5000)]])


def library(name):
    require(find_spec(name), f"{name}: pip install -r .ci/requirements.txt")
    return import_module(name)


class Integer:
    """As Sage's is: no subclass of `int`."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def test_any_integer_serves_as_a_limit_or_a_dimension():
    limits = Limits(budget=Integer(5), timeout=Integer(2), max_entries=Integer(7))
    assert repr(limits) == repr(Limits(budget=5, timeout=2, max_entries=7))
    assert Dimension(Integer(1), 2, 3).to_dict() == Dimension(1, 2, 3).to_dict()


@pytest.mark.parametrize(
    "bad", [True, "1", 0, -1.0, float("inf"), float("nan"), 1j, 10**400], ids=type
)
def test_a_deadline_is_a_positive_number(bad):
    with pytest.raises(bipmat.InputError, match="deadline must be a positive number"):
        Limits(deadline=bad)


def test_numpy():
    numpy = library("numpy")
    assert Limits(budget=numpy.int64(5), timeout=numpy.float32(2)) == Limits(budget=5, timeout=2)
    assert Partition(numpy.array([[3], [1]])) == Partition([[3], [1]])
    for bad in (numpy.array([1, 2]), numpy.True_):
        with pytest.raises(bipmat.InputError):
            Limits(timeout=bad)


def test_sympy():
    sympy = library("sympy")
    blocks = sympy.FiniteSet(3, 2), sympy.FiniteSet(1)
    assert Partition(sympy.Tuple(*blocks)) == Partition([[2, 3], [1]])
    with pytest.raises(bipmat.InputError, match="FiniteSet, which has no order"):
        Partition(sympy.FiniteSet(*blocks))


@pytest.mark.parametrize(
    ("name", "methods"), [("Set_object", ["union", "intersection"]), ("AbstractSetPartition", [])]
)
def test_sets_that_look_like_sage_s_are_refused(name, methods):
    kind = type(name, (), {"__iter__": lambda _: iter([[1], [2]]), **dict.fromkeys(methods)})
    with pytest.raises(bipmat.InputError, match="which has no order"):
        Partition(type("Element", (kind,), {})())


def test_dimensions_sort_by_their_total():
    ordered = [Dimension(1, 0, 0), Dimension(0, 0, 5), Dimension(0, 5, 0), Dimension(2, 2, 2)]
    assert sorted(ordered[2:] + ordered[:2]) == ordered


@pytest.mark.parametrize(
    "value", [EXAMPLE_17, EDGE, WIDE, bipmat.maximal_equalizer(WIDE)], ids=type
)
def test_latex_uses_no_macro(value):
    """KaTeX stops after a thousand expansions, and pandoc lacks many macros."""
    commands = set(re.findall(r"\\([a-zA-Z]+)", value.to_latex()))
    assert commands <= {"begin", "end", "frac", "left", "right"}


def test_pandoc_converts_our_latex():
    require(shutil.which("pandoc"), "pandoc: apt-get install pandoc")
    values = [
        EXAMPLE_17,
        EDGE,
        parse("{10}/0 " * 11),
        bipmat.maximal_equalizer(EXAMPLE_17),
        Dimension(1, 2, 3),
    ]
    formulas = [f"$${v.to_latex()}$$" for v in values] + [WIDE._repr_latex_()]
    command = ["pandoc", "--from", "markdown", "--mathml", "--fail-if-warnings"]
    html = subprocess.check_output(command, input="\n\n".join(formulas), text=True)
    assert html.count("<math") == len(formulas)


@pytest.mark.parametrize(
    ("value", "summary", "fractions"),
    [
        (WIDE, "40x40 Matrix", 16),
        (LONG, "1x1 Matrix", 0),
        (Product([parse("0/0")] * 900), "1x1 Product of 900 factors", 3),
        (LONG.rows[0][0], "Bipartition", 0),
    ],
    ids=["wide", "long", "product", "bipartition"],
)
def test_a_notebook_is_sent_an_abridged_value_and_told_so(value, summary, fractions):
    shown = value._repr_latex_()
    assert len(shown) + len(pretty(value)) < 2000
    assert shown.count("\\frac") == fractions
    assert "\\cdots" in shown
    assert f"({summary}; print shows it all)" in shown
    assert pretty(value).startswith(f"<{summary}: {type(value).__name__}([")


@pytest.mark.parametrize("side", [4, 5])
@pytest.mark.parametrize("label", [9, 10])
def test_an_abridged_matrix_marks_what_it_leaves_out_and_keeps_its_braces(side, label):
    c = Matrix([[Bipartition([[]], [[label] * (i == 0)])] * side for i in range(side)])
    shown = abridged_latex(c)
    assert ("\\cdots" in shown, "\\vdots" in shown) == (side > 4, side > 4)
    assert ("\\frac{\\{10\\}}{0}" if label > 9 else "\\frac{9}{0}") in shown


@pytest.mark.parametrize("length", [3, 4])
def test_an_abridged_product_marks_what_it_leaves_out(length):
    factor = parse("0/0")
    expected = [factor.to_latex()] * 3 + ["\\cdots"] * (length > 3)
    assert abridged_latex(Product([factor] * length)) == "\n".join(expected)


def test_an_array_has_an_order_though_it_has_the_methods_of_a_set():
    """As an `Index` of pandas has."""
    methods = dict.fromkeys(("__array__", "union", "intersection"))
    blocks = type("Index", (), {**methods, "__iter__": lambda _: iter([[2], [1]])})()
    assert Partition(blocks) == Partition([[2], [1]])
