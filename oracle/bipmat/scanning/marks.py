r"""Finding what is written like a mark, by its tokens alone.

No macro is expanded here and no formula is parsed, so this finds `\bp{2|1}{4}` whatever `\bp` is.
The blocks and dividers of each find are tagged. A tag goes with its token through macros and into
a matrix, and `omissions` lists each find whose tag arrives nowhere.
"""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, count

from bipmat.notation import vocabulary as known
from bipmat.notation.latex.nodes import is_undefined
from bipmat.notation.tex.tokens import SPACE, Listing, Token, name_of, tokenize
from bipmat_reference.values.deadline import check_deadline

# Each token becomes one character of an outline, in which the patterns are sought. There `1` is a
# digit or a sign for the empty set, `2` a run of digits, and `<` and `>` the braces of a set. `f`
# is a fraction command, `o` an `\over`, `c` an unknown command, and `x` anything else. Spacing and
# fonts have no character.
_UNSEEN = (SPACE, *known.GAPS, *known.SIZES, *known.LEFT, *known.RIGHT)
_CHARACTERS = {
    **dict.fromkeys((*_UNSEEN, *known.INVISIBLE, *known.DECORATIONS), ""),
    **dict.fromkeys(("$", "\\(", "\\)", "\\[", "\\]", "\\par", "\\item"), "x"),
    **dict.fromkeys(("∅", *known.PHIS), "1"),
    **dict.fromkeys(known.FRACTIONS, "f"),
    **{character: character for character in "{}|,/#"},
    "\\{": "<",
    "\\}": ">",
    known.OVER: "o",
}

_LABELS = r"(?:[12]|<[12,]*+>)"
_BLOCK = rf"{_LABELS}(?:,?{_LABELS})*+"
_SIDE = rf"{_BLOCK}(?:\|{_BLOCK})*+"
_DIVIDED = rf"{_BLOCK}(?:\|{_BLOCK})++"
# Within a group, digits may be decorated, as in `\underline{2}`, and a block may be forgotten, as
# in `{1||2}`. A bar at both ends is an absolute value, and divides nothing.
_DECORATED = _BLOCK.replace("[12]", r"(?:[12]|[cx]?\{[12]++\})")
_GROUP = rf"(?:\|*+{_DECORATED})++\|*+"
_DIVIDED_GROUP = rf"(?:{_DECORATED}(?:\|(?:{_DECORATED})?+)++|(?:\|++{_DECORATED})++)"
_START = r"(?<![12>|])(?<![12>],)"
_NEXT_GROUP = r"\}++\{+"
_OVER = r"\}*+o\{*+"


def _any_of(*patterns: str) -> re.Pattern[str]:
    # The look ahead passes quickly over prose.
    return re.compile("(?=[fc{12<])(?:" + "|".join(patterns) + ")")


_MARK_IN_A_LISTING = _any_of(
    rf"[fc]?\{{{_DIVIDED_GROUP}{_NEXT_GROUP}{_GROUP}\}}",  # \bp{2|1}{4}
    rf"[fc]?\{{{_GROUP}{_NEXT_GROUP}{_DIVIDED_GROUP}\}}",  # \bp{4}{2|1}
    rf"[fc]\{{{_DIVIDED_GROUP}\}}[12]",  # \bp{2|1}4
    rf"[fc]1\{{{_DIVIDED_GROUP}\}}",  # \bp4{2|1}
    rf"{_START}{_DIVIDED}{_OVER}{_SIDE}",  # 2|1 \over 4
    rf"{_START}{_SIDE}{_OVER}{_DIVIDED}",  # 4 \over 2|1
)
# In a listing, 1|2/3|0 is left to the reader of the text notation.
_MARK = _any_of(_MARK_IN_A_LISTING.pattern, rf"{_START}{_DIVIDED}/{_DIVIDED}")
_FRACTION = _any_of(
    rf"[fc]\{{++{_BLOCK}{_NEXT_GROUP}{_BLOCK}\}}",  # \bp{12}{4}
    rf"f(?:\{{{_BLOCK}\}}[12]|1\{{{_BLOCK}\}}|1[12]|2)",  # \frac{12}4, \frac1{23}, \frac12
    rf"{_START}{_BLOCK}(?:{_OVER}|/){_BLOCK}(?!\|)",  # 12 \over 4, 12/4
)
_TEMPLATE = _any_of(
    r"f\{[12,#]++\|[12,#|]++\}\{[12,#|]++\}",  # \frac{#1|#2}{#3}
    r"f\{[12,#]++\}\{[12,#]++\|[12,#|]++\}",  # \frac{#1}{0|0}
)
_LONGEST_SPELLING = 60

TEMPLATE = "template"
r"""The tag within a fraction such as `\frac{#1|#2}{#3|#4}`, which a call turns into a mark."""


@dataclass(frozen=True, eq=False)
class Find:
    """Tokens at the offset `at` that are written like a bipartition. It serves as their tag."""

    at: int
    spelling: str
    replaces: frozenset[Hashable] = frozenset()
    """The tags that its tokens had before macros were expanded. This find now answers for those."""


def tag_marks(tokens: list[Token]) -> list[Find]:
    """Tag whatever is written like a mark among these tokens, and return the tags."""
    return list(_tag(tokens, _MARK))


def tag_fractions(tokens: list[Token]) -> list[Find]:
    r"""Do the same for fractions of digit blocks without a divider, such as `\frac{12}4`."""
    return list(_tag(tokens, _FRACTION))


def is_latex(text: str) -> bool:
    """Return whether a file is read as LaTeX. Any other is read as a listing."""
    return "\\" in text or "$" in text


def tagged_source(text: str) -> tuple[list[Token], list[Find]]:
    """Return the tokens of a file with its marks tagged, and the tags.

    TeX can typeset formulas within `alltt` and most other listings, though never in `verbatim`.
    Such a listing is one token, and gets the tag of its first mark.
    """
    tokens = tokenize(text)
    marks = list(_tag(tokens, _MARK if is_latex(text) else _MARK_IN_A_LISTING))
    for _, inside in _matches(tokens, _TEMPLATE):
        for k in inside:
            tokens[k].tag = tokens[k].tag or TEMPLATE
    for token in tokens:
        if isinstance(token, Listing) and token.environment not in ("", "verbatim", "verbatim*"):
            listing = text[token.at : token.end]
            inner = tokenize(listing) if is_latex(listing) else []
            if first := next(_tag(inner, _MARK_IN_A_LISTING), None):
                token.tag = Find(token.at + first.at, first.spelling)
                marks.append(token.tag)
    return tokens, marks


def _tag(tokens: list[Token], pattern: re.Pattern[str]) -> Iterator[Find]:
    """Yield a tag for each match. Tagged tokens are copies, since a macro may repeat a token."""
    for written, inside in _matches(tokens, pattern):
        find = Find(written[0].at, _spelling(written), frozenset(tokens[k].tag for k in inside))
        for k in inside:
            tokens[k] = Token(tokens[k].text, tokens[k].at, tag=find)
        yield find


def _matches(
    tokens: list[Token], pattern: re.Pattern[str]
) -> Iterator[tuple[list[Token], list[int]]]:
    """Yield the tokens of each match, and the indices of its digits, sets and dividers."""
    characters = list(map(_character, [token.text for token in tokens]))
    outline = "".join(characters)
    shown = list(compress(count(), characters))  # the token of each character of the outline
    for match in pattern.finditer(outline):
        check_deadline()
        written = tokens[shown[match.start()] : shown[match.end() - 1] + 1]
        yield written, [shown[k] for k in range(*match.span()) if outline[k] in "12<>|"]


@lru_cache(4096)
def _character(text: str) -> str:
    word = known.SYNONYMS.get(text, text)
    if word in _CHARACTERS:
        return _CHARACTERS[word]
    if "0" <= word[0] <= "9":
        return "2" if word[1:] else "1"
    is_unknown = is_undefined(Token(word, 0)) and word not in known.COLUMNS and "{" not in word
    return "c" if is_unknown else "x"


def _spelling(tokens: list[Token]) -> str:
    text = "".join(map(name_of, tokens[: _LONGEST_SPELLING + 1]))
    return text if len(text) <= _LONGEST_SPELLING else f"{text[:_LONGEST_SPELLING]}…"
