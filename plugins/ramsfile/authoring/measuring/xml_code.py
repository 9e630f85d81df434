"""What the XML formats share."""

import re
from collections.abc import Iterator

from ramsfile.authoring.measuring.obstacles import unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.base.problems import RefusalError
from ramsfile.reading.xml_tree import Element, read_xml_with_text

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*\?>")
_LINE_BREAKS = ("br", "p", "div")


def root_of(source: Passage) -> Element:
    # The text is already decoded, so the encoding that it declares no longer holds.
    text = _DECLARATION.sub(lambda declaration: "\n" * declaration[0].count("\n"), source.text)
    try:
        return read_xml_with_text(source.file, text.encode())
    except RefusalError as refusal:
        raise unreadable("measuring.cause.xml", refusal.problem.place, why=refusal.problem.message) from None


def children(element: Element, *tags: str) -> list[Element]:
    """The children that have one of these tags."""
    return [child for child in element.children if child.tag in tags]


def all_below(element: Element) -> Iterator[Element]:
    for child in element.children:
        yield child
        yield from all_below(child)


def number_of(element: Element, *tags: str) -> int:
    """How many elements, at any depth below this one, have one of these tags."""
    return sum(each.tag in tags for each in all_below(element))


def text_of(element: Element) -> str:
    """All text in an element. It may be XHTML, in which some elements end a line."""
    pieces = []
    for piece in element.content:
        if isinstance(piece, str):
            pieces.append(piece)
            continue
        pieces.append(text_of(piece))
        if piece.tag in _LINE_BREAKS:
            pieces.append("\n")
    return "".join(pieces)


def passage_of(element: Element) -> Passage:
    return Passage.of(element.file, text_of(element), element.line)
