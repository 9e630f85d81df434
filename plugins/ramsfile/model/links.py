"""What a link or an image in users' Markdown points at."""

import re
from dataclasses import dataclass
from urllib.parse import unquote

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import shorten
from ramsfile.documents.document import Document
from ramsfile.model.citation_index import CitationIndex
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.evidence import Evidence
from ramsfile.reading.sources import Source
from ramsfile.reading.xml_tree import read_xml

_SCHEME = re.compile(r"[a-z][a-z0-9+.-]+:|//", re.IGNORECASE)
_ALLOWED_SCHEME = re.compile(r"https?://|mailto:", re.IGNORECASE)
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


@dataclass(frozen=True)
class Links:
    _source: Source
    _documents: DocumentIndex
    _citations: CitationIndex

    def target(self, document: Document, address: str, place: Place) -> str | Passage | Evidence:
        """A web address, a document or a cited evidence item. Anything else is refused."""
        if _is_on_the_web(address, place):
            return address
        path, _, fragment = map(unquote, address.partition("#"))
        if not path:
            return Passage(document, fragment)
        file = self._source.find(path, place)
        if file in self._documents.by_file:
            return Passage(self._documents.by_file[file], fragment)
        for item in self._citations.items:
            if item.file == file:
                return item
        raise RefusalError("broken-link", place, link=shorten(path))

    def image(self, address: str, place: Place) -> str | Picture:
        """A local picture, or the address of a remote one, which is never fetched."""
        if _is_on_the_web(address, place):
            return address
        return self.picture(unquote(address), place)

    def picture(self, written: str, place: Place) -> Picture:
        """The picture in a file that a document names."""
        file = self._source.find(written, place)
        if file in self._citations.withheld_files:
            raise RefusalError("unusable-image.withheld", place, file=written)
        return picture_in(file, self._source.read(file, limits.DATA_BYTES), place)


def _is_on_the_web(address: str, place: Place) -> bool:
    """False for a path. Other schemes, such as `javascript:`, are refused."""
    if _ALLOWED_SCHEME.match(address):
        return True
    if _SCHEME.match(address):
        raise RefusalError("broken-link.scheme", place, link=shorten(address))
    return False


def picture_in(file: str, content: bytes, place: Place) -> Picture:
    """Refuses content that is no PNG, JPEG, GIF or SVG, whatever the file is called."""
    for signature, name in _SIGNATURES.items():
        if content.startswith(signature):
            return Picture(file, name, content)
    if file.lower().endswith(".svg") and read_xml(file, content).tag.rpartition(":")[2] == "svg":
        return Picture(file, "svg", content)
    raise RefusalError("unusable-image", place, file=file)
