"""Writing SVG. It has no style sheet and no script, so a page with a strict policy can hold it."""

from collections.abc import Iterable
from html import escape

INK = "#1c2330"
_LEAF_DISTANCE = 40


def number(x: float) -> str:
    return f"{round(x, 1) + 0:g}"  # adding 0 turns −0 into 0


def at(point: complex) -> str:
    return f"{number(point.real)} {number(point.imag)}"


def tag(name: str, *markup: str, **attributes: str | float) -> str:
    """Return an element with this content. The keyword `stroke_width` gives stroke-width."""
    spelt = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(v) if isinstance(v, str) else number(v)}"'
        for key, v in attributes.items()
    )
    return f"<{name}{spelt}>{''.join(markup)}</{name}>" if markup else f"<{name}{spelt}/>"


def text(point: complex, words: str, size: float = 14, **attributes: str | float) -> str:
    """Return an element with the words centred on the point."""
    x, y = point.real, point.imag + 0.35 * size
    return tag("text", escape(words), x=x, y=y, font_size=size, **attributes)


def stroke(path: str, width: float = 1.5, colour: str = INK) -> str:
    return tag("path", d=path, fill="none", stroke=colour, stroke_width=width)


def polyline(points: Iterable[complex]) -> str:
    """Return the path data for straight lines through the points."""
    return "M" + "L".join(map(at, points))


def dot(point: complex, radius: float, fill: str = INK) -> str:
    return tag("circle", cx=point.real, cy=point.imag, r=radius, fill=fill)


def box(corner: complex, size: complex, fill: str, rounding: float = 8) -> str:
    x, y = corner.real, corner.imag
    return tag("rect", x=x, y=y, width=size.real, height=size.imag, rx=rounding, fill=fill)


def document(
    markup: Iterable[str], extent: Iterable[complex], margin: float, title: str = ""
) -> str:
    """Return a whole picture, just large enough for the points of `extent` and a margin."""
    xs, ys = zip(*((point.real, point.imag) for point in extent), strict=True)
    corner = complex(round(min(xs) - margin), round(min(ys) - margin))
    size = complex(round(max(xs) + margin), round(max(ys) + margin)) - corner
    parts = [tag("title", escape(title)) if title else "", box(corner, size, "white"), *markup]
    return tag(
        "svg",
        *(f"\n{part}" for part in parts if part),
        "\n",
        xmlns="http://www.w3.org/2000/svg",
        width=size.real,
        height=size.imag,
        viewBox=f"{at(corner)} {at(size)}",
        fill=INK,
        stroke_linecap="round",
        stroke_linejoin="round",
        font_family="Times New Roman, Liberation Serif, serif",
        text_anchor="middle",
    )


def draw_tree(branches: list[tuple[complex, complex]], labels: list[tuple[complex, str]]) -> str:
    """Return a picture of straight branches and labels. The distance between two leaves is 1."""
    lines = [[point * _LEAF_DISTANCE for point in branch] for branch in branches]
    words = [(point * _LEAF_DISTANCE, label) for point, label in labels]
    extent = [point for line in lines for point in line] + [point for point, _ in words]
    markup = [stroke("".join(map(polyline, lines))), *(text(*word) for word in words)]
    return document(markup, extent, 0.6 * _LEAF_DISTANCE)
