"""Definitions 7-10 as constraints on divider positions, in SMT-LIB.

`n` is the number of dividers that each entry keeps, and `d_i_j_t` the position of the t-th in entry
(i, j). A divider beyond the n-th is parked at the entry's end, where it parts nothing. Two combined
partitions are equal exactly when each label is on the same side of the t-th divider in both.

Text is several times quicker to build than z3's Python terms, and the query that is exported is the
query that is solved.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from bipmat_reference.values import BPM, Equalizer, Partition, TieBreak
from bipmat_reference.values.deadline import checking_deadline


class Encoding:
    """The equalizers of one matrix."""

    def __init__(self, c: BPM) -> None:
        self._c = c
        # An entry of length r has r - 1 dividers, and all entries keep equally many.
        self.most = min(map(len, c.entries)) - 1
        q, p = c.shape
        self.dividers = [
            [
                [f"d_{i}_{j}_{t}" for t in range(1, self.most + 1)]
                for j in checking_deadline(range(1, p + 1))
            ]
            for i in range(1, q + 1)
        ]

    def constraints(self) -> Iterator[str]:
        """Yield commands whose models are the equalizers, one for one."""
        yield "(declare-const n Int)"
        yield f"(assert (<= 0 n {self.most}))"
        for row, names in zip(self._c.rows, self.dividers, strict=True):
            for entry, dividers in zip(row, names, strict=True):
                yield from _ordered_set(dividers, len(entry))
        yield "; Definition 7: the output partitions of a row are equal"
        for row, names in zip(self._c.rows, self.dividers, strict=True):
            yield from _equal([entry.outputs for entry in row], names)
        yield "; Definition 8: the input partitions of a column are equal"
        for j, column in enumerate(self._c.columns):
            yield from _equal([entry.inputs for entry in column], [r[j] for r in self.dividers])

    def objectives(self, tie_break: TieBreak) -> Iterator[str]:
        """Yield Definition 10 as two objectives. One for each divider would take far longer.

        The first equalizer is least in every position, so it has the least sum. `better` does not
        rest on that theorem.
        """
        yield "(maximize n)"
        names = " ".join(name for row in self.dividers for entry in row for name in entry)
        yield f"({'minimize' if tie_break == 'first' else 'maximize'} (+ 0 {names or 0}))"

    def better(self, e: Equalizer, tie_break: TieBreak) -> Iterator[str]:
        """Yield commands that ask for more dividers than E, or as many but earlier (or later)."""
        size = len(e.rows[0][0])
        precedes = "<" if tie_break == "first" else ">"
        yield f"(define-fun same_0 () Bool (= n {size}))"
        ways = [f"(> n {size})"]
        for k, (name, value) in enumerate(self._kept(e)):
            ways.append(f"(and same_{k} ({precedes} {name} {value}))")
            yield f"(declare-const same_{k + 1} Bool)"
            yield f"(assert (= same_{k + 1} (and same_{k} (= {name} {value}))))"
        yield f"(assert (or false {' '.join(ways)}))"

    def other_than(self, e: Equalizer) -> str:
        """Return the command that rules one equalizer out."""
        same = " ".join(f"(= {name} {value})" for name, value in self._kept(e))
        return f"(assert (not (and true (= n {len(e.rows[0][0])}) {same})))"

    def _kept(self, e: Equalizer) -> Iterator[tuple[str, int]]:
        for names, row in zip(self.dividers, e.rows, strict=True):
            for dividers, positions in zip(names, row, strict=True):
                yield from zip(dividers, positions, strict=False)


def _ordered_set(dividers: Sequence[str], length: int) -> Iterator[str]:
    """Yield commands that make the first n positions increase, between the entry's ends."""
    for t, (before, d) in enumerate(pairwise(["0", *dividers]), 1):
        yield f"(declare-const {d} Int)"
        yield f"(assert (ite (<= {t} n) (< {before} {d} {length}) (= {d} {length})))"


def _equal(partitions: Sequence[Partition], dividers: Sequence[Sequence[str]]) -> Iterator[str]:
    """Yield commands that make a line's partitions equal, once their blocks are combined."""
    block_of = [{x: k for k, block in enumerate(p, 1) for x in block} for p in partitions]
    for (here, ours), (there, theirs) in pairwise(zip(block_of, dividers, strict=True)):
        for k, m in sorted({(here[x], there[x]) for x in here}):
            for d, e in zip(ours, theirs, strict=True):
                yield f"(assert (= (<= {k} {d}) (<= {m} {e})))"
