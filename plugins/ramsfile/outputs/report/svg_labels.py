"""Makes an SVG from draw.io or Mermaid fit for Typst, which draws no HTML inside an SVG and knows no CSS functions."""

import re
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_SVG = "{http://www.w3.org/2000/svg}"
_DRAW_IO_APOLOGY = re.compile(r"Text is not SVG|Viewer does not support full SVG")
_COLOUR = r"(?:[^(),]|\([^()]*\))+"
_FALLBACK_OF_VARIABLE = re.compile(rf"var\(--[\w-]+,\s*({_COLOUR})\)")
_LIGHT_COLOUR = re.compile(rf"light-dark\(({_COLOUR}),{_COLOUR}\)")
_PIXELS = re.compile(r"(-?\d+(?:\.\d+)?)(?:px)?")
_ON_OWN_LINE = ("br", "div", "p", "li", "tr", "h1", "h2", "h3")
_NEW_LINE = "\0"
_DEFAULT_SIZE = 14
_LINE_HEIGHT = 1.2
_CHARACTER_WIDTH = 0.46
"""In font sizes, for the font that Typst draws with."""
_ANCHORS = {"start": ("start", 0.0), "center": ("middle", 0.5), "end": ("end", 1.0)}


@dataclass(frozen=True)
class _Box:
    left: float
    top: float
    width: float
    height: float


def with_plain_labels(svg: bytes) -> bytes:
    """Each label in a `foreignObject` becomes SVG text. The SVG has been checked: it declares no entities."""
    if b"foreignObject" not in svg and b"light-dark(" not in svg:
        return svg
    root = ElementTree.fromstring(svg)
    for element in root.iter():
        if style := element.get("style"):
            element.set("style", _LIGHT_COLOUR.sub(r"\1", _FALLBACK_OF_VARIABLE.sub(r"\1", style)))
    for parent in list(root.iter()):
        _replace_labels(parent)
    return bytes(ElementTree.tostring(root))


def _replace_labels(parent: Element) -> None:
    is_switch = parent.tag == f"{_SVG}switch"
    for index, child in enumerate(parent):
        if child.tag == f"{_SVG}foreignObject":
            parent[index] = _label(child)
        elif is_switch and _DRAW_IO_APOLOGY.search("".join(child.itertext())):
            parent[index] = Element(f"{_SVG}g")


def _label(foreign: Element) -> Element:
    styles = [_style_of(element) for element in foreign.iter()]
    look = {name: value for style in styles for name, value in style.items()}
    size = _pixels(look.get("font-size")) or _DEFAULT_SIZE
    box = _box_of(foreign, styles)
    lines = _lines(foreign, box.width / (size * _CHARACTER_WIDTH), wraps=look.get("white-space") != "nowrap")
    anchor, across = _alignment(look.get("justify-content"))
    _, down = _alignment(look.get("align-items"))
    top = box.top + down * (box.height - len(lines) * size * _LINE_HEIGHT)
    label = Element(f"{_SVG}g", {"font-family": "Libertinus Serif", "font-size": str(size), "text-anchor": anchor})
    label.set("style", f"fill: {look.get('color', 'black')}; stroke: none")
    label.set("font-weight", look.get("font-weight", "normal"))
    label.set("transform", foreign.get("transform", ""))
    for number, line in enumerate(lines):
        baseline = top + (number + 0.75) * size * _LINE_HEIGHT
        text = ElementTree.SubElement(
            label, f"{_SVG}text", x=f"{box.left + across * box.width:.1f}", y=f"{baseline:.1f}"
        )
        text.text = line
    return label


def _style_of(element: Element) -> dict[str, str]:
    declarations = [each.partition(":") for each in element.get("style", "").split(";")]
    return {name.strip(): value.strip() for name, _, value in declarations}


def _pixels(length: str | None) -> float:
    match = _PIXELS.fullmatch(length or "")
    return float(match[1]) if match else 0.0


def _box_of(foreign: Element, styles: list[dict[str, str]]) -> _Box:
    """draw.io spreads the object over the whole drawing, and places the label in it with CSS."""
    for style in styles:
        if "padding-top" in style and "margin-left" in style:
            return _box(style, "margin-left", "padding-top")
    return _box(foreign.attrib, "x", "y")


def _box(lengths: Mapping[str, str], left: str, top: str) -> _Box:
    return _Box(*[_pixels(lengths.get(name)) for name in (left, top, "width", "height")])


def _alignment(css: str | None) -> tuple[str, float]:
    """SVG's name for it, and the share of the free room that lies before the text."""
    last_word = re.split("[ -]", css or "")[-1]
    return _ANCHORS.get(last_word, _ANCHORS["center"])


def _lines(foreign: Element, characters_per_line: float, wraps: bool) -> list[str]:
    lines = []
    for written in "".join(_texts(foreign)).split(_NEW_LINE):
        line = " ".join(written.split())
        if wraps and characters_per_line >= 1:
            lines += textwrap.wrap(line, int(characters_per_line), break_long_words=False)
        elif line:
            lines.append(line)
    return lines


def _texts(element: Element) -> Iterator[str]:
    name = element.tag.rpartition("}")[2]
    if name in ("style", "script"):
        return
    edge = _NEW_LINE if name in _ON_OWN_LINE else ""
    yield edge + (element.text or "")
    for child in element:
        yield from _texts(child)
        yield child.tail or ""
    yield edge
