"""Parsing the tokens of a formula into the tree of `nodes`, by the tables of `vocabulary`.

Macros have been expanded already. An unknown command stays in the tree as a token, so
that it is an error only if it turns out to stand in the matrix.
"""

from dataclasses import replace

from bipmat_reference.values.deadline import check_deadline

from .. import vocabulary as known
from ..source import require_depth, syntax_error
from ..tex.passages import Passage
from ..tex.tokens import SPACE, Stream, Token, UnexpandedMacro, environment, name_of, spelling
from ..vocabulary import GAP, GAPS, NEW_LINE, OVER
from .arguments import gap_of, is_zero, skip_arguments, skip_option, take_rule_width
from .nodes import (
    CONTINUED,
    PRESCRIPT,
    Argument,
    Array,
    Frac,
    Node,
    Script,
    Words,
    has_fraction,
    rows_of,
    without_gaps,
    word_of,
)

_SPECIAL_CHARACTERS = frozenset(("{", "}", "^", "_", "&", "$", SPACE, "ᵀ", *known.SYNONYMS))
_KEPT_AS_THEY_ARE = frozenset(("\\{", "\\}", "\\|", *GAPS))
_CLOSER_OF = {"(": ")", "[": "]"}


def parse_formula(formula: Passage, text: str) -> list[Node]:
    """Return the nodes of this formula of the source `text`. Brackets are not yet paired."""
    parser = _Parser(formula.tokens, text)
    owner = Token(f"\\begin{{{formula.environment}}}", formula.at)
    skip_arguments(parser.stream, known.ENVIRONMENT_ARGUMENTS.get(formula.environment, ""), owner)
    nodes = parser.sequence(opener=None, depth=0, in_text=False)
    if formula.environment in known.ONE_FORMULA:
        return [Token(CONTINUED, n.at) if word_of(n) == NEW_LINE else n for n in nodes]
    return nodes


def _keeps_equality(note: list[Node]) -> bool:
    r"""Return whether `=` with this note on it still means equal, as it does not with `\sim`."""
    return not any(
        word in known.RELATIONS or word in known.TRANSPOSES for word in map(word_of, note)
    )


class _Parser:
    """A recursive-descent parser.

    In its methods `depth` counts the open groups, and `in_text` says that TeX is in text mode,
    where a space prints a gap.
    """

    def __init__(self, tokens: list[Token], text: str) -> None:
        self.stream = Stream(tokens, text)
        self._text = text

    def sequence(self, opener: Token | None, depth: int, in_text: bool) -> list[Node]:
        """Parse to the end of the group or environment of `opener`, or of the formula for None."""
        require_depth(depth, self._text, opener.at if opener else 0)
        check_deadline()
        nodes: list[Node] = []
        starts = [0]  # where the numerator of an \over would start: this cell, and each open \left
        pending, has_infix, began_in_text = self.stream.pending, False, in_text
        while pending:
            token = pending.pop()
            word = token.text
            if (word[0] != "\\" and word not in _SPECIAL_CHARACTERS) or word in _KEPT_AS_THEY_ARE:
                nodes.append(token)
            elif word == SPACE:
                if in_text:
                    nodes.append(Token(GAP, token.at))
            elif word in ("}", "\\egroup") or word.startswith("\\end{"):
                self._require_match(opener, token)
                break
            elif word in ("$", "\\(", "\\)"):
                in_text = began_in_text and not in_text
            elif word in known.INFIXES:
                has_infix = True
                nodes.append(token)
            elif word in known.LEFT:
                nodes += self._delimiter(token)
                starts.append(len(nodes))
            elif word in known.RIGHT:
                if len(starts) > 1:
                    self._apply_infix(nodes, starts.pop(), has_infix)
                nodes += self._delimiter(token)
            elif word == "&" or word in known.ROW_ENDS:
                self._apply_infix(nodes, starts[0], has_infix)
                if word == NEW_LINE:
                    self.stream.accept("*")
                    skip_option(self.stream, known.ROW_SPACING)
                nodes.append(token if word == "&" else Token(NEW_LINE, token.at))
                starts = [len(nodes)]
            elif word in known.SCRIPTS:
                nodes += self._script(token, depth + 1, bool(nodes) and word_of(nodes[-1]) == "=")
            else:
                nodes += self._command(token, depth + 1, in_text)
        else:
            if opener:
                raise syntax_error(f"this {name_of(opener)} is never closed", self._text, opener.at)
        self._apply_infix(nodes, starts[0], has_infix)
        return nodes

    def _require_match(self, opener: Token | None, closer: Token) -> None:
        if opener is None:
            raise syntax_error(f"this {name_of(closer)[:40]} closes nothing", self._text, closer.at)
        expected = name_of(opener).replace("\\begin", "\\end") if environment(opener.text) else "}"
        if name_of(closer).replace("\\egroup", "}") != expected:
            raise syntax_error(f"expected {expected[:40]}", self._text, closer.at)

    def _apply_infix(self, nodes: list[Node], start: int, has_infix: bool) -> None:
        r"""Replace `nodes[start:]` by a fraction at an `\over`, or by a column at an `\atop`.

        A column is made only if it holds a fraction.
        """
        if not has_infix:  # most groups have none, and are spared the search
            return
        infixes = [k for k in range(start, len(nodes)) if word_of(nodes[k]) in known.INFIXES]
        if infixes[1:]:
            reason = f"a group has only one {word_of(nodes[infixes[1]])}; put each pair in braces"
            raise syntax_error(reason, self._text, nodes[infixes[1]].at)
        if infixes:
            at, above, below = nodes[start].at, nodes[start : infixes[0]], nodes[infixes[0] + 1 :]
            if not (column := known.INFIXES[word_of(nodes[infixes[0]])]):
                nodes[start:] = [Frac(at, above, below)]
            elif has_fraction(above + below):
                nodes[start:] = [Array(at, column, [[above], [below]])]

    def _delimiter(self, size: Token) -> list[Node]:
        r"""Parse what follows `\left` or `\big`, where a full stop stands for no delimiter."""
        if self.stream.peek() in ("", "}"):
            raise self.stream.missing(size)
        if self.stream.peek() == "{" or (token := self.stream.single(size)).text == ".":
            return []
        return [replace(token, text=known.SYNONYMS.get(token.text, token.text), at=size.at)]

    def _argument(self, owner: Token, depth: int, in_text: bool = False) -> list[Node]:
        """Parse the next argument of the command `owner`, which is a group or a single token."""
        require_depth(depth, self._text, owner.at)
        if (word := self.stream.peek()) in ("", "}", "&", NEW_LINE) or word.startswith("\\end{"):
            raise self.stream.missing(owner)
        token = self.stream.single(owner)
        if token.text == "{":
            return self.sequence(token, depth, in_text)
        if token.text.isdigit() or isinstance(token, UnexpandedMacro):
            return [token]
        return self._command(token, depth + 1, in_text)

    def _command(self, token: Token, depth: int, in_text: bool) -> list[Node]:
        """Take the arguments of a command, and return the nodes that it prints."""
        check_deadline()
        word, stream = token.text, self.stream
        if word in known.FRACTIONS:
            skip_arguments(stream, known.FRACTIONS[word], token)
            return [Frac(token.at, self._argument(token, depth), self._argument(token, depth))]
        if word in known.SCRIPTS:
            return self._script(token, depth)
        if word in ("{", "\\bgroup"):
            return self._group(token, depth, in_text)
        if word in known.INVISIBLE:
            skip_arguments(stream, known.INVISIBLE[word], token)
            return []
        if word in known.SYNONYMS:
            return [Token(known.SYNONYMS[word], token.at, tag=token.tag)]
        if word in known.SIZES:
            return self._delimiter(token)
        if word in known.SPACING:
            return [*gap_of(token, skip_arguments(stream, known.SPACING[word], token))]
        if word in known.DECORATIONS:
            skip_arguments(stream, known.DECORATIONS[word], token)
            content = self._argument(token, depth, in_text and word == "\\textcolor")
            if word in known.CAPTIONS and stream.accept(known.CAPTIONS[word]):
                self._argument(token, depth)
            return content
        if word in known.BOXES:
            return self._box(token, depth)
        if word in known.PLAIN_ARRAYS:
            return self._array_command(token, depth)
        if word.startswith("\\begin{") and environment(word):
            array = self._environment(token, depth)
            # The token stays so that a refusal can give the macro's name and the reason.
            return [token, array] if isinstance(token, UnexpandedMacro) else [array]
        return self._other_command(token, depth)

    def _script(self, mark: Token, depth: int, is_on_equals: bool = False) -> list[Node]:
        """Parse a script. One that is empty, or is a mere note on an `=`, is dropped."""
        body = without_gaps(self._argument(mark, depth))
        if not body or (is_on_equals and _keeps_equality(body)):
            return []
        return [Script(mark.at, known.SCRIPTS[mark.text], body)]

    def _group(self, opener: Token, depth: int, in_text: bool) -> list[Node]:
        """Parse a group in braces. Both `{}^t` and `{^t}` give a `PRESCRIPT`."""
        is_empty = not in_text and self.stream.peek() == "}"
        nodes = self.sequence(opener, depth, in_text)
        if is_empty and self.stream.peek() == "^":
            nodes = self._script(self.stream.pending.pop(), depth)
        if len(nodes) == 1 and isinstance(nodes[0], Script) and nodes[0].mark == "^":
            return [nodes[0]._replace(mark=PRESCRIPT)]
        return nodes

    def _box(self, token: Token, depth: int) -> list[Node]:
        r"""Parse a box such as `\text{…}`. It is `Words` if it has letters and is no formula."""
        skip_arguments(self.stream, known.BOXES[token.text], token)
        is_math = self.stream.peek() == "{" and self.stream.ahead(2)[-1] in ("$", "\\(")
        body = self._argument(token, depth, in_text=True)
        if is_math or not any(word_of(node).isalpha() for node in body):
            return body
        return [Words(token.at, body)]

    def _environment(self, begin: Token, depth: int) -> Array:
        name = environment(begin.text)
        columns = skip_arguments(self.stream, known.ENVIRONMENT_ARGUMENTS.get(name, ""), begin)
        if "frac" in columns or OVER in columns:
            reason = f"{begin.text} lacks its columns, such as {{cc}}"
            raise syntax_error(reason, self._text, begin.at)
        skip_option(self.stream, known.ALIGNMENT)
        return Array(begin.at, name, rows_of(self.sequence(begin, depth, False)))

    def _array_command(self, token: Token, depth: int) -> list[Node]:
        r"""Parse a command such as `\pmatrix{…}`. The headings of a `\bordermatrix` are dropped."""
        if token.text.endswith(("mqty", "matrixquantity")):
            self.stream.accept("*")
            if self.stream.peek() in _CLOSER_OF:
                self._move_brackets_outside(token)
                return []
        if self.stream.peek() != "{":
            raise self.stream.missing(token)
        rows = rows_of(self._argument(token, depth))
        if token.text.endswith("bordermatrix"):
            border = [node for cell in (*rows[0], *(row[0] for row in rows)) for node in cell]
            rows = rows if has_fraction(border) else [row[1:] or [[]] for row in rows[1:]]
        return [Array(token.at, known.PLAIN_ARRAYS[token.text], rows)]

    def _move_brackets_outside(self, token: Token) -> None:
        r"""Rewrite the physics package's `\mqty(…)` as `(\mqty{…})`, to be parsed again."""
        left = self.stream.pending.pop()
        right = Token(_CLOSER_OF[left.text], left.at)
        body: list[Token] = []
        unclosed = 1
        while unclosed:
            part = self.stream.until((right.text,), token)
            unclosed += sum(inner.text == left.text for inner in part) - 1
            body += [*part, right] if unclosed else part
        braced = Token("{", left.at), *body, Token("}", left.at)
        self.stream.pending += reversed([left, token, *braced, right])

    def _genfrac(self, token: Token, depth: int) -> list[Node]:
        r"""Parse `\genfrac`, which is a column and not a fraction if its bar has no thickness."""
        left, right, thickness, _ = (spelling(self.stream.argument(token)) for _ in range(4))
        above, below = self._argument(token, depth), self._argument(token, depth)
        core: Node = Frac(token.at, above, below)
        if is_zero(thickness):
            if not has_fraction(above + below):
                raise syntax_error("this \\genfrac has no fraction bar", self._text, token.at)
            core = Array(token.at, "subarray", [[above], [below]])
        before, after = (
            [Token(known.SYNONYMS.get(word, word), token.at)] if word.strip(".") else []
            for word in (left, right)
        )
        return [*before, core, *after]

    def _overset(self, token: Token, depth: int) -> list[Node]:
        r"""Parse `\overset{note}{base}`. Only a note on an `=` or on a brace may be dropped."""
        note = self._argument(token, depth)
        is_on_brace = self.stream.peek() and known.CAPTIONS.keys() & self.stream.ahead(2)
        base = self._argument(token, depth)
        is_on_equals = list(map(word_of, without_gaps(base))) == ["="]
        if is_on_brace or (is_on_equals and _keeps_equality(note)):
            return base
        return [token, Argument(token.at, note), Argument(token.at, base)]

    def _other_command(self, token: Token, depth: int) -> list[Node]:
        """Parse a command that needs a rule of its own, or one that is unknown."""
        word, stream = token.text, self.stream
        if word in known.COLUMNS:
            return [Array(token.at, "pmatrix", [[self._argument(token, depth)] for _ in range(2)])]
        if word == "\\genfrac":
            return self._genfrac(token, depth)
        if word in known.STACKERS:
            return self._overset(token, depth)
        if word in ("\\ref", "\\eqref"):
            skip_arguments(stream, "sm", token)
            return [Words(token.at, [token])]
        if word == "\\xlongequal":
            skip_arguments(stream, "om", token)
            return [Token("=", token.at)]
        if word == "\\prescript":
            above, below = self._argument(token, depth), self._argument(token, depth)
            scripts = [Script(token.at, "_", below), Script(token.at, PRESCRIPT, above)]
            return [script for script in scripts if script.body]
        if word == "\\aftergroup" and stream.peek() == "\\egroup":
            return []  # part of a common macro that mends the spacing of \right
        if word == "\\vrule":
            return [] if is_zero(take_rule_width(stream, token)) else [Token("|", token.at)]
        if word == "\\rule":  # a strut, unless it has both a width and a height
            sizes = skip_arguments(stream, "om", token), skip_arguments(stream, "m", token)
            return [] if any(map(is_zero, sizes)) else [token]
        if word == "\\multicolumn":
            if spelling(stream.argument(token)) != "1":
                return [token]
            stream.argument(token)
            return self._argument(token, depth)
        if word in ("\\eqno", "\\leqno") and depth == 1:  # the rest is the equation's number
            stream.pending.clear()
            return []
        if word == "ᵀ":
            return [Script(token.at, "^", [Token("T", token.at)])]
        nodes: list[Node] = [token]
        is_operator = word in known.OPERATORS or word in known.RELATIONS
        while word[1:2].isalpha() and not is_operator and stream.peek() == "{":
            nodes.append(Argument(stream.pending[-1].at, self._argument(token, depth)))
        return nodes
