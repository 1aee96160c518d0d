"""A product of plain matrices, set as stacked fractions."""

from typing import NamedTuple

from bipmat_reference.values import Matrix, Product

from .svg import at, stroke, text, through

_SIZE = 16
_ROW, _GAP, _BRACKET = 42, 10, 9


class Label(NamedTuple):
    """Each factor's entries, as the text above and below the bar."""

    factors: list[list[list[tuple[str, str]]]]

    @classmethod
    def of(cls, c: Matrix) -> "Label":
        factors = c.factors if isinstance(c, Product) else [c]
        spelt = ([[str(e).partition("/") for e in row] for row in f.rows] for f in factors)
        return cls([[[(above, below) for above, _, below in row] for row in f] for f in spelt])

    @property
    def size(self) -> complex:
        width = sum(sum(_widths(factor)) + 2 * self._bracket for factor in self.factors)
        return complex(width, _ROW * max(map(len, self.factors)))

    @property
    def _bracket(self) -> int:
        return _BRACKET if self.factors[1:] else 0

    def draw(self, centre: complex) -> list[str]:
        markup, rules = [], []
        left = centre - self.size.real / 2
        for factor in self.factors:
            widths = _widths(factor)
            half = 0.5j * _ROW * len(factor)
            left += self._bracket
            right = left + sum(widths)
            for i, row in enumerate(factor):
                for j, (above, below) in enumerate(row):
                    bar = left + sum(widths[:j]) + widths[j] / 2 - half + (i + 0.5) * _ROW * 1j
                    reach = max(_width(above), _width(below)) / 2
                    rules.append(through([bar - reach, bar + reach]))
                    markup += [text(bar - 9.5j, above, _SIZE), text(bar + 10j, below, _SIZE)]
            for x, bulge in ((left, -11), (right, 11)) if self._bracket else ():
                rules.append(f"M{at(x - half)}Q{at(x + bulge)} {at(x + half)}")
            left = right + self._bracket
        return [stroke("".join(rules), 0.9), *markup]


def _width(words: str) -> float:
    """Enough in the usual serif fonts."""
    return _SIZE * (0.56 * len(words) - 0.28 * words.count("|")) + 2


def _widths(factor: list[list[tuple[str, str]]]) -> list[float]:
    columns = zip(*factor, strict=True)
    return [_GAP + max(_width(side) for entry in column for side in entry) for column in columns]
