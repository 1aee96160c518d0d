"""Find where a result differs from the right one, and recognize quirks of JSON libraries."""

from dataclasses import dataclass

from bipmat.conformance.protocol.jsonlines import dumps, excerpt, same

VALUE_IN_A_LIST = "a single value is written as a list, as R's jsonlite does: wrap it in unbox()"


@dataclass(frozen=True)
class Difference:
    """The two values at one place in a result, with the path that leads there."""

    path: str
    expected: object
    got: object

    def __str__(self) -> str:
        expected, got = (excerpt(dumps(value), 80) for value in (self.expected, self.got))
        if isinstance(self.expected, list) and isinstance(self.got, list):
            counts = f"expected a list of {len(self.expected)}, got one of {len(self.got)}"
            return f"at {self.path}: {counts}: {expected} against {got}"
        return f"at {self.path}: expected {expected}, got {got}"

    @property
    def cause(self) -> str | None:
        """The usual cause, if the two values differ in a way that a JSON library is known for."""
        match self.expected, self.got:
            case [], None:
                return "an empty list is written as null, as Go does a nil slice: use []int{}"
            case [], dict() if not self.got:
                return (
                    "an empty list is written as {}, as Lua does an empty table: "
                    "have your JSON library write it as an array"
                )
            case [only], got if not isinstance(got, list) and same(_unwrapped(only), got):
                return (
                    "a list of one is written without its brackets, as R's auto_unbox does: "
                    "wrap each block in I() or as.list()"
                )
            case int(), [got] if same(self.expected, got):
                return VALUE_IN_A_LIST
            case int(), str() if self.got == str(self.expected):
                return "a number is written as text"
            case {"total": _}, _:
                return 'a dimension is an object with "row", "column", "entry" and "total" alone'
        return None


def first_difference(expected: object, got: object, path: str = "result") -> Difference:
    """Return the first place at which two unequal JSON values differ. Indices count from 0.

    >>> print(first_difference([[], [1]], [[], 1]))
    at result[1]: expected [1], got 1
    """
    members: list[tuple[str, object, object]] = []
    if isinstance(expected, list) and isinstance(got, list) and len(expected) == len(got):
        members = [(f"[{k}]", *pair) for k, pair in enumerate(zip(expected, got, strict=True))]
    elif isinstance(expected, dict) and isinstance(got, dict) and expected.keys() == got.keys():
        members = [(f".{excerpt(key, 20)}", expected[key], got[key]) for key in expected]
    for step, expected_member, got_member in members:
        if not same(expected_member, got_member):
            return first_difference(expected_member, got_member, path + step)
    return Difference(path, expected, got)


def _unwrapped(value: object) -> object:
    """Return the value without any one-member lists around it: 3 for `[[3]]`."""
    return _unwrapped(value[0]) if isinstance(value, list) and len(value) == 1 else value
