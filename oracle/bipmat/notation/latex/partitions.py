"""One side of a fraction, read as TeX prints it: `1 2` is 12, since a space prints nothing."""

import re
from itertools import pairwise

from bipmat_reference.values import Error, InputError

from ..source import meaningless, point, syntax_error
from ..tex.tokens import Token, UnexpandedMacro, name_of
from ..vocabulary import GAP, WIDE_GAP
from ..written import Block
from .nodes import PRESCRIPT, WORDS, Array, Aside, Bracket, Node, Over, is_undefined, word_of
from .scripts import is_transpose

_ONE_LABEL = re.compile(r"[0-9]++|∅|\\\{[0-9,]*+\\\}")
_SET = re.compile(r"\\\{([0-9,~]*+)\\\}")
_COMMAS = re.compile(r"[0-9]++(?:,[0-9]++)++")
_GAPS = re.compile(r"[0-9]++(?:~[0-9]++)++")
_IDLE_GAPS = re.compile(r"(?<![0-9])~++|~++(?![0-9])|(?<=~)~++")
_IN_A_BLOCK = frozenset((",", "∅", "\\{", "\\}", GAP, WIDE_GAP))


def read_partition(side: list[Node], at: int, text: str) -> list[Block]:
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
        elif "0" <= word[0] <= "9" or word in _IN_A_BLOCK:
            if not words:
                if word in (GAP, WIDE_GAP):
                    continue
                start = node.at
            words.append(word)
        else:
            raise refusal(node, text)
    blocks.append(_block(words, start, text))
    return blocks


def _block(words: list[str], at: int, text: str) -> Block:
    printed = "".join(words)
    if not _ONE_LABEL.fullmatch(printed):
        printed = re.sub("~+", "~", printed.replace(WIDE_GAP, GAP))
        printed = _listed(_IDLE_GAPS.sub("", printed), at, text)
    return Block(at, printed.replace("\\", ""))


def _listed(printed: str, at: int, text: str) -> str:
    """Labels with commas or with gaps between them, as a set."""
    if _ONE_LABEL.fullmatch(printed):
        return printed
    if not printed:
        raise syntax_error("a block is missing here; the empty one is written 0", text, at)
    in_braces = _SET.fullmatch(printed)
    labels = in_braces[1] if in_braces else printed
    if not in_braces and not re.fullmatch("[0-9]++(?:[,~][0-9]++)++", labels):
        reason = f"expected a block such as 12, 0 or \\{{9,10\\}}, found {printed[:40]}"
        raise syntax_error(reason.replace(GAP, " "), text, at)
    numbers = re.split("[,~]", labels)
    if _GAPS.fullmatch(labels):
        is_clear = bool(in_braces) or all(len(number) == 1 for number in numbers)
    else:
        sizes = [(len(number), number) for number in numbers]
        increasing = all(a < b for a, b in pairwise(sizes)) or max(sizes)[0] == 1
        is_clear = bool(_COMMAS.fullmatch(labels)) and increasing
    if not is_clear or any(len(number) > 1 and number[0] == "0" for number in numbers):
        shown = labels[:40].replace(GAP, " ")
        reason = f"{shown} is ambiguous; write the labels as a set, such as \\{{9,10\\}}"
        raise point(InputError("ambiguous_digits", reason), text, at)
    return "{" + ",".join(numbers) + "}"


def refusal(node: Node, text: str) -> Error:
    """The error for something that has no place where it stands."""
    if isinstance(node, Token):
        return meaningless(name_of(node).strip(), text, node.at, _advice(node))
    if isinstance(node, Aside) and node.mark == PRESCRIPT:
        if is_transpose(node := node._replace(mark="^")):
            reason = "this transpose may belong to either side; write ^T right after its matrix"
            return syntax_error(reason, text, node.at)
        return refusal(node, text)
    if isinstance(node, Aside) and node.mark in ("^", "_"):
        if command := next(filter(is_undefined, node.body), None):
            return refusal(command, text)
        script = node.mark + "".join(word_of(n) or "…" for n in node.body)
        return meaningless(script, text, node.at)
    if isinstance(node, Array):
        return meaningless(f"\\begin{{{node.name}}}", text, node.at)
    if isinstance(node, Over | Bracket):
        what = "a fraction" if isinstance(node, Over) else "a bracket"
        return syntax_error(f"{what} has no meaning here", text, node.at)
    words = "".join(word_of(n) or "…" for n in node.body).replace(GAP, " ")
    return meaningless(f"{WORDS}{{{words}}}" if node.mark == WORDS else "{", text, node.at)


def _advice(token: Token) -> str:
    if isinstance(token, UnexpandedMacro):
        return f"; {token.reason}"
    return "; if it is your macro, put its \\newcommand in the input" if is_undefined(token) else ""
