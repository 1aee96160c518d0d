"""When factors fit together, as those of Algorithm 2 do."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from .conditions import require_increasing
from .deadline import check_deadline
from .errors import InputError, LimitError
from .partition import OrderedSet, spell_set, union

MAX_NESTING = 20


def require_shallow(nesting: int) -> None:
    """Refuse products nested beyond the limit."""
    if nesting > MAX_NESTING:
        raise LimitError("too_deep", f"products may be nested at most {MAX_NESTING} deep")


def fit(
    factors: Sequence[Sequence[OrderedSet]], numbers: Sequence[int], kind: str
) -> tuple[tuple[OrderedSet, ...], tuple[list[slice], ...]]:
    """Fit the columns of the factors from the left, or their rows from the right.

    A line of the product that has n labels so far takes n + 1 lines of the next factor, one for
    each gap between those labels. Returns each line's labels, and its lines in every factor.
    """
    line = "column" if kind == "input" else "row"
    fences = tuple(factors[0])
    groups = [[slice(i, i + 1) for i in range(len(fences))]]
    for sets, (neighbour, number) in zip(factors[1:], pairwise(numbers), strict=True):
        check_deadline()
        pair = f"factors {min(neighbour, number)} and {max(neighbour, number)} do not fit"
        ends = [0, *accumulate(len(fence) + 1 for fence in fences)]
        if len(sets) != ends[-1]:
            raise _misfit(
                f"{pair}: factor {number} must have {ends[-1]} {line}(s), not {len(sets)}; "
                f"that is {len(fences)} for the product's {line}(s), and one for each {kind} "
                f"of the factors {'before' if kind == 'input' else 'after'} it"
            )
        groups.append([slice(start, end) for start, end in pairwise(ends)])
        for fence, group in zip(fences, groups[-1], strict=True):
            for gap, labels in enumerate(sets[group]):
                for label in labels:
                    if bisect_left(fence, label) != gap or fence[gap : gap + 1] == (label,):
                        raise _misfit(
                            f"{pair}: {line} {group.start + gap + 1} of factor {number} holds the "
                            f"{kind} {label}, which is not in gap {gap + 1} of {spell_set(fence)}"
                        )
        fences = tuple(
            union([fence, *sets[group]]) for fence, group in zip(fences, groups[-1], strict=True)
        )
        try:
            require_increasing(fences, kind)
        except InputError as error:
            raise _misfit(f"{pair}: in their product, {error.place}: {error.reason}") from None
    return fences, tuple(groups)


def _misfit(reason: str) -> InputError:
    return InputError("factors_do_not_fit", reason, "Algorithm 2")
