"""Opens a user's reference document, and keeps only its house style."""

import copy
import io
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.oxml.ns import qn

from ramsfile.base.errors import RamsFileError
from ramsfile.base.words import shorten
from ramsfile.outputs.report.word_files import saved

_MARGIN_REFERENCES = (qn("w:headerReference"), qn("w:footerReference"))
_OF_HOUSE_STYLE = (
    RELATION.STYLES,
    RELATION.NUMBERING,
    RELATION.SETTINGS,
    RELATION.WEB_SETTINGS,
    RELATION.THEME,
    RELATION.FONT_TABLE,
    RELATION.FOOTNOTES,
    RELATION.ENDNOTES,
)


def house_style(content: bytes) -> bytes:
    """The document without its text and its properties, which a report's record should not give away."""
    return saved(open_house_style(content))


def open_house_style(content: bytes) -> Any:
    """An empty document with one section: the last, which is the one that pandoc takes over."""
    try:
        document = docx.Document(io.BytesIO(content))
        sections = [section._sectPr for section in document.sections]
        last = sections.pop()
    except Exception as error:  # python-docx has no one error for a damaged file
        cause = shorten(str(error))
        raise RamsFileError.saying("messages.report.bad-reference", cause=cause) from None
    for earlier in reversed(sections):
        _inherit_margins(last, earlier)
    document.element.body[:] = [last]
    _drop_other_parts(document.part, {reference.rId for reference in _margin_references(last).values()})
    return document


def _margin_references(section: Any) -> dict[tuple[str, str], Any]:
    """Its headers and footers: for the first page, for even pages and for the others."""
    return {(each.tag, each.get(qn("w:type"))): each for each in section if each.tag in _MARGIN_REFERENCES}


def _inherit_margins(section: Any, earlier: Any) -> None:
    """A header or footer that is "linked to previous" is one that the section does not name."""
    own = _margin_references(section)
    for kind, reference in _margin_references(earlier).items():
        if kind not in own:
            section.insert(0, copy.deepcopy(reference))


def _drop_other_parts(main_part: Any, margins_in_use: set[str]) -> None:
    for key, relation in list(main_part.rels.items()):
        if relation.reltype not in _OF_HOUSE_STYLE and key not in margins_in_use:
            del main_part.rels[key]
    for key, relation in list(main_part.package.rels.items()):
        if relation.reltype != RELATION.OFFICE_DOCUMENT:
            del main_part.package.rels[key]
