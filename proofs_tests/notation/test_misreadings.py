"""Spellings of which a part could be lost in silence."""

import pytest

from bipmat import InputError, parse

ROW = "[[[[[],[]],[[1],[2]]],[[[]],[[1,2]]]]]"


@pytest.mark.parametrize(
    ("source", "reading"),
    [
        (r"\newcommand\A{12}$\frac{3\phantom\A}{4}$", "3/4"),
        (r"\def\a{1|2}\def\b{3|0}$\frac\a\b$", "1|2/3|0"),
        (r"\def\b{34}$\frac{{1}2}\b$", "12/34"),
        (r"\def\b{34}$\frac1\b$", "1/34"),
        ("[[array([], shape=(0,), dtype=int64)],[[1]]]", "1/0"),
    ],
)
def test_read_as_printed(source, reading):
    assert str(parse(source)) == reading


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\begin{tabular}{cc}$\frac{1|2}{3|0}$&$\frac{12}{4}$\end{tabular}", "two formulas"),
        (r"$(\frac{1|2}{3|0}\ \frac{12}{4})$\textsuperscript{T}", "textsuperscript"),
        (f"TransposedMat({ROW})", "call of TransposedMat"),
        (f"print(np.transpose({ROW}))", "call of transpose"),
        (f"list(reversed({ROW}))", "call of reversed"),
        ("[[[12\\\n34]],[[3,4]]]", "broken in two"),
    ],
)
def test_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        parse(source)
