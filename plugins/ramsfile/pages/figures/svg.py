"""The few SVG elements that the figures need. Lines and text take the page's colour, so they suit light and dark."""

from collections.abc import Iterable, Sequence
from html import escape

from ramsfile.base.words import one_line
from ramsfile.pages.content import Figure, Ref

BLUE, GREEN, RED, AMBER = "#2b7bb9", "#3a9a5c", "#d1543f", "#c98a12"
WIDTH = 640
"""The width of the text on A4, in pixels."""


def text(x: float, y: float, words: str, anchor: str = "start", size: float = 13, bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    look = f'text-anchor="{anchor}" font-size="{size}"{weight}'
    return f'<text x="{x:.1f}" y="{y:.1f}" {look}>{escape(one_line(words))}</text>'


def box(
    x: float,
    y: float,
    width: float,
    height: float,
    fill: str = "currentColor",
    opacity: float = 1,
    stroke: str = "none",
) -> str:
    left = min(x, x + width)
    return (
        f'<rect x="{left:.1f}" y="{y:.1f}" width="{abs(width):.1f}" height="{height:.1f}" '
        f'fill="{fill}" fill-opacity="{opacity}" stroke="{stroke}"/>'
    )


def path(steps: str, stroke: str = "currentColor", width: float = 1, dash: str = "", opacity: float = 1) -> str:
    dashes = f' stroke-dasharray="{dash}"' if dash else ""
    return (
        f'<path d="{steps}" fill="none" stroke="{stroke}" stroke-width="{width}" stroke-opacity="{opacity}"{dashes}/>'
    )


def through(points: Iterable[tuple[float, float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def dot(x: float, y: float, radius: float, fill: str, stroke: str = "none") -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="{stroke}"/>'


def figure(
    elements: Iterable[str],
    height: float,
    caption: str,
    width: int = WIDTH,
    links: Sequence[Ref] = (),
    anchor: str = "",
) -> Figure:
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height:.0f}" '
        f'width="{width}" height="{height:.0f}" '
        f'role="{"group" if links else "img"}" aria-label="{escape(one_line(caption))}" '
        'fill="currentColor" font-family="Libertinus Serif">'
    )
    return Figure(f"{opening}{''.join(elements)}</svg>", caption, width, links, anchor)
