"""The paper's examples, every tiny matrix, and small ones picked for one feature each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import combinations, count, islice, product

import bipmat
from bipmat import Bipartition, Matrix, examples, parse
from bipmat.conformance.generator import Generator, seeded
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import question
from bipmat_reference.values import BPM, OrderedSet

from .invalid import invalid_questions
from .questions import Named, about_bipartition, about_matrix, everything, under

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


def groups() -> dict[str, Named]:
    return {
        "paper": _paper(),
        "errata": _errata(),
        "tiny": _tiny(),
        **{feature: _having(feature) for feature in _FEATURES},
        "bipartitions": _bipartitions(),
        "large": _large(),
        "invalid": invalid_questions(),
        "generalized": _generalized(),
    }


def _paper() -> Named:
    yield "example-5", question("embedding_partition", list(range(1, 10)), [3, 5, 8, 9])
    yield from under("example-6", about_bipartition(Bipartition([[1], [], [2]], [[], [3, 4], [5]])))
    yield from everything("example-3", examples.EXAMPLE_3)
    yield from everything("example-10", examples.EXAMPLE_10)
    yield from everything("example-15", examples.EXAMPLE_15)
    yield from everything("example-17", examples.EXAMPLE_17)
    yield from everything("example-18", examples.EXAMPLE_18)
    yield from everything("example-19", examples.EXAMPLE_19)
    yield from everything("appendix-b", examples.APPENDIX_B)


def _errata() -> Named:
    for name, text in _ERRATA.items():
        c = parse(text)
        yield from everything(name, c)
        if c.shape == (1, 1) and bipmat.is_plain(c):
            yield from under(name, about_bipartition(c.entries[0]))


def _tiny() -> Named:
    for size in range(6):
        labels = list(range(1, size + 1))
        for subset in (s for k in range(size + 1) for s in combinations(labels, k)):
            name = f"{''.join(map(str, subset)) or 0}-in-{size}/embedding_partition"
            yield name, question("embedding_partition", labels, subset)
    for rows, columns, blocks in (1, 1, 3), (1, 2, 2), (2, 1, 2):
        for number, c in enumerate(_all_matrices(rows, columns, blocks, labels=2)):
            parts = [about_bipartition(c.entries[0])] if rows == columns else []
            yield from under(f"{rows}x{columns}-{number}", about_matrix(c), *parts)


def _all_matrices(rows: int, columns: int, blocks: int, labels: int) -> Iterator[BPM]:
    """Inputs count from 1 and so do outputs; `labels` bounds the two together."""

    def sets(sizes: Iterable[int]) -> list[OrderedSet]:
        fresh = count(1)
        return [tuple(islice(fresh, size)) for size in sizes]

    def partitions(elements: OrderedSet, length: int) -> Iterator[list[list[int]]]:
        for homes in product(range(length), repeat=len(elements)):
            placed = list(zip(elements, homes, strict=True))
            yield [[label for label, home in placed if home == k] for k in range(length)]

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
    return any(sum(side.blocks, ()) != side.elements for side in (b.inputs, b.outputs))


_FEATURES: Mapping[str, Callable[[BPM], bool]] = {
    "ties": lambda c: bipmat.dimension(c) != bipmat.dimension(c, tie_break="last"),
    "empty-biblocks": lambda c: bipmat.dimension(c) != bipmat.dimension(c, convention="printed"),
    "many-cuts": lambda c: len(bipmat.factorize(c)) > 3,
    "left-factors": lambda c: bipmat.factorize(c) != bipmat.factorize(c, full=True),
    "interleaved": lambda c: any(map(_interleaved, c.entries)),
    "indecomposable": lambda c: len(bipmat.factorize(c)) == 1 and min(map(len, c.entries)) > 1,
    "labels-above-9": lambda c: any(s[0] < 10 <= s[-1] for s in _label_sets(c) if s),
}


def _label_sets(c: BPM) -> tuple[OrderedSet, ...]:
    return c.row_outputs + c.column_inputs


def _having(feature: str) -> Named:
    generator = Generator(seeded(feature), max_columns=2)
    make = partial(_swapped_halves, generator) if feature == "left-factors" else generator.matrix
    matrices = (c for c in iter(make, None) if len(c.entries) > 1)
    for number, c in enumerate(islice(filter(_FEATURES[feature], matrices), 12)):
        yield from everything(number, bipmat.transpose_rotation(c) if number % 2 else c)


def _swapped_halves(generator: Generator) -> BPM:
    """Two entries take low and high outputs in opposite orders, and the output between them last.

    They can share no cut inside the halves until that output has fenced the halves into two rows.
    Chance alone gives such a matrix once in many thousands.
    """
    low, high = generator.bipartition().outputs, generator.bipartition().outputs
    between = max(low.elements, default=0) + 1
    raised = [[between + label for label in block] for block in high]
    last = generator.draw(0, 2)
    orders = [*low, *raised, [between]], [*raised, *low, [between]]
    row = [
        Bipartition([[]] * (len(outputs) - 1) + [[j] if j <= last else []], outputs)
        for j, outputs in enumerate(orders, 1)
    ]
    return Matrix([row])


def _bipartitions() -> Named:
    generator = Generator(seeded("bipartitions"), max_blocks=5, max_labels=7)
    for number in range(40):
        yield from under(number, about_bipartition(generator.bipartition()))


def _large() -> Named:
    for blocks in 7, 10:
        labels = [[(3 * k) % blocks + 1] for k in range(blocks)]
        yield from under(f"{blocks}-blocks", about_matrix(Matrix([[Bipartition(labels, labels)]])))
    generator = Generator(seeded("large"), 7, 7, 4, 2)
    matrices = (c for c in iter(generator.matrix, None) if min(c.shape) > 4)
    for number, c in enumerate(islice(matrices, 3)):
        yield from under(number, about_matrix(c))
    long = Bipartition([[k] for k in range(1, 25)], [[]] * 24)
    pairs = Bipartition([[k, k + 1] for k in range(1, 25, 2)], [[]] * 12)
    yield "24-blocks/maximal_equalizer", question("maximal_equalizer", Matrix([[long], [pairs]]))


def _generalized() -> Named:
    yield from everything("figure-3", parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)"))
    generator = Generator(seeded("generalized"), 2, 2, 3, 2)
    matrices = (generator.generalized(1 + attempt % 2) for attempt in count())
    for number, c in enumerate(islice((c for c in matrices if len(dumps(c.to_lists())) < 600), 24)):
        for name, asked in everything(number, c):
            yield name, _MULTIPLIED.get(name, asked)


_MULTIPLIED = {
    f"{number}/multiply": question("multiply", list(map(parse, factors)))
    for number, factors in {
        7: (
            "0/1 0/0; 0/1 0/0; 0/1 0|0/0|0; 3/1 3/0",
            "0/0 0/0 0/0; 0/0 0/0 0/0; 2/0 2/0 2/0",
            "0|0|0|0|1/0|0|0|0|0 [(0/0; 0/0)(0|0|0|0/0|0|0|0; 0/0)(1/0)] 1/0; 0/0 0/0 0|0|0/0|0|0",
        ),
        19: ("0|0/0|1; [(0|0/0|1; 0/1)(0/0 0/0; 0|0/0|0 0/0)(2/0 [(0/0; 0|0/0|0)(2/0)(0/0)])]",),
        20: (
            "1/1; 0/1; 0/1",
            "0/0 0/0; 0/0 0/0; 0/0 0/0",
            "[(0/0; 0/0)(0/0; 0|0/0|0)(2/0)] [(0/0; 0/0)(0/0; 0|0/0|0)(2/2)]; 0|0/0|0 0/2",
        ),
    }.items()
}
"""These ids were published with factors other than those that `factorize` gives."""
