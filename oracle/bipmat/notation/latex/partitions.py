"""Reading one side of a fraction as blocks. A space prints nothing in TeX, so `1 2` is `12`."""

import re
from itertools import pairwise

from bipmat_reference.values import InputError

from ..source import locate, syntax_error
from ..tex.tokens import Token
from ..vocabulary import GAP, GAPS, WIDE_GAP
from ..written import Block
from .errors import refusal
from .nodes import Node

_IN_A_BLOCK = frozenset((",", "∅", "\\{", "\\}", *GAPS))
# In these patterns `~` is a gap.
_AS_IN_TEXT = re.compile(r"[0-9]++|∅|\\\{[0-9,]*+\\\}")
_SET = re.compile(r"\\\{([0-9,~]*+)\\\}")
_WITH_COMMAS = re.compile(r"[0-9]++(?:,[0-9]++)++")
_WITH_GAPS = re.compile(r"[0-9]++(?:~[0-9]++)++")
_GAP_BESIDE_NO_DIGIT = re.compile(r"(?<![0-9])~|~(?![0-9])")


def read_partition(side: list[Node], at: int, text: str) -> list[Block]:
    """Return the blocks on this side of the fraction that starts at the offset `at`."""
    blocks: list[Block] = []
    words: list[str] = []
    start = at
    for node in side:
        if not isinstance(node, Token):
            raise refusal(node, text)
        word = node.text
        if word == "|":
            blocks.append(_block(words, start if words else node.at, text))
            words, start = [], node.at
        elif not ("0" <= word[0] <= "9" or word in _IN_A_BLOCK):
            raise refusal(node, text)
        elif words:
            words.append(word)
        elif word not in GAPS:
            words, start = [word], node.at
    blocks.append(_block(words, start, text))
    return blocks


def _block(words: list[str], at: int, text: str) -> Block:
    """Return the block that these tokens print, spelt as in the text notation."""
    printed = "".join(words).replace(WIDE_GAP, GAP)
    if GAP in printed:
        printed = _GAP_BESIDE_NO_DIGIT.sub("", re.sub("~+", "~", printed))
    if _AS_IN_TEXT.fullmatch(printed):
        return Block(at, printed.replace("\\", ""))
    return Block(at, "{" + ",".join(_listed_labels(printed, at, text)) + "}")


def _listed_labels(printed: str, at: int, text: str) -> list[str]:
    r"""Return the labels of a block such as `9,10` or `1\,2`. Refuse `1,000` and `9\,10`."""
    if not printed:
        raise syntax_error("a block is missing here; the empty one is written 0", text, at)
    in_braces = _SET.fullmatch(printed)
    listed = in_braces[1] if in_braces else printed
    if not in_braces and not re.fullmatch("[0-9]++(?:[,~][0-9]++)++", listed):
        reason = f"expected a block such as 12, 0 or \\{{9,10\\}}, found {printed[:40]}"
        raise syntax_error(reason.replace(GAP, " "), text, at)
    labels = re.split("[,~]", listed)
    are_digits = all(len(label) == 1 for label in labels)
    if _WITH_GAPS.fullmatch(listed):
        is_clear = are_digits or bool(in_braces)
    else:
        increasing = all((len(a), a) < (len(b), b) for a, b in pairwise(labels))
        is_clear = bool(_WITH_COMMAS.fullmatch(listed)) and (are_digits or increasing)
    if not is_clear or any(len(label) > 1 and label[0] == "0" for label in labels):
        shown = listed[:40].replace(GAP, " ")
        reason = f"{shown} is ambiguous; write the labels as a set, such as \\{{9,10\\}}"
        raise locate(InputError("ambiguous_digits", reason), text, at)
    return labels
