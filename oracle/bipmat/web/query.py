"""What a request asks. A link holds all of it, so the server keeps nothing."""

from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from bipmat_reference.values import TieBreak


class Refusal(Exception):
    """A request that gets no results, with the HTTP status and a sentence for the reader."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message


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
        """From a query string or the body of a form.

        >>> Query.read(b"matrix=1%7C2%2F3%7C0+12/4&all=1").link()
        './?matrix=1%7C2%2F3%7C0+12%2F4&all=1'
        """
        fields = dict(parse_qsl(encoded.decode(errors="replace")))
        tie_break = fields.get("tie_break", "first")
        if tie_break not in ("first", "last"):
            raise Refusal(400, "The tie_break of this link must be first or last.")
        switches = [fields.get(name, "0") for name in ("all", "confirm", "preview")]
        if not set(switches) <= {"0", "1"}:
            raise Refusal(400, "In a link, all, confirm and preview must be 0 or 1.")
        return Query(
            fields.get("matrix", "").replace("\r\n", "\n"),
            fields.get("set", ""),
            fields.get("subset", ""),
            "last" if tie_break == "last" else "first",
            *(switch == "1" for switch in switches),
        )

    @property
    def length(self) -> int:
        return len(self.matrix) + len(self.set) + len(self.subset)

    def link(self) -> str:
        """Relative to any page, so that the application can be mounted under a prefix."""
        fields = {
            name: "1" if value is True else value
            for name, value in vars(self).items()
            if value != getattr(Query, name)
        }
        return f"./?{urlencode(fields)}" if fields else "./"
