"""From the tokens of a formula to what it prints: groups, arguments, fractions and arrays."""

from dataclasses import replace

from bipmat_reference.deadline import check_deadline

from .. import vocabulary as known
from ..source import require_depth, syntax_error
from ..tex.passages import Passage
from ..tex.tokens import SPACE, Stream, Token, UnexpandedMacro, environment, name_of, spelling
from ..vocabulary import GAP, GAPS, NEW_LINE, OVER
from .arguments import gap_of, is_zero, rule_width, skip_arguments, skip_row_spacing
from .nodes import (
    CONTINUED,
    PRESCRIPT,
    WORDS,
    Array,
    Aside,
    Node,
    Over,
    has_fraction,
    split,
    word_of,
)

_ACTIVE = frozenset(("{", "}", "^", "_", "&", "$", SPACE, "ᵀ", *known.SYNONYMS))
_PRINTED = frozenset(("\\{", "\\}", "\\|", *GAPS))
_FENCES = {"(": ")", "[": "]"}


def structure_of(formula: Passage, text: str) -> list[Node]:
    reader = _Reader(formula.tokens, text)
    owner = Token(f"\\begin{{{formula.environment}}}", formula.at)
    skip_arguments(reader.stream, known.ENVIRONMENT_ARGUMENTS.get(formula.environment, ""), owner)
    nodes = reader.sequence(None, 0, False)
    if formula.environment in known.ONE_FORMULA:
        return [Token(CONTINUED, n.at) if word_of(n) == NEW_LINE else n for n in nodes]
    return nodes


def _only_explains(note: list[Node]) -> bool:
    """Of what stands on an equals sign. With `\\sim` that is another relation."""
    words = [word_of(node) for node in note]
    return not any(word in known.RELATIONS or word in known.TRANSPOSES for word in words)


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
            elif word in known.INFIXES:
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
                raise syntax_error(f"this {name_of(opener)} is never closed", self._text, opener.at)
        self._divide(nodes, starts[0], is_divided)
        return nodes

    def _require_match(self, opener: Token | None, closer: Token) -> None:
        if opener is None:
            reason = f"this {name_of(closer)[:40]} closes nothing"
            raise syntax_error(reason, self._text, closer.at)
        expected = opener.text.replace("\\begin", "\\end") if environment(opener.text) else "}"
        if closer.text.replace("\\egroup", "}") != expected:
            if environment(opener.text):
                expected = name_of(opener).replace("\\begin", "\\end")
            raise syntax_error(f"expected {expected[:40]}", self._text, closer.at)

    def _divide(self, nodes: list[Node], start: int, is_divided: bool) -> None:
        if not is_divided:
            return
        bars = [k for k in range(start, len(nodes)) if word_of(nodes[k]) in known.INFIXES]
        if bars[1:]:
            reason = f"a group has only one {word_of(nodes[bars[1]])}; put each pair in braces"
            raise syntax_error(reason, self._text, nodes[bars[1]].at)
        if bars:
            at, above, below = nodes[start].at, nodes[start : bars[0]], nodes[bars[0] + 1 :]
            if not (column := known.INFIXES[word_of(nodes[bars[0]])]):
                nodes[start:] = [Over(at, above, below)]
            elif has_fraction(above + below):
                nodes[start:] = [Array(at, column, [[above], [below]])]

    def _delimiter(self, size: Token, nodes: list[Node]) -> None:
        """What follows `\\left` or `\\big`, where a full stop stands for nothing."""
        if self.stream.peek() in ("", "}"):
            raise self.stream.missing(size)
        if self.stream.peek() != "{" and (token := self.stream.single(size)).text != ".":
            word = known.SYNONYMS.get(token.text, token.text)
            nodes.append(replace(token, text=word, at=size.at))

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
        elif word in known.SCRIPTS:
            body = [node for node in self._argument(token, depth) if word_of(node) not in GAPS]
            is_a_note = nodes and word_of(nodes[-1]) == "=" and _only_explains(body)
            if body and not is_a_note:
                nodes.append(Aside(token.at, known.SCRIPTS[word], body))
        elif word in ("{", "\\bgroup"):
            nodes += self._group(token, depth, in_text)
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
        elif word.endswith(("mqty", "matrixquantity")) and self._is_fenced(word):
            self._fence(token)
        elif (word.startswith("\\begin{") and environment(word)) or word in known.PLAIN_ARRAYS:
            if isinstance(token, UnexpandedMacro):
                nodes.append(token)  # so that a refusal gives its name and its reason
            nodes.append(self._array(token, depth))
        else:
            nodes += self._rare(token, depth)

    def _group(self, opener: Token, depth: int, in_text: bool) -> list[Node]:
        is_empty = not in_text and self.stream.peek() == "}"
        nodes = self.sequence(opener, depth, in_text)
        if is_empty and self.stream.peek() == "^":
            self._command(self.stream.pending.pop(), nodes, depth, in_text)
        if len(nodes) == 1 and isinstance(nodes[0], Aside) and nodes[0].mark == "^":
            return [nodes[0]._replace(mark=PRESCRIPT)]
        return nodes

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
            if "frac" in columns or OVER in columns:
                reason = f"{token.text} lacks its columns, such as {{cc}}"
                raise syntax_error(reason, self._text, token.at)
            skip_row_spacing(self.stream, alignment=True)
            body = self.sequence(token, depth, False)
        else:
            name, body = known.PLAIN_ARRAYS[token.text], self._body(token, depth)
        rows = [split(row, "&") for row in split(body, NEW_LINE)]
        if token.text.endswith("bordermatrix"):
            border = [node for cell in (*rows[0], *(row[0] for row in rows)) for node in cell]
            rows = rows if has_fraction(border) else [row[1:] or [[]] for row in rows[1:]]
        return Array(token.at, name, rows)

    def _body(self, token: Token, depth: int) -> list[Node]:
        if self.stream.peek() != "{":
            raise self.stream.missing(token)
        return self._argument(token, depth)

    def _is_fenced(self, word: str) -> bool:
        self.stream.accept("*")
        return word in known.PLAIN_ARRAYS and self.stream.peek() in _FENCES

    def _fence(self, token: Token) -> None:
        """Rewrite the `\\mqty(…)` of the physics package as `(\\mqty{…})`."""
        stream, left = self.stream, self.stream.pending.pop()
        closers, body = (_FENCES[left.text],), []
        depth = 1
        while depth:
            part = stream.until(closers, token)
            depth += sum(inner.text == left.text for inner in part) - 1
            body += [*part, Token(closers[0], left.at)] if depth else part
        opener, closer, right = (Token(w, left.at) for w in ("{", "}", _FENCES[left.text]))
        stream.pending += reversed([left, token, opener, *body, closer, right])

    def _genfrac(self, token: Token, depth: int) -> list[Node]:
        left, right, rule, _ = (spelling(self.stream.argument(token)) for _ in range(4))
        above, below = self._argument(token, depth), self._argument(token, depth)
        core: Node = Over(token.at, above, below)
        if is_zero(rule):
            if not has_fraction(above + below):
                reason = "this \\genfrac has no fraction bar"
                raise syntax_error(reason, self._text, token.at)
            core = Array(token.at, "subarray", [[above], [below]])
        before, after = (
            [Token(known.SYNONYMS.get(word, word), token.at)] if word.strip(".") else []
            for word in (left, right)
        )
        return [*before, core, *after]

    def _stacked(self, token: Token, depth: int) -> list[Node]:
        """A note on an equals sign or on a brace is dropped. On anything else it may matter."""
        note = self._argument(token, depth)
        self.stream.peek()
        is_caption = any(t.text in known.CAPTIONS for t in self.stream.pending[-2:])
        base = self._argument(token, depth)
        is_sign = [word_of(n) for n in base if word_of(n) not in GAPS] == ["="]
        if is_caption or (is_sign and _only_explains(note)):
            return base
        return [token, Aside(token.at, "{", note), Aside(token.at, "{", base)]

    def _rare(self, token: Token, depth: int) -> list[Node]:
        word, stream = token.text, self.stream
        if word in known.COLUMNS:
            return [Array(token.at, "pmatrix", [[self._argument(token, depth)] for _ in range(2)])]
        if word == "\\genfrac":
            return self._genfrac(token, depth)
        if word in known.STACKERS:
            return self._stacked(token, depth)
        if word in ("\\ref", "\\eqref"):
            skip_arguments(stream, "sm", token)
            return [Aside(token.at, WORDS, [token])]
        if word == "\\xlongequal":
            skip_arguments(stream, "om", token)
            return [Token("=", token.at)]
        if word == "\\prescript":
            above, below = self._argument(token, depth), self._argument(token, depth)
            scripts = [Aside(token.at, "_", below), Aside(token.at, PRESCRIPT, above)]
            return [script for script in scripts if script.body]
        if word == "\\aftergroup" and stream.peek() == "\\egroup":
            return []  # a common way to mend the spacing of \right
        if word == "\\vrule":
            return [] if is_zero(rule_width(stream, token)) else [Token("|", token.at)]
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
