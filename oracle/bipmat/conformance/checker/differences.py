"""Where a result first departs from the right one, and what in a JSON library does that."""

from dataclasses import dataclass

from bipmat.conformance.protocol.jsonlines import dumps, excerpt, same

BOXED = "a single value is written as a list, as R's jsonlite does: wrap it in unbox()"


@dataclass(frozen=True)
class Difference:
    path: str
    expected: object
    got: object

    def __str__(self) -> str:
        expected, got = (excerpt(dumps(value), 80) for value in (self.expected, self.got))
        lengths = ""
        if isinstance(self.expected, list) and isinstance(self.got, list):
            lengths = f" (lengths {len(self.expected)} and {len(self.got)})"
        return f"at {self.path}: expected {expected}, got {got}{lengths}"

    @property
    def cause(self) -> str | None:
        """The usual reason for a difference of this shape."""
        match self.expected, self.got:
            case [], None:
                return "an empty list is written as null, as Go does a nil slice: use []int{}"
            case [], dict() if not self.got:
                return (
                    "an empty list is written as {}, as Lua does an empty table: "
                    "have your JSON library write it as an array"
                )
            case [only], got if not isinstance(got, list) and same(_unboxed(only), got):
                return (
                    "a list of one is written without its brackets, as R's auto_unbox does: "
                    "wrap each block in I() or as.list()"
                )
            case int(), [got] if same(self.expected, got):
                return BOXED
            case int(), str() if self.got == str(self.expected):
                return "a number is written as text"
            case {"total": _}, _:
                return 'a dimension is an object with "row", "column", "entry" and "total" alone'
        return None


def first_difference(expected: object, got: object, path: str = "result") -> Difference:
    """Of two values that are not the same. Indices count from 0.

    >>> print(first_difference([[], [1]], [[], 1]))
    at result[1]: expected [1], got 1
    """
    members: list[tuple[str, object, object]] = []
    if isinstance(expected, list) and isinstance(got, list) and len(expected) == len(got):
        members = [(f"[{k}]", *pair) for k, pair in enumerate(zip(expected, got, strict=True))]
    elif isinstance(expected, dict) and isinstance(got, dict) and expected.keys() == got.keys():
        members = [(f".{excerpt(key, 20)}", expected[key], got[key]) for key in expected]
    for step, ours, theirs in members:
        if not same(ours, theirs):
            return first_difference(ours, theirs, path + step)
    return Difference(path, expected, got)


def _unboxed(value: object) -> object:
    return _unboxed(value[0]) if isinstance(value, list) and len(value) == 1 else value
