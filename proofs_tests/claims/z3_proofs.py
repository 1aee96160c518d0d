"""What z3 proves, and the checks that tie its symbolic matrices to the running code."""

from functools import partial

import z3

import bipmat
from bipmat import Bipartition, Equalizer, Matrix, testing
from bipmat_reference.definitions import equalizers, rotation
from bipmat_solver.theorems import symbolic
from bipmat_solver.theorems.proving import prove
from bipmat_solver.theorems.statements import (
    THEOREMS,
    rotation_mirrors_equalizers,
    the_maximal_equalizer_is_entrywise_least,
)
from bipmat_solver.theorems.symbolic import Bounds, Variables

from .support.claim import BOUNDED, PROVED, TESTED, Claim, Evidence, declare, sentence_of
from .support.hard_cases import PLAIN
from .support.sampling import CASES_WITH_Z3, sample


def check_theorem(theorem, run):
    # A fifth block makes two proofs ten times as long, and Coq has their like at any size.
    slow = theorem.state in (rotation_mirrors_equalizers, the_maximal_equalizer_is_entrywise_least)
    bounds = Bounds(labels=4) if run.deep else Bounds(blocks=4) if slow else Bounds()
    prove(theorem, Variables(bounds))
    return Evidence(str(bounds) if theorem.bounded else "no bound")


TITLE = "z3's theorems on equalizers"
CLAIMS = [
    Claim(
        theorem.state.__name__.replace("_", "-"),
        sentence_of(theorem.state),
        theorem.source,
        BOUNDED if theorem.bounded else PROVED,
        partial(check_theorem, theorem),
    )
    for theorem in THEOREMS
]


class Reader:
    """Turns a model of symbolic things into values. Label x of line n becomes 10n + x + 1."""

    def __init__(self, model):
        self.model = model

    def number(self, term):
        return self.model.eval(term, model_completion=True).as_long()

    def holds(self, term):
        return z3.is_true(self.model.eval(term, model_completion=True))

    def blocks(self, n, has, homes, length):
        blocks = [[] for _ in range(self.number(length))]
        for x, (there, home) in enumerate(zip(has, homes, strict=True)):
            if self.holds(there):
                blocks[self.number(home) - 1].append(10 * n + x + 1)
        return blocks

    def entry(self, c, i, j):
        e = c.entries[i, j]
        return Bipartition(
            self.blocks(j, c.columns[j].has, e.inputs, e.length),
            self.blocks(i, c.rows[i].has, e.outputs, e.length),
        )

    def grid(self, c, cell):
        rows = [i for i, line in enumerate(c.rows) if self.holds(line.present)]
        columns = [j for j, line in enumerate(c.columns) if self.holds(line.present)]
        return [[cell(i, j) for j in columns] for i in rows]

    def matrix(self, c):
        return Matrix(self.grid(c, partial(self.entry, c)))

    def equalizer(self, c, e):
        def dividers(i, j):
            return [self.number(k) for k in e[i, j].positions[: self.number(e[i, j].size)]]

        return Equalizer(self.grid(c, dividers))


def fixed_to(c, concrete):
    """Constraints that make the symbolic matrix the concrete one, but for its labels' names."""
    for lines, sets in ((c.rows, concrete.row_outputs), (c.columns, concrete.column_inputs)):
        for n, line in enumerate(lines):
            yield line.present == (n < len(sets))
            yield from (has == (x < len(sets[n])) for x, has in enumerate(line.has) if sets[n:])
    for i, row in enumerate(concrete.rows):
        for j, b in enumerate(row):
            entry = c.entries[i, j]
            yield entry.length == len(b)
            for homes, side in ((entry.inputs, b.inputs), (entry.outputs, b.outputs)):
                for k, block in enumerate(side, 1):
                    yield from (homes[side.elements.index(x)] == k for x in block)


@declare(CLAIMS, "symbolic-model-is-the-reference", "Definitions 7-9, 12", TESTED)
def _(run):
    """Fixed to a concrete matrix, the symbolic model has the reference's equalizers and T-R."""
    v = Variables(Bounds())
    (c, valid), e = v.matrix(), v.equalizer("e")
    rotated, image = symbolic.transpose_rotation(c), symbolic.mirrored(c, e)
    solver = z3.SolverFor("QF_BV", v.context)
    solver.add(valid, symbolic.is_equalizer(c, e))

    def holds(concrete, _options=None):
        solver.push()
        solver.add(*fixed_to(c, concrete))
        found = []
        while (verdict := solver.check()) == z3.sat:
            read = Reader(solver.model())
            if not found:  # the matrix is fixed, so all models have the same
                turned = read.matrix(rotated)
                assert turned == rotation.transpose_rotation(read.matrix(c))
            found.append(read.equalizer(c, e))
            assert equalizers.is_equalizer(turned, read.equalizer(rotated, image))
            differs = [
                term != value
                for i, row in enumerate(found[-1].rows)
                for j, kept in enumerate(row)
                for term, value in zip(
                    [e[i, j].size, *e[i, j].positions], [len(kept), *kept], strict=False
                )
            ]
            solver.add(z3.Or(differs))
        solver.pop()
        assert verdict == z3.unsat
        assert sorted(found) == sorted(bipmat.equalizers(concrete, engine="reference"))

    # The model must admit a matrix that is at every bound, or the stated bounds would be too wide.
    lines = [[[n], [], [n + 1], [], [n + 2]] for n in (1, 4, 7)]
    at_the_bounds = [[Bipartition(inputs, outputs) for inputs in lines] for outputs in lines]
    at_the_bounds[0][0] = Bipartition(lines[0], reversed(lines[0]))
    holds(Matrix(at_the_bounds))
    return sample(run, testing.matrices(max_blocks=3), holds, CASES_WITH_Z3, kinds=PLAIN)
