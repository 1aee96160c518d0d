"""Check that the factors of a product fit together, as those of Algorithm 2 do."""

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
    """Return the inputs of each column of the product, and the columns that it has in each factor.

    Each factor is given as the input sets of its columns, and has its number in `numbers`. A column
    of the product that has n inputs so far takes n + 1 columns of the next factor, one for each gap
    between those inputs. For the `kind` "output", read rows, with the factors from right to left.
    """
    so_far = tuple(factors[0])
    groups = [[slice(i, i + 1) for i in range(len(so_far))]]
    line = "column" if kind == "input" else "row"
    following = _lines_in_next_factor(so_far)
    for sets, pair in zip(factors[1:], pairwise(numbers), strict=True):
        if len(sets) != (needed := following[-1].stop):
            raise _misfit(
                pair,
                f"factor {pair[1]} must have {needed} {line}(s), not {len(sets)}; "
                f"that is {len(so_far)} for the product's {line}(s), and one for each {kind} "
                f"of the factors {'before' if kind == 'input' else 'after'} it",
            )._about(Conflict(kind, pair[1]))
        groups.append(following)
        if not any(sets):
            continue
        grown = []
        for known, group in zip(so_far, following, strict=True):
            for gap, labels in enumerate(sets[group]):
                for label in labels:
                    if bisect_left(known, label) != gap or known[gap : gap + 1] == (label,):
                        raise _misfit(
                            pair,
                            f"{line} {group.start + gap + 1} of factor {pair[1]} holds the "
                            f"{kind} {label}, which is not in gap {gap + 1} of {spell_set(known)}",
                        )._about(Conflict(kind, pair[1], group.start + gap + 1))
            grown.append(union([known, *sets[group]]))
        so_far, following = tuple(grown), _lines_in_next_factor(grown)
        try:
            require_increasing(so_far, kind)
        except InputError as error:
            # The shapes do fit, so this error must not send the reader to look at them.
            reason = (
                f"factors {min(pair)} and {max(pair)} multiply to a matrix whose labels do not "
                f"increase: in its {error.place}, {error.reason}"
            )
            raise InputError("factors_do_not_fit", reason, "Algorithm 2") from None
    return so_far, tuple(groups)


def _lines_in_next_factor(labels_by_line: Sequence[OrderedSet]) -> list[slice]:
    """Return the lines of the next factor that belong to each line of the product."""
    end = 0
    return [slice(end, end := end + len(labels) + 1) for labels in labels_by_line]


def _misfit(pair: tuple[int, int], reason: str) -> InputError:
    reason = f"factors {min(pair)} and {max(pair)} do not fit: {reason}"
    return InputError("factors_do_not_fit", reason, "Algorithm 2")
