"""The few SVG elements that the figures need. Lines and text take the page's colour, so they suit light and dark."""

from collections.abc import Iterable, Sequence
from html import escape

from ramsfile.base.words import one_line
from ramsfile.pages.content import Figure, Ref

INK = "currentColor"
BLUE = "#2b7bb9"
GREEN = "#3a9a5c"
RED = "#d1543f"
AMBER = "#c98a12"
SMALL = 12
"""The size of the text along an axis and in a legend."""
WIDTH = 640
"""The width of the text on A4, in pixels."""
_EDGE = 2
"""Letters overhang, and Word crops what touches the edge."""


def text(x: float, y: float, words: str, anchor: str = "start", size: float = 13, bold: bool = False) -> str:
    x = min(max(x, _EDGE), WIDTH - _EDGE)
    look = f'text-anchor="{anchor}" font-size="{size}"'
    if bold:
        look += ' font-weight="bold"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {look}>{escape(one_line(words))}</text>'


def tooltip(words: str) -> str:
    return f"<title>{escape(one_line(words))}</title>"


def box(
    x: float, y: float, width: float, height: float, fill: str = INK, opacity: float = 1, stroke: str = "none"
) -> str:
    """With a negative `width` it lies to the left of `x`."""
    left = min(x, x + width)
    return (
        f'<rect x="{left:.1f}" y="{y:.1f}" width="{abs(width):.1f}" height="{height:.1f}" '
        f'fill="{fill}" fill-opacity="{opacity}" stroke="{stroke}"/>'
    )


def path(steps: str, stroke: str = INK, width: float = 1, dash: str = "", opacity: float = 1) -> str:
    look = f'stroke="{stroke}" stroke-width="{width}" stroke-opacity="{opacity}"'
    if dash:
        look += f' stroke-dasharray="{dash}"'
    return f'<path d="{steps}" fill="none" {look}/>'


def through(points: Iterable[tuple[float, float]]) -> str:
    """The steps of a path that joins the points."""
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def legend(x: float, y: float, words: str, stroke: str, dash: str) -> list[str]:
    """A piece of a line, with its name behind it."""
    return [path(f"M{x:.1f} {y:.1f}h26", stroke, 1.8, dash), text(x + 32, y + 4, words, size=SMALL)]


def dot(x: float, y: float, radius: float, fill: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="none"/>'


def figure(
    elements: Iterable[str],
    height: float,
    caption: str,
    links: Sequence[Ref] = (),
    anchor: str = "",
    *,
    description: str,
) -> Figure:
    """`description` says what it shows, for a reader who cannot see it."""
    # A screen reader does not look inside an image, so it would miss the links.
    role = "group" if links else "img"
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" '
        f'width="{WIDTH}" height="{height:.0f}" role="{role}" aria-label="{escape(one_line(caption))}" '
        f'fill="{INK}" font-family="Libertinus Serif">'
    )
    description = one_line(description)
    drawing = f"{opening}<desc>{escape(description)}</desc>{''.join(elements)}</svg>"
    return Figure(drawing, caption, WIDTH, links, anchor, description=description)
