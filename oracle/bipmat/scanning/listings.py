"""The matrices in a listing of code or of output: nested lists, and the text notation."""

import re
from collections.abc import Iterator

from bipmat.notation.building import TEXT_BRACES, build
from bipmat.notation.formats import without_comments
from bipmat.notation.list_syntax import Located, read_literal
from bipmat.notation.lists import (
    BIPARTITION_DEPTH,
    MATRIX_DEPTH,
    depth_of,
    from_lists,
    is_list_of_factors,
)
from bipmat.notation.source import blanked, locate
from bipmat.notation.text import read_text
from bipmat.notation.written import Block, Cell, Factors, Fraction, Grid, Written, fractions_of
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, InputError, LimitError, Matrix

from .judgement import is_numbers
from .terms import Mention

_TYPE = (
    r"(?:(?:np\.|numpy\.)?(?:u?int\d*|array)|Integer|list|tuple|frozenset|[sS]et"
    r"|Bipartition|Matrix|Product)\("
)
_KEY = r"""["']product["']\s*+:"""
_START = re.compile(rf"(?:[\[{{]|(?<![\w)\]])\()(?:\s*+(?:[\[{{(]|{_TYPE}|{_KEY})){{2}}")
_PART = re.compile(rf"([\[{{(]|{_TYPE})|([\]}})])|[\s\d,-]++|\.\.?(?!\.)|{_KEY}|dtype=\w++")
_PROMPT = re.compile(r"^[ \t]*+(?:\.\.\. (?=\s*[\[({])|\.{3,4}:|> )", re.MULTILINE)
_ARGUMENT = re.compile(r"(?i)(?:factor|dimension|rotat|parse|bipartition)\w*\(\s*\Z")
_TEXT = re.compile(r"(?:[0-9|/{},;&()\[\]∅· \t]|\n(?![ \t]*\n))++")
_SEVERAL_ROWS = re.compile(r";[ \t]*[0-9{∅\[]")


def mentions_in_listing(text: str, start: int, end: int) -> list[Mention]:
    part = blanked(_PROMPT, without_comments(text[start:end]))
    mentions = [*_in_lists(part, text, start), *_in_text(part, text, start)]
    return sorted(mentions, key=lambda mention: mention.at)


def _in_lists(part: str, text: str, start: int) -> Iterator[Mention]:
    k = 0
    while opening := _START.search(part, k):
        k, depth, deepest = opening.start(), 0, 0
        while (found := _PART.match(part, k)) and (depth or not deepest):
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
                yield Mention(at, error)
            continue
        is_argument = _ARGUMENT.search(part[max(opening.start() - 60, 0) : opening.start()])
        if mention := _mention(lists, text, at, bool(is_argument)):
            yield mention


def _mention(lists: object, text: str, at: int, is_argument: bool) -> Mention | None:
    depth, first = depth_of(lists)
    entry = lists
    for _ in range(depth - BIPARTITION_DEPTH):
        entry = entry[0] if isinstance(entry, list) else None
    is_pair = isinstance(entry, list) and len(entry) == 2
    if not isinstance(first, dict) and not (is_pair and depth in (3, 5, 6)):
        return None
    outcome = _outcome(lists, text, at)
    is_doubtful = depth == BIPARTITION_DEPTH and not is_argument and _may_be_an_equalizer(lists)
    if is_doubtful and (isinstance(outcome, Error) or outcome.is_null):
        return None
    return Mention(at, outcome)


def _may_be_an_equalizer(lists: object) -> bool:
    """One of two rows looks like a bipartition. Its sets are of one size in each row or column."""
    if not isinstance(lists, list) or not all(isinstance(row, list) for row in lists):
        return False
    sizes = [[len(cell) if isinstance(cell, list) else -1 for cell in row] for row in lists]
    if len(set(map(len, sizes))) > 1:
        return False
    return sizes[0] == sizes[-1] or all(len(set(row)) == 1 for row in sizes)


def _outcome(lists: object, text: str, at: int) -> Matrix | Error:
    try:
        return from_lists(lists)
    except Error as error:
        check_deadline()
        try:
            build(_written(lists, at), text, TEXT_BRACES)  # for an error that has its line
        except _MisshapenError:
            pass
        except Error as placed:
            return placed
        return locate(error, text, at)


class _MisshapenError(Exception):
    pass


def _members(lists: object) -> Located:
    if not isinstance(lists, Located):
        raise _MisshapenError
    return lists


def _written(lists: object, at: int) -> Written:
    if is_list_of_factors(lists):
        return _matrix({"product": lists})
    return (
        Grid(at, [[_entry(lists)]]) if depth_of(lists)[0] == BIPARTITION_DEPTH else _matrix(lists)
    )


def _matrix(lists: object) -> Written:
    if isinstance(lists, dict):
        return Factors(_members(lists["product"]).at, list(map(_matrix, lists["product"])))
    rows = [list(map(_entry, _members(row))) for row in _members(lists)]
    if not all(rows):
        raise _MisshapenError
    return Grid(_members(lists).at, rows)


def _entry(lists: object) -> Cell:
    if isinstance(lists, dict):
        return _matrix(lists)
    if len(sides := _members(lists)) != 2:
        raise _MisshapenError
    inputs, outputs = ([_block(_members(block)) for block in _members(side)] for side in sides)
    return Fraction(sides.at, outputs, inputs)


def _block(labels: Located) -> Block:
    if not all(isinstance(label, int) and label >= 0 for label in labels):
        raise _MisshapenError
    return Block(labels.at, "{" + ",".join(map(str, labels)) + "}")


def _in_text(part: str, text: str, start: int) -> Iterator[Mention]:
    for found in _TEXT.finditer(part):
        if "/" not in found[0]:
            continue
        lines = [line for line in re.finditer(r".+", found[0]) if "/" in line[0]]
        at = start + found.start()
        # A new line starts a row, unless each line spells its own rows with semicolons.
        if not any(_SEVERAL_ROWS.search(line[0]) for line in lines):
            whole = found[0][lines[0].start() : lines[-1].end()]
            if mention := _text_mention(whole, text, at + lines[0].start()):
                yield mention
                continue
        for line in lines:
            if mention := _text_mention(line[0], text, at + line.start()):
                yield mention


def _text_mention(part: str, text: str, at: int) -> Mention | None:
    check_deadline()
    try:
        written = read_text(part, text, at)
    except InputError:
        return None
    except LimitError as error:
        return Mention(at, error)
    if is_numbers(written, zero_is_a_number=len(list(fractions_of(written))) == 1):
        return None
    try:
        return Mention(written.at, build(written, text, TEXT_BRACES))
    except Error as error:
        return Mention(written.at, error)
