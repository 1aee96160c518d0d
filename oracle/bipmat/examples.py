"""The matrices of the paper's examples."""

from bipmat_reference.values import BPM, Bipartition, Matrix


def _matrix(*rows: str) -> BPM:
    """Labels here are single digits, and the reference's doctests should not need the grammar."""

    def blocks(partition: str) -> list[list[int]]:
        return [[int(label) for label in block.strip("0")] for block in partition.split("|")]

    def entry(fraction: str) -> Bipartition:
        outputs, inputs = fraction.split("/")
        return Bipartition(blocks(inputs), blocks(outputs))

    return Matrix(map(entry, row.split()) for row in rows)


EXAMPLE_3 = _matrix("1|2/3|0 12/4", "5|6|7|8/3|0|0|0 5|67|8/0|0|4")
"""Also the matrix of Examples 7, 8, 11, 14 and 16."""

EXAMPLE_9 = _matrix("1|2|0/3|0|4 1|2/5|0", "6|7|8|9/0|3|0|4 6|7|8|9/0|5|0|0")

EXAMPLE_15 = _matrix("2|3|0|4/1|3|2|0 23|0|4/7|5|6", "7|56|0/13|0|2 7|0|56/5|7|6")

EXAMPLE_17 = _matrix(
    "1|2|0/0|1|2 1|0|2/0|3|4 1|2|0|0/5|0|6|0 1|2/7|8",
    "3|4/0|12    3|0|4/0|3|4 3|0|4|0/5|0|6|0 3|4/7|8",
    "5|6|0/0|1|2 5|6|0/0|3|4 5|6|0|0/5|0|6|0 5|6/7|8",
    "7|8/0|12    7|8/0|34    7|8|0|0/5|0|6|0 7|8|0|0/7|0|0|8",
)

EXAMPLE_18 = _matrix(
    "1|2|0/0|1|2 1|0|2/0|3|4 1|2|0|0/5|0|6|0 1|2/7|8         1|2/0|9",
    "3|4/0|12    3|0|4/0|3|4 3|0|4|0/5|0|6|0 3|4/7|8         3|4|0/0|9|0",
    "5|6|0/0|1|2 5|6|0/0|3|4 5|6|0|0/5|0|6|0 5|6/7|8         5|6/0|9",
    "7|8/0|12    7|8/0|34    7|8|0|0/5|0|6|0 7|8|0|0/7|0|0|8 7|0|8/0|9|0",
    "9|0/0|12    9|0/0|34    9|0/5|6         9|0|0|0/7|0|8|0 9|0|0/0|9|0",
)

EXAMPLE_19 = _matrix(
    "1|2|0/0|1|2 1|0|2/0|3|4 1|2|0|0/5|0|6|0 1|2/7|8",
    "3|4/12|0    3|0|4/0|3|4 3|0|4|0/5|0|6|0 3|4/7|8",
    "5|6|0/0|1|2 5|6|0/0|3|4 5|6|0|0/5|0|6|0 5|6/7|8",
    "7|8/0|12    7|8/0|34    7|8|0|0/5|0|6|0 7|8|0|0/7|0|0|8",
)

APPENDIX_B = _matrix("1|2|3|4|5/0|0|0|1|2 1|2|34|5/0|0|3|4 12|4|3|5/0|0|5|6")
