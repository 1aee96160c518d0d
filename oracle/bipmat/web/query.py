"""What a request asks for. A link holds all of it, so the server needs to keep nothing."""

from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlencode

from bipmat_reference.values import TieBreak
from bipmat_reference.values.support.arguments import describe

from .messages import RequestError

_SWITCHES = ("all", "confirm", "preview")
_OPTIONS = {"tie_break": ("first", "last"), **dict.fromkeys(_SWITCHES, ("0", "1"))}


@dataclass(frozen=True)
class Query:
    """The fields of the form."""

    matrix: str = ""
    set: str = ""
    subset: str = ""
    tie_break: TieBreak = "first"
    all: bool = False
    """Whether the working shows every step."""
    confirm: bool = False
    """Whether the three engines are to be compared."""
    preview: bool = False
    """Whether the matrix is only to be typeset."""

    @staticmethod
    def read(encoded: bytes) -> "Query":
        """Return the query that a link's query string, or the body of a form, encodes.

        An option with a bad value gets its default, so that the page can show the other fields.
        `require_options` refuses it.

        >>> Query.read(b"matrix=1%7C2%2F3%7C0+12/4&all=1").link()
        './?matrix=1%7C2%2F3%7C0+12%2F4&all=1'
        """
        fields = _fields(encoded)
        return Query(
            fields.get("matrix", "").replace("\r\n", "\n"),
            fields.get("set", ""),
            fields.get("subset", ""),
            "last" if fields.get("tie_break") == "last" else "first",
            *(fields.get(name) == "1" for name in _SWITCHES),
        )

    @property
    def length(self) -> int:
        """The number of characters in the longest field."""
        return max(len(self.matrix), len(self.set), len(self.subset))

    def with_sets(self, set: str, subset: str) -> "Query":
        """Return the query for this embedding partition, with the same matrix in the box."""
        return replace(self, set=set, subset=subset, confirm=False, preview=False)

    def with_confirm(self, confirm: bool) -> "Query":
        """Return the same query, with or without the comparison of the engines."""
        return replace(self, confirm=confirm)

    def link(self) -> str:
        """Return the link, which is relative so that the page can be mounted under a prefix."""
        fields = {
            name: "1" if value is True else value
            for name, value in vars(self).items()
            if value != getattr(Query, name)
        }
        return f"./?{urlencode(fields)}" if fields else "./"


def require_options(encoded: bytes) -> None:
    """Raise a `RequestError` that names each option of a link or form that has a bad value."""
    faults = [
        f"In this link, {name} must be {' or '.join(_OPTIONS[name])}, not {describe(value)}."
        for name, value in _fields(encoded).items()
        if name in _OPTIONS and value not in _OPTIONS[name]
    ]
    if faults:
        raise RequestError(400, " ".join([*faults, "Press Compute to go on with the default."]))


def _fields(encoded: bytes) -> dict[str, str]:
    return dict(parse_qsl(encoded.decode(errors="replace")))
