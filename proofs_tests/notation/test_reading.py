"""Every form reads as the clean one, or is refused with its cause and place."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bipmat
from bipmat import Bipartition, Matrix, parse
from bipmat.notation.building import build
from bipmat.notation.simple_text import read_simple_text
from bipmat.notation.stacking import stacked
from bipmat.notation.text import read_text
from bipmat.testing import generalized_matrices, matrices

CLEAN = "1|2/3|0 12/4; 5/3 5/4"
A, B, C, D = r"\frac{1|2}{3|0}", r"\frac{12}{4}", r"\frac{5}{3}", r"\frac{5}{4}"
BODY = rf"{A} & {B} \\ {C} & {D}"
PMATRIX = rf"\begin{{pmatrix}} {BODY} \end{{pmatrix}}"
LISTS = "[[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]], [[[[3]], [[5]]], [[[4]], [[5]]]]]"

SPELLINGS = [
    "1 | 2 / 3 | ∅\t12 / 4 ;\u00a05/3 & 5/4;",
    "# a comment; with (brackets) [and] \\frac\n\n1|2/3|0 12/4 # more\n\n  5/3 5/4\n\n",
    "(\n 1|2/3|0 12/4\r\n 5/3 5/4\r\n)\n",
    "{1}|{2}/{3}|{} {2, 1}/4; 5/3 5/4",
    *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")),
    f"# Zoë\n{CLEAN}".encode("cp1252"),
    f"```json\n// a note\n{LISTS}\n```",
    LISTS,
    LISTS.replace("[", "(").replace("]", ",)").replace("(,)", "()"),
    LISTS.replace("[1, 2]", "{2, 1}").replace("[]", "set()").replace("]], ", "]],\n  "),
    f"print(dimension({LISTS})).",
    f"\\begin{{lstlisting}}[breaklines]\n\tc = {LISTS}  # 1/2\n\\end{{lstlisting}}",
    PMATRIX,
    rf"\[ C= {PMATRIX} . \]",
    rf"$$C_{{1}}^{{eq}} := {PMATRIX},$$",
    rf"\begin{{equation*}}\label{{c}} b={PMATRIX}\end{{equation*}}",
    rf"\left( \begin{{array}} [c]{{c@{{\,}}c}} {BODY} \\ \end{{array}} \right)",
    rf"\left[\begin{{smallmatrix}} {BODY} \end{{smallmatrix}}\right]",
    rf"\begin{{bmatrix*}}[r] {A} & & {B}\medskip\\[2pt] {C} & & {D} \end{{bmatrix*}}",
    rf"\begin{{pmatrix}} {A} & {C} \\ {B} & {D} \end{{pmatrix}}^{{T}}",
    PMATRIX.replace(A, r"\dfrac {1 \mid 2_{\mathstrut}}{3\vert\varnothing^{\mathstrut}}"),
    PMATRIX.replace(A, "\\tfrac\n{{1|2}}% 7/7 \\\\\n{3\\,|\\,\\emptyset\\strut}\\quad"),
    PMATRIX.replace(C, r"\frac53"),
]


@pytest.mark.parametrize("spelling", SPELLINGS, ids=range(len(SPELLINGS)))
def test_spellings_of_one_matrix(spelling):
    assert parse(spelling) == parse(CLEAN)


@pytest.mark.parametrize(
    ("spelling", "clean"),
    [
        (rf"\left( {A}\ \ \ {C}\right)  ^{{T}}.", "1|2/3|0; 5/3"),
        (rf"{A}\ \ \ {B}", "1|2/3|0 12/4"),
        (r"$\frac{\{9,10\}}{1}$", "{9,10}/1"),
        ("[[[3], []], [[1], [2]]]", "1|2/3|0"),
        (
            r"\left(\begin{array}{c}\frac{0}{0}\\\frac{2}{0}\end{array}\right)\left(\frac{1}{0}\right)",
            "(0/0; 2/0)(1/0)",
        ),
        ("[[[[[[]], [[]]]], [[[[]], [[2]]]]], [[[[[]], [[1]]]]]]", "(0/0; 2/0)(1/0)"),
        ("{'product': ([[[[[]], [[]]]]], [[[[[]], [[]]]]],)}", "(0/0)\n(0/0)"),
    ],
)
def test_other_shapes(spelling, clean):
    assert parse(spelling) == parse(clean)


@pytest.mark.parametrize(
    ("text", "code", "line", "character", "cause"),
    [
        ("1/2\n21/2", "ambiguous_digits", 2, 1, r"write \{21\} for one label, or \{1,2\}"),
        ("11/0", "ambiguous_digits", 1, 1, r"write \{11\} for one label\n"),
        ("0/10", "ambiguous_digits", 1, 3, r"write \{10\}"),
        ("12/{10}", "ambiguous_digits", 1, 1, "label above 9"),
        (r"\frac{21}{0}", "ambiguous_digits", 1, 7, r"write \\\{21\\\}"),
        ("1|2/3", "unequal_lengths", 1, 1, "row 1, column 1"),
        ("1/2 1/3\n4/2 4/5", "unequal_input_sets", 2, 5, "row 2, column 2"),
        ("1/2 1/", "syntax", 1, 7, "the input ends, but expected"),
        ("1/2 x", "syntax", 1, 5, "'x' has no meaning"),
        ("1/\x1b[2J", "syntax", 1, 3, r"'\\x1b' has no meaning"),
        (r"\begin{pmatrix}\frac{1}{2}\end{bmatrix}", "syntax", 1, 27, r"\\end\{pmatrix\}"),
        (r"\frac{1}{\alpha}", "syntax", 1, 10, r"'\\alpha' has no meaning"),
        (rf"{C}\cdot{D}", "syntax", 1, 12, r"found '\\cdot'"),
        (rf"{A} = {A}", "syntax", 1, 17, "one matrix"),
        (
            rf"\begin{{matrix}}{C}&&{D}\\&{C}&{D}\end{{matrix}}",
            "syntax",
            1,
            41,
            "other cells empty",
        ),
        ("[[[[[1]], [[__import__('os')]]]]]", "syntax", 1, 13, "__import__"),
        ("[[{(1,), (2,)}, [[], []]]]", "syntax", 1, 3, "a set has no order"),
        (b"1/2\n\xe9", "bad_encoding", 2, 1, "0xe9 is not UTF-8"),
    ],
)
def test_a_refusal_points_at_the_character(text, code, line, character, cause):
    with pytest.raises(bipmat.InputError, match=cause) as refusal:
        parse(text)
    error = refusal.value
    assert (error.code, error.place.line, error.place.character) == (code, line, character)


@pytest.mark.parametrize(
    "text",
    ["[(" * 5000 + "0/0" + ")]" * 5000, "[" * 5000 + "]" * 5000, "{" + "9" * 5000 + "}/0"],
    ids=["text", "lists", "label"],
)
def test_limits(text):
    with pytest.raises(bipmat.LimitError):
        parse(text)


def by_the_grammar(text):
    return build(read_text(text, text), text)


def formats(c):
    return str(c), c.to_latex(), json.dumps(c.to_lists()), repr(c.to_lists())


@pytest.mark.parametrize("text", [CLEAN, "(12/0)(0/123)", "[(0/0; 2/0)(1/0)] 12/3"])
def test_a_repr_reads_back(text):
    assert parse(repr(parse(text))) == parse(text)


def test_the_deepest_nesting_reads_back():
    c = null = Matrix([[Bipartition([[]], [[]])]])
    for _ in range(20):
        c = Matrix([[bipmat.Product([c, null])]])
    assert set(map(parse, formats(c))) == {c}


@settings(max_examples=60)
@given(matrices(max_labels=4) | generalized_matrices())
def test_printing_then_parsing_is_the_identity(c):
    assert set(map(parse, formats(c))) == {c}
    assert by_the_grammar(str(c)) == c


@settings(max_examples=300)
@given(st.from_regex(r"([012]{1,2}|\{[12,]{0,3}\})([|/ ;\n]([012]|\{1\})){1,7}", fullmatch=True))
def test_the_short_cut_reads_only_what_the_grammar_does(text):
    for whole in (text, f"({text})", f"(12/0) ({text})", f"({text})\n(0/{{10}})"):
        tidy = read_simple_text(whole)
        assert tidy is None or tidy == by_the_grammar(whole)


def test_the_short_cut_takes_a_product():
    assert read_simple_text("(12/0)(0/{1})") == by_the_grammar("(12/0)(0/{1})")
    assert read_simple_text("(12/0)(0/{1,10})") is None


@st.composite
def damaged(draw):
    text = draw(st.sampled_from([s for s in SPELLINGS if isinstance(s, str)]))
    start = draw(st.integers(0, len(text)))
    patch = draw(st.text('[](){}|/\\&;,^0129 \n#%-"', max_size=3))
    return (text[:start] + patch + text[start + draw(st.integers(0, 9)) :]).encode()


@settings(max_examples=500)
@given(st.binary() | damaged())
def test_any_bytes_give_a_value_or_an_error(data):
    try:
        outcome = parse(data)
    except bipmat.Error as error:
        outcome = error
    assert isinstance(outcome, Matrix | bipmat.Error)
    assert str(outcome)


def test_a_product_entry_is_stacked_in_line_with_its_neighbour():
    assert stacked(parse("[(0/0; 2/0)(1/0)] 12/3")).splitlines() == [
        "⎛ ⎛ 0 ⎞           ⎞",
        "⎜ ⎜ ─ ⎟           ⎟",
        "⎜ ⎜ 0 ⎟ ⎛ 1 ⎞  12 ⎟",
        "⎜ ⎜   ⎟ ⎜ ─ ⎟  ── ⎟",
        "⎜ ⎜ 2 ⎟ ⎝ 0 ⎠  3  ⎟",
        "⎜ ⎜ ─ ⎟           ⎟",
        "⎝ ⎝ 0 ⎠           ⎠",
    ]
