"""The lines of a view in the making."""

from .pacing import SHORT, paced
from .view import Line, Track, Vector


class Collector:
    """Keeps lines in order or, with `merge`, lists equal lines without labels once, at the end."""

    __slots__ = ("_copies", "listed", "merge")

    def __init__(self, merge: bool) -> None:
        self.merge = merge
        self.listed: list[Line] = []
        self._copies: dict[tuple[int, Vector, Vector], int] = {}

    def add_null(self, source: int, lead: Vector, stop: Vector, copies: int) -> None:
        if not self.merge:
            self.listed += [Line(source, (), lead, stop)] * copies
        else:
            bounds = source, lead, stop
            self._copies[bounds] = self._copies.get(bounds, 0) + copies

    def add(self, line: Line) -> None:
        if line.tracks:
            self.listed.append(line)
        else:
            self.add_null(line.source, line.lead, line.stop, line.copies)

    def add_fenced(self, line: Line, groups: dict[int, list[Track]], fences: int) -> None:
        """The parts of a line between fences. `groups` has those with labels, by gap."""
        source, _, lead, stop, copies = line
        if self.merge:
            for group in groups.values() if fences < SHORT else paced(list(groups.values())):
                self.listed.append(Line(source, group, lead, stop))
            if empty := fences + 1 - len(groups):
                self.add_null(source, lead, stop, copies * empty)
        else:
            gaps = paced(range(fences + 1))
            self.listed += [Line(source, groups.get(gap, ()), lead, stop) for gap in gaps]

    def done(self) -> list[Line]:
        for (source, lead, stop), copies in paced(list(self._copies.items())):
            self.listed.append(Line(source, (), lead, stop, copies))
        return self.listed
