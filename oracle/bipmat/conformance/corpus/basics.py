"""Questions on the paper's examples, on every tiny matrix, and on small ones with some feature."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import combinations, count, islice, product

import bipmat
from bipmat import Bipartition, Matrix, examples, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.generator.families import swapped_halves
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import BPM, OrderedSet

from .questions import Questions, bipartition_questions, matrix_questions, paper_questions, prefixed

_ERRATA = {
    "pi-step": "0|0/0|1 0/2",
    "duality": "0|1/1|0; 0|2|3/1|0|0",
    "duality-deep-tie": "0|0|45|1|23/0|0|1|0|0 0|0|15|4|23/0|0|0|0|0",
    "algorithm-3": "2|1/0|0",
    "definition-5-order": "1/1 1/2; 2/1 2/2",
    "left-factor": "1|2|4|5|3/0|0|0|0|0 4|5|1|2|3/0|0|0|0|0",
    "unsorted-unions": "0|0/2|13",
    "unsorted-unions-dimension": "13|2/23|1; 0/123",
    "mixed-column": "0|0/0|0; 12/0",
}


def groups() -> dict[str, Questions]:
    """Return the questions of each group, by its tag."""
    return {
        "paper": _paper(),
        "errata": _errata(),
        "tiny": _tiny(),
        **{feature: _with_feature(feature) for feature in _FEATURES},
        "bipartitions": _bipartitions(),
        "large": _large(),
    }


def paper_example(name: str) -> BPM:
    """Return the matrix of `bipmat.examples` with a name such as "example-3"."""
    c: BPM = getattr(examples, name.upper().replace("-", "_"))
    return c


def _paper() -> Questions:
    yield "example-5", question("embedding_partition", list(range(1, 10)), [3, 5, 8, 9])
    example_6 = Bipartition([[1], [], [2]], [[], [3, 4], [5]])
    yield from prefixed("example-6", bipartition_questions(example_6))
    for name in *(f"example-{n}" for n in (3, 10, 15, 17, 18, 19)), "appendix-b":
        yield from matrix_questions(name, paper_example(name))


def _errata() -> Questions:
    for name, text in _ERRATA.items():
        c = parse(text)
        yield from matrix_questions(name, c)
        if c.shape == (1, 1) and bipmat.is_plain(c):
            yield from prefixed(name, bipartition_questions(c.entries[0]))


def _tiny() -> Questions:
    """Yield questions on every subset of up to five labels, and on every very small matrix."""
    for size in range(6):
        labels = list(range(1, size + 1))
        for subset in (s for k in range(size + 1) for s in combinations(labels, k)):
            name = f"{''.join(map(str, subset)) or 0}-in-{size}/embedding_partition"
            yield name, question("embedding_partition", labels, subset)
    for rows, columns, blocks in (1, 1, 3), (1, 2, 2), (2, 1, 2):
        for number, c in enumerate(_all_matrices(rows, columns, blocks, labels=2)):
            parts = [bipartition_questions(c.entries[0])] if rows == columns else []
            yield from prefixed(f"{rows}x{columns}-{number}", paper_questions(c), *parts)


def _all_matrices(rows: int, columns: int, blocks: int, labels: int) -> Iterator[BPM]:
    """Yield every matrix of this shape with at most so many blocks an entry and labels in all."""

    def sets(sizes: Iterable[int]) -> list[OrderedSet]:
        fresh = count(1)
        return [tuple(islice(fresh, size)) for size in sizes]

    def partitions(elements: OrderedSet, length: int) -> Iterator[list[list[int]]]:
        for indices in product(range(length), repeat=len(elements)):
            placed = list(zip(elements, indices, strict=True))
            yield [[label for label, index in placed if index == k] for k in range(length)]

    def bipartitions(outputs: OrderedSet, inputs: OrderedSet) -> Iterator[Bipartition]:
        for length in range(1, blocks + 1):
            for sides in product(partitions(inputs, length), partitions(outputs, length)):
                yield Bipartition(*sides)

    for sizes in product(range(labels + 1), repeat=rows + columns):
        if sum(sizes) <= labels:
            cells = product(sets(sizes[:rows]), sets(sizes[rows:]))
            for entries in product(*(bipartitions(*cell) for cell in cells)):
                yield Matrix(entries[i * columns : (i + 1) * columns] for i in range(rows))


def _interleaved(b: Bipartition) -> bool:
    """Return whether the labels on some side fail to increase from block to block."""
    return any(sum(side.blocks, ()) != side.elements for side in (b.inputs, b.outputs))


_FEATURES: Mapping[str, Callable[[BPM], bool]] = {
    "ties": lambda c: bipmat.dimension(c) != bipmat.dimension(c, tie_break="last"),
    "empty-biblocks": lambda c: bipmat.dimension(c) != bipmat.dimension(c, convention="printed"),
    "many-cuts": lambda c: len(bipmat.factorize(c)) > 3,
    "left-factors": lambda c: bipmat.factorize(c) != bipmat.factorize(c, full=True),
    "interleaved": lambda c: any(map(_interleaved, c.entries)),
    "indecomposable": lambda c: len(bipmat.factorize(c)) == 1 and min(map(len, c.entries)) > 1,
    "labels-above-9": lambda c: any(
        s[0] < 10 <= s[-1] for s in c.row_outputs + c.column_inputs if s
    ),
}


def _with_feature(feature: str) -> Questions:
    """Yield questions on twelve random matrices that have the feature, every second one rotated."""
    generator = Generator(seeded(feature), max_columns=2)
    make = partial(swapped_halves, generator) if feature == "left-factors" else generator.matrix
    matrices = (c for c in iter(make, None) if len(c.entries) > 1)
    for number, c in enumerate(islice(filter(_FEATURES[feature], matrices), 12)):
        yield from matrix_questions(number, bipmat.transpose_rotation(c) if number % 2 else c)


def _bipartitions() -> Questions:
    generator = Generator(seeded("bipartitions"), max_blocks=5, max_labels=7)
    for number in range(40):
        yield from prefixed(number, bipartition_questions(generator.bipartition()))


def _large() -> Questions:
    """Yield questions that are too slow for a program that tries every choice of dividers."""
    for blocks in 7, 10:
        labels = [[(3 * k) % blocks + 1] for k in range(blocks)]
        entry = Bipartition(labels, labels)
        yield from prefixed(f"{blocks}-blocks", paper_questions(Matrix([[entry]])))
    generator = Generator(seeded("large"), 7, 7, 4, 2)
    matrices = (c for c in iter(generator.matrix, None) if min(c.shape) > 4)
    for number, c in enumerate(islice(matrices, 3)):
        yield from prefixed(number, paper_questions(c))
    long = Bipartition([[k] for k in range(1, 25)], [[]] * 24)
    pairs = Bipartition([[k, k + 1] for k in range(1, 25, 2)], [[]] * 12)
    yield "24-blocks/maximal_equalizer", question("maximal_equalizer", Matrix([[long], [pairs]]))
