"""When factors fit together, as those of Algorithm 2 do."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from .conditions import require_increasing
from .errors import Conflict, InputError, LimitError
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
    fences = tuple(factors[0])
    groups = [[slice(i, i + 1) for i in range(len(fences))]]
    line = "column" if kind == "input" else "row"
    following = _following(fences)
    for sets, pair in zip(factors[1:], pairwise(numbers), strict=True):
        if len(sets) != (needed := following[-1].stop):
            raise _misfit(
                pair,
                f"factor {pair[1]} must have {needed} {line}(s), not {len(sets)}; "
                f"that is {len(fences)} for the product's {line}(s), and one for each {kind} "
                f"of the factors {'before' if kind == 'input' else 'after'} it",
            )._about(Conflict(kind, pair[1]))
        groups.append(following)
        if not any(sets):
            continue
        grown = []
        for fence, group in zip(fences, following, strict=True):
            for gap, labels in enumerate(sets[group]):
                for label in labels:
                    if bisect_left(fence, label) != gap or fence[gap : gap + 1] == (label,):
                        raise _misfit(
                            pair,
                            f"{line} {group.start + gap + 1} of factor {pair[1]} holds the "
                            f"{kind} {label}, which is not in gap {gap + 1} of {spell_set(fence)}",
                        )._about(Conflict(kind, pair[1], group.start + gap + 1))
            grown.append(union([fence, *sets[group]]))
        fences, following = tuple(grown), _following(grown)
        try:
            require_increasing(fences, kind)
        except InputError as error:
            raise _misfit(pair, f"in their product, {error.place}: {error.reason}") from None
    return fences, tuple(groups)


def _following(fences: Sequence[OrderedSet]) -> list[slice]:
    """The lines of the next factor that belong to each line of the product."""
    end = 0
    return [slice(end, end := end + len(fence) + 1) for fence in fences]


def _misfit(pair: tuple[int, int], reason: str) -> InputError:
    reason = f"factors {min(pair)} and {max(pair)} do not fit: {reason}"
    return InputError("factors_do_not_fit", reason, "Algorithm 2")
