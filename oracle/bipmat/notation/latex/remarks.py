"""Words and equation numbers that stand beside a matrix."""

from ..vocabulary import GAPS
from .matrices import PUNCTUATION
from .nodes import WORDS, Aside, Bracket, Node, word_of


def is_words(node: Node) -> bool:
    return isinstance(node, Aside) and node.mark == WORDS


def is_label(node: Node) -> bool:
    """Such as the (3.1) that numbers an equation, or words in brackets."""
    if isinstance(node, Bracket) and node.body and all(map(is_words, node.body)):
        return True
    words = [word_of(n) for n in node.body] if isinstance(node, Bracket) else []
    is_letter = len(words) == 1 and words[0].isalpha() and words[0].islower()
    return is_letter or (bool(words) and all(w.isdigit() or w in (".", "*") for w in words))


def is_prose(node: Node) -> bool:
    """Words with a space at an end, which the name of an operator has not."""
    if not isinstance(node, Aside) or node.mark != WORDS:
        return False
    return any(word_of(n) in (*GAPS, *PUNCTUATION) for n in (node.body[0], node.body[-1]))
