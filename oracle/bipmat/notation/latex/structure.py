"""From the tokens of a formula to what it prints: groups, arguments, fractions and arrays."""

from bipmat_reference.values import check_deadline

from ..source import require_depth, syntax_error
from . import vocabulary as known
from .arguments import gap_of, is_zero, skip_arguments, skip_row_spacing
from .formulas import Passage
from .nodes import CONTINUED, WORDS, Array, Aside, Node, Over, split, word_of
from .tokens import SPACE, Stream, Token, environment, spelling
from .vocabulary import GAP, GAPS, NEW_LINE

_ACTIVE = frozenset(("{", "}", "^", "_", "&", "$", SPACE, "ᵀ", *known.SYNONYMS))
_PRINTED = frozenset(("\\{", "\\}", "\\|", *GAPS))
_OVER = "\\over"


def structure_of(formula: Passage, text: str) -> list[Node]:
    reader = _Reader(formula.tokens, text)
    owner = Token(f"\\begin{{{formula.environment}}}", formula.at)
    skip_arguments(reader.stream, known.ENVIRONMENT_ARGUMENTS.get(formula.environment, ""), owner)
    nodes = reader.sequence(None, 0, False)
    if formula.environment in known.ONE_FORMULA:
        return [Token(CONTINUED, n.at) if word_of(n) == NEW_LINE else n for n in nodes]
    return nodes


class _Reader:
    def __init__(self, tokens: list[Token], text: str) -> None:
        self.stream = Stream(tokens, text)
        self._text = text

    def sequence(self, opener: Token | None, depth: int, in_text: bool) -> list[Node]:
        """All up to the end of the group or environment that this token opened."""
        require_depth(depth, self._text, opener.at if opener else 0)
        nodes: list[Node] = []
        starts = [0]  # of what an \over would divide: this cell, and each open \left
        pending, is_divided, was_text = self.stream.pending, False, in_text
        while pending:
            token = pending.pop()
            word = token.text
            if (word[0] != "\\" and word not in _ACTIVE) or word in _PRINTED:
                nodes.append(token)
            elif word == SPACE:
                if in_text:
                    nodes.append(Token(GAP, token.at))
            elif word in ("}", "\\egroup") or word.startswith("\\end{"):
                self._require_match(opener, token)
                break
            elif word in ("$", "\\(", "\\)"):
                in_text = was_text and not in_text
            elif word == _OVER:
                is_divided = True
                nodes.append(token)
            elif word in known.LEFT:
                self._delimiter(token, nodes)
                starts.append(len(nodes))
            elif word in known.RIGHT:
                if len(starts) > 1:
                    self._divide(nodes, starts.pop(), is_divided)
                self._delimiter(token, nodes)
            elif word == "&" or word in known.ROW_ENDS:
                self._divide(nodes, starts[0], is_divided)
                if word == NEW_LINE:
                    skip_row_spacing(self.stream)
                nodes.append(token if word == "&" else Token(NEW_LINE, token.at))
                starts = [len(nodes)]
            else:
                self._command(token, nodes, depth + 1, in_text)
        else:
            if opener:
                raise syntax_error(f"this {opener.text} is never closed", self._text, opener.at)
        self._divide(nodes, starts[0], is_divided)
        return nodes

    def _require_match(self, opener: Token | None, closer: Token) -> None:
        if opener is None:
            raise syntax_error(f"this {closer.text[:40]} closes nothing", self._text, closer.at)
        expected = opener.text.replace("\\begin", "\\end") if environment(opener.text) else "}"
        if closer.text.replace("\\egroup", "}") != expected:
            raise syntax_error(f"expected {expected[:40]}", self._text, closer.at)

    def _divide(self, nodes: list[Node], start: int, is_divided: bool) -> None:
        if not is_divided:
            return
        bars = [k for k in range(start, len(nodes)) if word_of(nodes[k]) == _OVER]
        if bars[1:]:
            reason = "a group has only one \\over; put each fraction in braces"
            raise syntax_error(reason, self._text, nodes[bars[1]].at)
        if bars:
            nodes[start:] = [Over(nodes[start].at, nodes[start : bars[0]], nodes[bars[0] + 1 :])]

    def _delimiter(self, size: Token, nodes: list[Node]) -> None:
        """What follows `\\left` or `\\big`, where a full stop stands for nothing."""
        if self.stream.peek() in ("", "}"):
            raise self.stream.missing(size)
        if self.stream.peek() != "{" and (word := self.stream.single(size).text) != ".":
            nodes.append(Token(known.SYNONYMS.get(word, word), size.at))

    def _argument(self, owner: Token, depth: int, in_text: bool = False) -> list[Node]:
        require_depth(depth, self._text, owner.at)
        if (word := self.stream.peek()) in ("", "}", "&", NEW_LINE) or word.startswith("\\end{"):
            raise self.stream.missing(owner)
        token = self.stream.single(owner)
        if token.text == "{":
            return self.sequence(token, depth, in_text)
        if token.text.isdigit():
            return [token]
        nodes: list[Node] = []
        self._command(token, nodes, depth + 1, in_text)
        return nodes

    def _command(self, token: Token, nodes: list[Node], depth: int, in_text: bool) -> None:
        word, stream = token.text, self.stream
        if word in known.FRACTIONS:
            check_deadline()
            skip_arguments(stream, known.FRACTIONS[word], token)
            nodes.append(Over(token.at, self._argument(token, depth), self._argument(token, depth)))
        elif word in ("^", "_"):
            body = [node for node in self._argument(token, depth) if word_of(node) not in GAPS]
            if body:
                nodes.append(Aside(token.at, word, body))
        elif word in ("{", "\\bgroup"):
            nodes += self.sequence(token, depth, in_text)
        elif word in known.INVISIBLE:
            skip_arguments(stream, known.INVISIBLE[word], token)
        elif word in known.SYNONYMS:
            nodes.append(Token(known.SYNONYMS[word], token.at))
        elif word in known.SIZES:
            self._delimiter(token, nodes)
        elif word in known.SPACING:
            nodes += gap_of(token, skip_arguments(stream, known.SPACING[word], token))
        elif word in known.DECORATIONS:
            skip_arguments(stream, known.DECORATIONS[word], token)
            nodes += self._argument(token, depth, in_text and word == "\\textcolor")
            if word in known.CAPTIONS and stream.accept(known.CAPTIONS[word]):
                self._argument(token, depth)
        elif word in known.BOXES:
            nodes += self._box(token, depth)
        elif (word.startswith("\\begin{") and environment(word)) or word in known.PLAIN_ARRAYS:
            nodes.append(self._array(token, depth))
        else:
            nodes += self._rare(token, depth)

    def _box(self, token: Token, depth: int) -> list[Node]:
        skip_arguments(self.stream, known.BOXES[token.text], token)
        self.stream.peek()
        is_math = [t.text for t in self.stream.pending[-2:]] in (["$", "{"], ["\\(", "{"])
        body = self._argument(token, depth, in_text=True)
        if is_math or not any(word_of(node).isalpha() for node in body):
            return body
        return [Aside(token.at, WORDS, body)]

    def _array(self, token: Token, depth: int) -> Array:
        if name := environment(token.text):
            columns = skip_arguments(self.stream, known.ENVIRONMENT_ARGUMENTS.get(name, ""), token)
            if "frac" in columns or _OVER in columns:
                reason = f"{token.text} lacks its columns, such as {{cc}}"
                raise syntax_error(reason, self._text, token.at)
            skip_row_spacing(self.stream, alignment=True)
            body = self.sequence(token, depth, False)
        else:
            name, body = known.PLAIN_ARRAYS[token.text], self._body(token, depth)
        return Array(token.at, name, [split(row, "&") for row in split(body, NEW_LINE)])

    def _body(self, token: Token, depth: int) -> list[Node]:
        if self.stream.peek() != "{":
            raise self.stream.missing(token)
        return self._argument(token, depth)

    def _rare(self, token: Token, depth: int) -> list[Node]:
        word, stream = token.text, self.stream
        if word in known.COLUMNS:
            return [Array(token.at, "pmatrix", [[self._argument(token, depth)] for _ in range(2)])]
        if word == "\\genfrac":
            left, right, rule, _ = (spelling(stream.argument(token)) for _ in range(4))
            if left.strip(".") or right.strip(".") or is_zero(rule):
                reason = "\\genfrac is read only with a fraction bar and without brackets"
                raise syntax_error(reason, self._text, token.at)
            return [Over(token.at, self._argument(token, depth), self._argument(token, depth))]
        if word == "\\rule":  # a strut, unless it has both a width and a height
            sizes = skip_arguments(stream, "om", token), skip_arguments(stream, "m", token)
            return [] if any(map(is_zero, sizes)) else [token]
        if word == "\\multicolumn":
            if spelling(stream.argument(token)) != "1":
                return [token]
            stream.argument(token)
            return self._argument(token, depth)
        if word in ("\\eqno", "\\leqno") and depth == 1:
            stream.pending.clear()
            return []
        if word == "ᵀ":
            return [Aside(token.at, "^", [Token("T", token.at)])]
        nodes: list[Node] = [token]
        stands_between = word in known.OPERATORS or word in known.RELATIONS
        while word[1:2].isalpha() and not stands_between and stream.peek() == "{":
            nodes.append(Aside(stream.pending[-1].at, "{", self._argument(token, depth)))
        return nodes
