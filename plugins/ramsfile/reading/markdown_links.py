"""The links and images in users' Markdown."""

from collections.abc import Iterator
from dataclasses import dataclass

from ramsfile.base.problems import Place
from ramsfile.reading.markdown import parser

# Each link or image has one of these, so a text with none need not be parsed.
_SIGNS = ("](", "]:", "<")


@dataclass(frozen=True)
class MarkdownLink:
    address: str
    place: Place
    is_image: bool


def links_in(text: str, file: str, first_line: int) -> Iterator[MarkdownLink]:
    if not any(sign in text for sign in _SIGNS):
        return
    block_line = first_line
    for token in parser().parse(text):
        if token.map:
            block_line = first_line + token.map[0]
        line = block_line
        for child in token.children or ():
            if child.type in ("softbreak", "hardbreak"):
                line += 1
            elif child.type == "image":
                yield MarkdownLink(str(child.attrs["src"]), Place(file, line), is_image=True)
            elif child.type == "link_open":
                yield MarkdownLink(str(child.attrs["href"]), Place(file, line), is_image=False)
