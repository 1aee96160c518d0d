"""The scripts that a matrix may have: a transpose, written after it or before it, and its size."""

import re

from ..vocabulary import GAP, GAPS, NEW_LINE, TIMES, TRANSPOSES
from .nodes import PRESCRIPT, Array, Bracket, Node, Script, Words, word_of

_SIZE = re.compile(r"([0-9]{1,9})(?:\\times|×|x)([0-9]{1,9})")


def _content(script: Script) -> str:
    r"""Return the text of a script, which is `T` for both `^T` and `^{\text{T}}`."""
    body = script.body
    if len(body) == 1 and isinstance(body[0], Words):
        body = body[0].body
    return "".join(word_of(node) or "?" for node in body).replace(GAP, "")


def is_transpose(node: Node) -> bool:
    return isinstance(node, Script) and node.mark == "^" and _content(node) in TRANSPOSES


def size_of(node: Node) -> tuple[int, int] | None:
    r"""Return (2, 3) for the subscript `_{2\times3}`, or None if the node gives no size."""
    if isinstance(node, Script) and node.mark == "_" and (size := _SIZE.fullmatch(_content(node))):
        return int(size[1]), int(size[2])
    return None


def is_transpose_or_size(node: Node) -> bool:
    return is_transpose(node) or size_of(node) is not None


def move_prescripts(nodes: list[Node]) -> list[Node]:
    """Return the nodes with `{}^t M` rewritten as `M^t`.

    In `A {}^t B`, the transpose goes to the matrix that it touches if a gap separates it from the
    other. Otherwise it keeps the mark `PRESCRIPT`, and is refused later as ambiguous.
    """
    result = list(nodes)
    visible = [k for k, node in enumerate(nodes) if word_of(node) not in GAPS]
    for before, k, after in zip([None, *visible], visible, [*visible[1:], None], strict=False):
        node = nodes[k]
        if not isinstance(node, Script) or node.mark == "_":
            continue
        result[k] = script = node._replace(mark="^")
        if not (after and isinstance(nodes[after], Array | Bracket) and is_transpose(script)):
            continue
        has_no_base = before is None or word_of(nodes[before]) in ("=", ",", "&", TIMES, NEW_LINE)
        gap_before, gap_after = before != k - 1, after != k + 1
        if has_no_base or (node.mark == PRESCRIPT and gap_before and not gap_after):
            result[k : after + 1] = nodes[after], script, *nodes[k + 1 : after]
        elif gap_before == gap_after:
            result[k] = node
    return result
