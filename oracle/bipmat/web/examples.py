"""The paper's examples, as links."""

from bipmat import Matrix, examples

from .query import Query


def _link(c: Matrix) -> str:
    """Return a link that shows the matrix with a line for each row, and the columns aligned."""
    widths = [max(len(str(entry)) for entry in column) for column in c.columns]
    rows = ("  ".join(map(str.ljust, map(str, row), widths)).rstrip() for row in c.rows)
    return Query("\n".join(rows)).link()


MATRICES = {
    "3": _link(examples.EXAMPLE_3),
    "6": Query("0|34|5/1|0|2").link(),
    "10": _link(examples.EXAMPLE_10),
    "15": _link(examples.EXAMPLE_15),
    "17": _link(examples.EXAMPLE_17),
    "18": _link(examples.EXAMPLE_18),
    "19": _link(examples.EXAMPLE_19),
    "Appendix B": _link(examples.APPENDIX_B),
}
EMBEDDING = ("123456789", "3589")
"""The set and the subset of Example 5."""
RECOVERY = Query("(0/1; 0/1; 0/1; 0/1)(34/0 34/0; 0/0 0/0)(5/0 5/2)").link()
"""The factors of Example 6."""
