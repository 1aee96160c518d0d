"""Planar trees, with levels and without."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import SupportsIndex

from bipmat_reference.values import InputError, LimitError, Partition
from bipmat_reference.values.support.arguments import as_integer, in_order
from bipmat_reference.values.support.value import Value

from .arguments import SOURCE
from .pictures.svg import draw_tree

MAX_LEAVES = 64


def _check_leaves(leaves: int) -> None:
    if leaves > MAX_LEAVES:
        raise LimitError("too_large", f"a tree has at most {MAX_LEAVES} leaves")


@dataclass(frozen=True, init=False, eq=False, repr=False)
class LevelledTree(Value):
    """A down-rooted planar tree with levels.

    Each level, from the top, lists how many branches meet at each vertex (a corolla). A 1 is a
    branch that passes through.

    >>> tree = LevelledTree([[1, 1, 1, 1, 2], [2, 2, 1], [3]])
    >>> print(tree.face, tree.composition())
    5|13|24 θ^2∘_{5}((θ^2,θ^2)∘_{1,2}θ^3)
    """

    levels: tuple[tuple[int, ...], ...]

    def __init__(self, levels: Iterable[Iterable[SupportsIndex]]) -> None:
        given = in_order(levels, "a list of levels", SOURCE)
        checked = tuple(
            tuple(as_integer(n) or 0 for n in in_order(level, "a list of arities", SOURCE))
            for level in given
        )
        if not checked:
            raise InputError("not_a_tree", "a levelled tree has at least one level", SOURCE)
        branches = 1
        for k, level in reversed(list(enumerate(checked, 1))):
            if not all(n > 0 for n in level) or sum(level) == len(level):
                reason = f"level {k} must hold positive integers, and one above 1"
                raise InputError("not_a_tree", reason, SOURCE)
            if len(level) != branches:
                reason = f"level {k} must have {branches} entries, one for each branch below it"
                raise InputError("not_a_tree", reason, SOURCE)
            _check_leaves(branches := sum(level))
        object.__setattr__(self, "levels", checked)

    @property
    def face(self) -> Partition:
        """The face of the permutahedron that it stands for."""
        last_leaves = list(range(1, sum(self.levels[0]) + 1))
        blocks = []
        for level in self.levels:
            above = iter(last_leaves)
            corollas = [list(islice(above, n)) for n in level]
            blocks.append([leaf for corolla in corollas for leaf in corolla[:-1]])
            last_leaves = [corolla[-1] for corolla in corollas]
        return Partition(blocks)

    def composition(self) -> str:
        """Return the tree as ∘-compositions of corollas. `str` gives it as a product of tensors."""
        *upper, (root,) = self.levels
        spelling = f"θ^{root}"
        for depth, level in enumerate(reversed(upper)):
            corollas = [f"θ^{n}" for n in level if n > 1]
            grafted = f"({','.join(corollas)})" if corollas[1:] else corollas[0]
            places = ",".join(str(i) for i, n in enumerate(level, 1) if n > 1)
            spelling = f"{grafted}∘_{{{places}}}" + (f"({spelling})" if depth else spelling)
        return spelling

    def to_svg(self) -> str:
        """Return a drawing, with the root at the bottom and each vertex labelled."""
        tops = [complex(x) for x in range(sum(self.levels[0]))]
        labels = [(leaf - 0.35j, str(n)) for n, leaf in enumerate(tops, 1)]
        branches = []
        for y, (level, block) in enumerate(zip(self.levels, self.face, strict=True), 1):
            above, names, tops = iter(tops), iter(block), []
            for n in level:
                ends = list(islice(above, n))
                tops.append(vertex := complex(sum(ends).real / n, y))
                branches += [(end, vertex) for end in ends]
                if name := ",".join(map(str, islice(names, n - 1))):
                    labels.append((vertex - 0.12 - 0.09 * len(name) + 0.22j, name))
        return draw_tree([*branches, (tops[0], tops[0] + 0.7j)], labels)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def _arguments(self) -> tuple[object, ...]:
        return (self.levels,)

    def _spell(self, corolla: str, identity: str, times: str) -> str:
        tensors = [times.join(identity if n == 1 else corolla % n for n in v) for v in self.levels]
        return "".join(f"({tensor})" for tensor in tensors[:-1]) + tensors[-1]

    def _text(self, braced: bool) -> str:
        return self._spell("θ^%d", "1", "⊗")

    def _latex(self, braced: bool) -> str:
        return self._spell("\\theta^{%d}", "\\mathbf{1}", "\\otimes")


@dataclass(frozen=True, init=False, eq=False, repr=False)
class PlanarTree(Value):
    """An up-rooted planar tree, which is a face of an associahedron: a leaf, or two or more trees.

    >>> leaf = PlanarTree()
    >>> tree = PlanarTree([PlanarTree([leaf, leaf]), leaf, leaf])
    >>> print(tree, tree.leaves, tree.dimension)
    ((••)••) 4 1
    """

    children: tuple["PlanarTree", ...]
    leaves: int

    def __init__(self, children: Iterable["PlanarTree"] = ()) -> None:
        given = in_order(children, "a list of trees", SOURCE)
        if len(given) == 1 or not all(isinstance(child, PlanarTree) for child in given):
            raise InputError("not_a_tree", "a vertex joins two or more PlanarTrees", SOURCE)
        _check_leaves(leaves := sum(child.leaves for child in given) or 1)
        object.__setattr__(self, "children", given)
        object.__setattr__(self, "leaves", leaves)

    @property
    def dimension(self) -> int:
        """The dimension of the face: a vertex with n children adds n − 2."""
        return max(len(self.children) - 2, 0) + sum(child.dimension for child in self.children)

    def to_svg(self) -> str:
        """Return a drawing, with the root at the top."""
        branches: list[tuple[complex, complex]] = []

        def place(tree: PlanarTree, left: int) -> complex:
            """Add the branches of a tree whose first leaf is at `left`, and return its root."""
            ends = []
            for child in tree.children:
                ends.append(place(child, left))
                left += child.leaves
            if not ends:
                return complex(left)
            vertex = complex((ends[0] + ends[-1]).real / 2, min(end.imag for end in ends) - 1)
            branches.extend((end, vertex) for end in ends)
            return vertex

        root = place(self, 0)
        return draw_tree([*branches, (root, root - 0.7j)], [])

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def _arguments(self) -> tuple[object, ...]:
        return (self.children,)

    def _text(self, braced: bool) -> str:
        return f"({''.join(map(str, self.children))})" if self.children else "•"

    def _latex(self, braced: bool) -> str:
        return str(self).replace("•", "{\\bullet}")
