"""Drawing a product of plain matrices as stacked fractions, to label a face."""

from bipmat_reference.values import Entry, Matrix, Product

from .svg import at, polyline, stroke, text

_FONT_SIZE = 16
_ROW, _GAP, _BRACKET = 42, 10, 9  # a row's height, the gap between columns, a bracket's width


class ProductLabel:
    """The label for a matrix or a product, which can be measured before it is placed."""

    def __init__(self, c: Matrix) -> None:
        factors = c.factors if isinstance(c, Product) else [c]
        self._factors = [[list(map(_above_and_below, row)) for row in f.rows] for f in factors]
        self._bracket = _BRACKET if factors[1:] else 0
        width = sum(sum(_column_widths(factor)) + 2 * self._bracket for factor in self._factors)
        self.size = complex(width, _ROW * max(map(len, self._factors)))

    def draw(self, centre: complex) -> list[str]:
        """Return the elements that draw the label around this centre."""
        markup, rules = [], []
        left = centre - self.size.real / 2
        for factor in self._factors:
            widths = _column_widths(factor)
            half = 0.5j * _ROW * len(factor)
            left += self._bracket
            right = left + sum(widths)
            for i, row in enumerate(factor):
                for j, (above, below) in enumerate(row):
                    bar = left + sum(widths[:j]) + widths[j] / 2 - half + (i + 0.5) * _ROW * 1j
                    half_bar = max(_width(above), _width(below)) / 2
                    rules.append(polyline([bar - half_bar, bar + half_bar]))
                    markup += [
                        text(bar - 9.5j, above, _FONT_SIZE),
                        text(bar + 10j, below, _FONT_SIZE),
                    ]
            for x, bulge in ((left, -11), (right, 11)) if self._bracket else ():
                rules.append(f"M{at(x - half)}Q{at(x + bulge)} {at(x + half)}")
            left = right + self._bracket
        return [stroke("".join(rules), 0.9), *markup]


def _above_and_below(entry: Entry) -> tuple[str, str]:
    above, _, below = str(entry).partition("/")
    return above, below


def _width(words: str) -> float:
    """Return a width that is enough for the text in the usual serif fonts."""
    return _FONT_SIZE * (0.56 * len(words) - 0.28 * words.count("|")) + 2


def _column_widths(factor: list[list[tuple[str, str]]]) -> list[float]:
    columns = zip(*factor, strict=True)
    return [_GAP + max(_width(side) for entry in column for side in entry) for column in columns]
