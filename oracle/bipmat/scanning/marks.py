r"""Deciding what is a mark: a fraction of digit blocks with a divider, such as `\frac{2|1}{4}`.

`is_mark` judges a fraction that was read, and only such a mark can lead to an error. `tag_marks`
is the safety net: it finds `\bp{2|1}{4}` whatever `\bp` is. A tag goes with its token through
macros and into a matrix, and `omissions` lists each find whose tag arrives nowhere.

The net sees only an *outline* of the tokens. There `1` is a digit or an empty block, `|` any bar,
and `<` and `>` the braces of a set. `f` is a fraction command, `c` a command that may print
nothing, and `x` anything else that prints. `\over` and its kin are `/}{`, and the rest is dropped.
So `\bp{2\,\vert\textcolor{red}{1}}{4}` has the outline `c{1|{1}}{1}`.
"""

import re
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from bipmat.notation import vocabulary as known
from bipmat.notation.latex.arguments import skip_arguments
from bipmat.notation.tex.definitions import DEFINERS
from bipmat.notation.tex.tokens import SPACE, Listing, Stream, Token, quoted, tokenize
from bipmat_reference.values import InputError
from bipmat_reference.values.deadline import check_deadline

DIVIDED = re.compile(r"[0-9∅,{}~]++(?:\|[0-9∅,{}~]++)++")
"""Blocks with dividers between them, as they are printed. `~` is a gap."""
TEMPLATE = "template"
r"""The tag within a fraction such as `\frac{#1|#2}{#3|#4}`, which a call turns into a mark."""

_UNSEEN = (SPACE, *known.GAPS, *known.SIZES, *known.LEFT, *known.RIGHT, *known.SPACING)
_SIGNS = {
    **dict.fromkeys((*_UNSEEN, *known.INVISIBLE, *known.DECORATIONS), ""),
    **dict.fromkeys((*DEFINERS, *known.COLUMNS, *known.ROW_ENDS, "\\[", "\\]", "\\par"), "x"),
    **dict.fromkeys(known.words(r"\item \langle \rangle \sin \cos \log \ln \exp \det"), "x"),
    **dict.fromkeys((*known.ACCENTS, "'"), "c"),
    **dict.fromkeys(known.FRACTIONS, "f"),
    **dict.fromkeys(("/", known.OVER, *known.KIN_OF_OVER), "/}{"),
    **dict.fromkeys(("∅", *known.PHIS), "1"),
    **dict.fromkeys(("|", "\\|", "\\vrule"), "|"),
    **dict.fromkeys(("$", "\\(", "\\)", "."), "$"),
    **{character: character for character in "{}[],#_"},
    "\\{": "<",
    "\\}": ">",
    "^": "_",
}
# The arguments that are not printed, such as a colour, a length or the name of a new macro.
_SIGNATURES = known.INVISIBLE | known.SPACING | known.DECORATIONS | known.BOXES | known.KIN_OF_OVER
_SIGNATURES |= {name: "mm" if "Document" in name else "sm" for name in DEFINERS}
_SIGNATURES["\\multicolumn"] = "mm"
_MAY_PRINT_NOTHING = re.compile(
    r"(?<=c)\[[^][{}|]*+\]"  # an option of a command
    r"|(?<=c\{)[^{}|x]*+x[^{}|/]*+(?=\}\{)"  # the name in \hyperlink{name}{1}
    r"|_(?:\{[^{}|f/]*+\}|[1xc])"  # a script, as in \underbrace{2}_{a}
    r"|(?<=[{|])\$++|\${1,9}(?=[}|])"  # as in \fbox{$1$} or {\left. 2\right| 1}
)

_GROUPED_DIGITS = r"(?<!f|c(?=\{1))(?:\{(?:\||[^{}x|/]*+)\}){2,9}+"  # as in {2|{1}{3}}
_SIDE = ""  # one side of a fraction, which ends at an `x`, at its own brace or at another fraction
for _ in range(21):  # each round lets groups lie one deeper
    _SIDE = rf"(?:[^{{}}x]|(?:\{{{_SIDE}\}}|{_GROUPED_DIGITS})(?!\{{))*+"
# The first side matches even if no second follows, so that the search never starts again inside it.
_PAIR = re.compile(rf"({_SIDE})(?:\}}\{{(?=({_SIDE})))?")
_BESIDE_A_DIGIT = re.compile(r"(?<=[fc]1\{)([^{}x]*+)\}|(?<=[fc]\{)([^{}x]*+)\}1")  # \bp{2|1}4
_BLOCK = r"[c{]{0,40}+[1<](?:[1<>,]++|[c{}]){0,40}?"  # it may be decorated
_FRACTION = re.compile(
    rf"[fc]\{{{_BLOCK}\}}\{{{_BLOCK}\}}|f(?:1|\{{{_BLOCK}\}}){{2}}"  # \bp{12}{4} or \frac12
    r"|(?<![1<>,])[1<>,]++[c}]{0,40}+/\}[c{]++[1<][1<>,]*+"  # 12 \over 4
)


@dataclass(frozen=True, eq=False)
class Find:
    """Tokens at the offset `at` that are written like a bipartition. It serves as their tag."""

    at: int
    spelling: str
    replaces: frozenset[Hashable] = frozenset()
    """The tags that its tokens had before macros were expanded. This find now answers for those."""


def is_mark(above: str, below: str, is_slash: bool) -> bool:
    """Return whether a fraction that prints so is a mark. A slash needs dividers on both sides."""
    return (all if is_slash else any)(map(DIVIDED.fullmatch, (above, below)))


def tag_marks(tokens: list[Token]) -> list[Find]:
    """Tag each group that has a divider and stands beside another group, and return the tags."""
    if not any(_sign(token.text) == "|" for token in tokens):
        return []
    outline, indices = _outline(tokens)
    sides: dict[tuple[int, int], list[int]] = {}  # each with the tokens of its whole fraction
    pairs = [found for found in _PAIR.finditer(outline) if found[2] is not None]
    for found in *pairs, *_BESIDE_A_DIGIT.finditer(outline):
        before = outline[max(found.start() - 3, 0) : found.start()]
        lead = len(before) - len(re.sub(r"(?:[fc]1?)?\{$", "", before))  # its command and brace
        whole = indices[found.start() - lead : max(found.end(), found.end(2) + 1)]
        for start, end in found.span(1), found.span(2):
            if start < end and _has_divider(outline[start - 1 : end + 1]):
                sides.setdefault((start, end), whole)
    return [_tag(tokens, indices[start:end], whole) for (start, end), whole in sides.items()]


def _has_divider(side: str) -> bool:
    """Return whether a bar is between two digits, or at one end as if a block were forgotten."""
    shown = re.sub("[^1|x]", "", side)
    is_absolute_value = shown.startswith("|") and shown.endswith("|")
    is_plain = side.startswith("{") and side.endswith("}") and "c" not in side
    lacks_a_block = is_plain and re.fullmatch(r"1++\|++|\|++1++", shown)
    return not is_absolute_value and bool(lacks_a_block or re.search(r"1\|++1", shown))


def tag_fractions(tokens: list[Token]) -> list[Find]:
    r"""Tag the other fractions of digit blocks, such as `\frac{12}4`, and return the tags."""
    outline, indices = _outline(tokens)
    fractions = (indices[found.start() : found.end()] for found in _FRACTION.finditer(outline))
    unmarked = [own for own in fractions if not any(isinstance(tokens[k].tag, Find) for k in own)]
    return [_tag(tokens, own, own) for own in unmarked]


def is_latex(text: str) -> bool:
    """Return whether a file is read as LaTeX. Any other is read as a listing."""
    return "\\" in text or "$" in text


def tagged_source(text: str) -> tuple[list[Token], list[Find]]:
    """Return the tokens of a file with its marks and templates tagged, and the marks.

    TeX can typeset formulas within `alltt` and most other listings, though never in `verbatim`.
    Such a listing is one token, so a blank token follows it for each of its marks. The slashes of
    a listing are hidden, since 1|2/3|0 is there left to the reader of the text notation.
    """
    source = tokenize(text if is_latex(text) else text.replace("/", ":"))
    finds, tokens = tag_marks(source), []
    for token in source:
        if isinstance(token.tag, Find) and "#" in token.tag.spelling:
            token.tag = TEMPLATE
        tokens.append(token)
        if isinstance(token, Listing) and token.environment not in ("", "verbatim", "verbatim*"):
            listing = text[token.at : token.end].replace("/", ":")
            for inner in tag_marks(tokenize(listing)) if is_latex(listing) else ():
                finds.append(Find(token.at + inner.at, inner.spelling))
                tokens.append(Token("\\relax", token.end, tag=finds[-1]))
    return tokens, [find for find in finds if "#" not in find.spelling]


def _tag(tokens: list[Token], indices: list[int], fraction: list[int]) -> Find:
    """Tag the digits and bars at these indices. `fraction` has the indices of all its tokens."""
    check_deadline()
    inside = [k for k in indices if _sign(tokens[k].text).startswith(("1", "|", "<"))]
    spelling = quoted(tokens[fraction[0] : fraction[-1] + 1])
    find = Find(tokens[fraction[0]].at, spelling, frozenset(tokens[k].tag for k in inside))
    for k in inside:  # a macro may repeat a token, so it is copied
        tokens[k] = Token(tokens[k].text, tokens[k].at, tag=find)
    return find


def _outline(tokens: list[Token]) -> tuple[str, list[int]]:
    """Return the outline between two `x`, and for each of its characters the index of its token."""
    signs = [_sign(token.text) for token in tokens]
    for k, token in enumerate(tokens, 1):
        if signature := _SIGNATURES.get(token.text):
            ahead = Stream(following := tokens[k : k + 40], "")
            with suppress(InputError):
                skip_arguments(ahead, signature, token)
                end = k + len(following) - len(ahead.pending)
                if not re.search(r"1[c}]*+\||f|/", "".join(signs[k:end])):  # a fraction stays
                    signs[k:end] = [""] * (end - k)
    outline = "".join(signs).replace("<>", "11")
    outline = _MAY_PRINT_NOTHING.sub(lambda found: "c" * len(found[0]), outline)
    indices = [k for k, sign in enumerate(signs) for _ in sign]
    return f"x{re.sub('[][$_]', 'x', outline)}x", [0, *indices, len(tokens) - 1]


@lru_cache(4096)
def _sign(text: str) -> str:
    """Return what a token with this text adds to an outline."""
    word = known.SYNONYMS.get(text, text)
    if word in _SIGNS:
        return _SIGNS[word]
    if "0" <= word[0] <= "9":
        return "1" * len(word[:2])
    return "c" if re.fullmatch(r"\\[A-Za-z@]+", word) and not known.is_symbol(word) else "x"
