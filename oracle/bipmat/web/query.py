"""What a request asks for. A link holds all of it, so the server needs to keep nothing."""

from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlencode

from bipmat_reference.values import TieBreak

from .messages import RequestError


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

        >>> Query.read(b"matrix=1%7C2%2F3%7C0+12/4&all=1").link()
        './?matrix=1%7C2%2F3%7C0+12%2F4&all=1'
        """
        fields = dict(parse_qsl(encoded.decode(errors="replace")))
        tie_break = fields.get("tie_break", "first")
        if tie_break not in ("first", "last"):
            raise RequestError(400, "The tie_break of this link must be first or last.")
        switches = [fields.get(name, "0") for name in ("all", "confirm", "preview")]
        if not set(switches) <= {"0", "1"}:
            raise RequestError(400, "In a link, all, confirm and preview must be 0 or 1.")
        return Query(
            fields.get("matrix", "").replace("\r\n", "\n"),
            fields.get("set", ""),
            fields.get("subset", ""),
            "last" if tie_break == "last" else "first",
            *(switch == "1" for switch in switches),
        )

    @property
    def length(self) -> int:
        """The number of characters in the longest field."""
        return max(len(self.matrix), len(self.set), len(self.subset))

    def with_sets(self, set: str, subset: str) -> "Query":
        """Return the query for this embedding partition, with the same matrix in the box."""
        return replace(self, set=set, subset=subset, confirm=False, preview=False)

    def link(self) -> str:
        """Return the link, which is relative so that the page can be mounted under a prefix."""
        fields = {
            name: "1" if value is True else value
            for name, value in vars(self).items()
            if value != getattr(Query, name)
        }
        return f"./?{urlencode(fields)}" if fields else "./"
