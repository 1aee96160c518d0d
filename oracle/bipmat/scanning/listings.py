"""Finding the matrices in a listing of code or output, as nested lists or in the text notation."""

import re
from collections.abc import Iterator

from bipmat.notation.building import build
from bipmat.notation.formats import without_comments
from bipmat.notation.list_syntax import Located, read_literal
from bipmat.notation.lists import BIPARTITION_DEPTH, MATRIX_DEPTH, depth_of, from_lists
from bipmat.notation.source import blanked, locate
from bipmat.notation.text import read_text
from bipmat.notation.written import blocks_of, fractions_of
from bipmat_reference.values import Error, InputError, LimitError, Place
from bipmat_reference.values.deadline import check_deadline

from .marks import is_mark
from .rules import Candidate, Evidence, value_or_error

_TYPE = (
    r"(?:(?:np\.|numpy\.)?(?:u?int\d*|array)|Integer|list|tuple|frozenset|[sS]et"
    r"|Bipartition|Matrix|Product)\("
)
_KEY = r"""["']product["']\s*+:"""
_START_OF_LISTS = re.compile(rf"(?:[\[{{]|(?<![\w)\]])\()(?:\s*+(?:[\[{{(]|{_TYPE}|{_KEY})){{2}}")
_PIECE_OF_LISTS = re.compile(
    rf"([\[{{(]|{_TYPE})|([\]}})])|[\s\d,-]++|\.\.?(?!\.)|{_KEY}|dtype=\w++"
)
_PROMPT = re.compile(r"^[ \t]*+(?:\.\.\. (?=\s*[\[({])|\.{3,4}:|> )", re.MULTILINE)
_CALL_BEFORE_A_MATRIX = re.compile(r"(?i)(?:factor|dimension|rotat|parse|bipartition)\w*\(\s*\Z")
_TEXT = re.compile(r"(?:[0-9|/{},;&()\[\]∅· \t]|\n(?![ \t]*\n))++")
_SEVERAL_ROWS = re.compile(r";[ \t]*[0-9{∅\[]")


def candidates_in_listing(text: str, start: int, end: int) -> list[Candidate]:
    """Return the candidates in the listing between these offsets of the source `text`."""
    part = blanked(_PROMPT, without_comments(text[start:end]))
    candidates = [*_in_lists(part, text, start), *_in_text(part, text, start)]
    return sorted(candidates, key=lambda candidate: candidate.at)


def _in_lists(part: str, text: str, start: int) -> Iterator[Candidate]:
    """Yield the nested lists in `part`, which is the listing and begins at the offset `start`."""
    k = 0
    while opening := _START_OF_LISTS.search(part, k):
        k, depth, deepest = opening.start(), 0, 0
        while (found := _PIECE_OF_LISTS.match(part, k)) and (depth or not deepest):
            check_deadline()
            depth += bool(found[1]) - bool(found[2])
            k, deepest = found.end(), max(deepest, depth)
        if depth and re.match(r"[A-Za-z_.…*\"']", part[k : k + 1]):
            continue  # code with variables in it, or output with a part left out
        at = start + opening.start()
        try:
            lists = read_literal(part[opening.start() : k], text, at)
        except Error as error:
            check_deadline()
            if deepest >= MATRIX_DEPTH:
                yield Candidate(at, error, Evidence.STRONG)
            continue
        before = part[max(opening.start() - 60, 0) : opening.start()]
        if candidate := _from_lists(lists, text, at, bool(_CALL_BEFORE_A_MATRIX.search(before))):
            yield candidate


def _from_lists(lists: object, text: str, at: int, is_argument: bool) -> Candidate | None:
    """Return the candidate for lists that nest as a bipartition, a matrix or a product does.

    `is_argument` says that they are given to a function such as `dimension`.
    """
    depth, first = depth_of(lists)
    entry = lists
    for _ in range(depth - BIPARTITION_DEPTH):
        entry = entry[0] if isinstance(entry, list) else None
    is_pair = isinstance(entry, list) and len(entry) == 2
    if not isinstance(first, dict) and not (is_pair and depth in (3, 5, 6)):
        return None
    is_doubtful = depth == BIPARTITION_DEPTH and not is_argument and _may_be_an_equalizer(lists)
    if isinstance(value := value_or_error(lambda: from_lists(lists)), Error):
        locate(value, text, _offset_of(value.place, lists) or at)
    if is_doubtful and (isinstance(value, Error) or value.is_null):
        return None
    return Candidate(at, value, Evidence.WEAK if is_doubtful else Evidence.LISTS)


def _may_be_an_equalizer(lists: object) -> bool:
    """Return whether two rows of sets have one size in each row or column, as in an equalizer."""
    if not isinstance(lists, list) or not all(isinstance(row, list) for row in lists):
        return False
    sizes = [[len(cell) if isinstance(cell, list) else -1 for cell in row] for row in lists]
    if len(set(map(len, sizes))) > 1:
        return False
    return sizes[0] == sizes[-1] or all(len(set(row)) == 1 for row in sizes)


def _offset_of(place: Place, lists: object) -> int | None:
    """Return the offset of the factor or entry that an error names, as far as it can be found."""
    factors = [int(part.split()[1]) for part in place.within[:1] if part.startswith("factor")]
    is_matrix = len(place.within) == len(factors) and depth_of(lists)[0] > BIPARTITION_DEPTH
    for number in [*factors, place.row, place.column] if is_matrix else factors:
        if number and isinstance(lists, list) and number <= len(lists):
            lists = lists[number - 1]
    return lists.at if isinstance(lists, Located) else None


def _in_text(part: str, text: str, start: int) -> Iterator[Candidate]:
    """Yield the matrices that `part` has in the text notation."""
    for found in _TEXT.finditer(part):
        if "/" not in found[0]:
            continue
        lines = [line for line in re.finditer(r".+", found[0]) if "/" in line[0]]
        at = start + found.start()
        # A new line starts a row, unless each line spells its own rows with semicolons.
        if not any(_SEVERAL_ROWS.search(line[0]) for line in lines):
            whole = found[0][lines[0].start() : lines[-1].end()]
            if candidate := candidate_in_text(whole, text, at + lines[0].start()):
                yield candidate
                continue
        for line in lines:
            if candidate := candidate_in_text(line[0], text, at + line.start()):
                yield candidate


def candidate_in_text(part: str, text: str, at: int) -> Candidate | None:
    """Return the candidate for a matrix in the text notation, unless it could be just numbers."""
    check_deadline()
    try:
        written = read_text(part, text, at)
    except InputError:
        return None
    except LimitError as error:
        return Candidate(at, error, Evidence.STRONG)
    fractions = list(fractions_of(written))
    blocks = [block.spelling for block in blocks_of(written)]
    is_arithmetic = len(blocks) == 2 * len(fractions)  # there is no divider
    if is_arithmetic and all(map(str.isdigit, blocks)) and ("0" not in blocks or not fractions[1:]):
        return None
    value = value_or_error(lambda: build(written, text))
    is_marked = any(is_mark(*fraction.sides, is_slash=True) for fraction in fractions)
    evidence = Evidence.MARK if is_marked else Evidence.STRONG
    return Candidate(written.at, value, evidence, is_arithmetic=is_arithmetic)
