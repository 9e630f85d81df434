"""What a link or an image in users' Markdown points at."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import shorten
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.reading.documents import Document
from ramsfile.reading.markdown import parser
from ramsfile.reading.xml_tree import read_xml

_SCHEME = re.compile(r"[a-z][a-z0-9+.-]+:|//", re.IGNORECASE)
_ALLOWED = re.compile(r"https?://|mailto:", re.IGNORECASE)
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpg", b"GIF8": "gif"}


@dataclass(frozen=True)
class Picture:
    file: str
    format: str
    content: bytes


@dataclass(frozen=True)
class Passage:
    document: Document
    fragment: str


def link_target(library: Library, document: Document, href: str, place: Place) -> str | Passage | Evidence:
    """A web address, a document or a cited evidence item. Anything else is refused."""
    if _ALLOWED.match(href):
        return href
    if _SCHEME.match(href):
        raise RefusalError("broken-link.scheme", place, link=shorten(href))
    path, _, fragment = (unquote(part) for part in href.partition("#"))
    if not path:
        return Passage(document, fragment)
    file = library.source.find(path, place)
    if target := library.by_file.get(file):
        return Passage(target, fragment)
    if item := next((item for item in library.cited_evidence if item.file == file), None):
        return item
    raise RefusalError("broken-link", place, link=shorten(path))


def image_target(library: Library, source: str, place: Place) -> str | Picture:
    """A local picture, or the address of a remote one, which is never fetched."""
    if _ALLOWED.match(source):
        return source
    if _SCHEME.match(source):
        raise RefusalError("broken-link.scheme", place, link=shorten(source))
    return picture(library, unquote(source), place)


def picture(library: Library, written: str, place: Place) -> Picture:
    file = library.source.find(written, place)
    if file in library.withheld_files:
        raise RefusalError("unusable-image.withheld", place, file=written)
    return picture_in(file, library.source.read(file, limits.DATA_BYTES), place)


def picture_in(file: str, content: bytes, place: Place) -> Picture:
    for signature, name in _SIGNATURES.items():
        if content.startswith(signature):
            return Picture(file, name, content)
    if file.lower().endswith(".svg") and read_xml(file, content).tag.rpartition(":")[2] == "svg":
        return Picture(file, "svg", content)
    raise RefusalError("unusable-image", place, file=file)


def references_in(text: str, file: str, first_line: int) -> Iterator[tuple[bool, str, Place]]:
    """Each link and image of a text: whether it is an image, its address and its place."""
    if "](" not in text and "]:" not in text and "<" not in text:
        return
    line = 0
    for token in parser().parse(text):
        line = token.map[0] if token.map else line
        children: list[Any] = token.children or []
        offset = 0
        for child in children:
            offset += child.type in ("softbreak", "hardbreak")
            if child.type in ("image", "link_open"):
                is_image = child.type == "image"
                yield is_image, child.attrs["src" if is_image else "href"], Place(file, first_line + line + offset)
