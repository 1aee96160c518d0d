"""The scripts that a matrix may have: a transpose, on either side, and its size."""

import re

from ..vocabulary import GAP, GAPS, NEW_LINE, TIMES, TRANSPOSES
from .nodes import PRESCRIPT, WORDS, Array, Aside, Bracket, Node, word_of

_SIZE = re.compile(r"([0-9]{1,9})(?:\\times|×|x)([0-9]{1,9})")


def _printed(script: Aside) -> str:
    body = script.body
    if len(body) == 1 and isinstance(body[0], Aside) and body[0].mark == WORDS:
        body = body[0].body
    return "".join(word_of(n) or "?" for n in body).replace(GAP, "")


def is_transpose(node: Node) -> bool:
    return isinstance(node, Aside) and node.mark == "^" and _printed(node) in TRANSPOSES


def size_of(node: Node) -> tuple[int, int] | None:
    """That of a subscript such as `_{2\\times3}`."""
    if isinstance(node, Aside) and node.mark == "_" and (size := _SIZE.fullmatch(_printed(node))):
        return int(size[1]), int(size[2])
    return None


def is_script(node: Node) -> bool:
    return is_transpose(node) or size_of(node) is not None


def on_the_right(nodes: list[Node]) -> list[Node]:
    """With `{}^t M` as `M^t`. One that could belong to either neighbour stays a `PRESCRIPT`."""
    if not any(isinstance(node, Aside) for node in nodes):
        return nodes
    result = list(nodes)
    shown = [k for k, node in enumerate(nodes) if word_of(node) not in GAPS]
    for before, k, after in zip([None, *shown], shown, [*shown[1:], None], strict=False):
        node = nodes[k]
        if not isinstance(node, Aside) or node.mark not in ("^", PRESCRIPT):
            continue
        result[k] = script = node._replace(mark="^")
        if after is None or not isinstance(nodes[after], Array | Bracket):
            continue
        if not is_transpose(script):
            continue
        is_free = before is None or word_of(nodes[before]) in ("=", ",", "&", TIMES, NEW_LINE)
        gaps = before != k - 1, after != k + 1
        if is_free or (node.mark == PRESCRIPT and gaps == (True, False)):
            result[k : after + 1] = nodes[after], script, *nodes[k + 1 : after]
        elif node.mark == PRESCRIPT and gaps != (False, True):
            result[k] = node
    return result
