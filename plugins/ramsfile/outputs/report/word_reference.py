"""The reference document that gives the DOCX its styles, its page size, and its header and footer."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Length, Mm

from ramsfile.base.words import shorten
from ramsfile.outputs.report import word_xml
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import run_pandoc
from ramsfile.outputs.report.word_files import saved
from ramsfile.outputs.report.word_style_sheet import StyleSheet, style_element
from ramsfile.outputs.report.word_styles import DRAFT_LOOK, HOUSE_STYLES, MARGIN_LOOK, own_styles
from ramsfile.outputs.report.word_template import open_house_style

_LONGEST_MARGIN_TEXT = 90


@dataclass(frozen=True)
class Reference:
    content: bytes
    style_ids: Mapping[str, str]
    """By name, in lower case."""
    text_width: Length
    text_height: Length


def reference_document(cover: Cover, users: bytes | None) -> Reference:
    """The user's reference document with what the report needs added; or else pandoc's, in our own style."""
    ours = _own_document()
    document = ours if users is None else open_house_style(users)
    section = document.sections[-1]
    if not section.page_width or not section.page_height:
        _lay_out_a4(section)
    width = Length(section.page_width - _total(section.left_margin, section.right_margin, section.gutter))
    height = Length(section.page_height - _total(section.top_margin, section.bottom_margin))
    styles = StyleSheet(document)
    wanted = [style_element(name, style) for name, style in own_styles(width.twips).items()]
    styles.add_missing([*StyleSheet(ours).by_name.values(), *wanted])
    styles.unnumber_headings()
    _fill_margins(document, cover, width)
    return Reference(saved(document, cover.epoch), styles.ids(), width, height)


def _own_document() -> Any:
    document = docx.Document(io.BytesIO(run_pandoc("--print-default-data-file", "reference.docx")))
    styles = StyleSheet(document)
    for name, style in HOUSE_STYLES.items():
        styles.replace(style_element(name, style))
    _lay_out_a4(document.sections[-1])
    return document


def _total(*margins: Length | None) -> int:
    return sum(abs(margin) for margin in margins if margin)


def _lay_out_a4(section: Any) -> None:
    section.page_width = Mm(210)
    section.page_height = Mm(297)
    section.left_margin = Mm(21)
    section.right_margin = Mm(21)
    section.top_margin = Mm(25)
    section.bottom_margin = Mm(25)
    section.header_distance = Mm(12)
    section.footer_distance = Mm(12)
    section.different_first_page_header_footer = True


def _fill_margins(document: Any, cover: Cover, width: Length) -> None:
    section = document.sections[-1]
    _fill_header(section.header, cover, width)
    _fill_footer(section.footer, cover, width)
    if document.settings.odd_and_even_pages_header_footer:
        _fill_header(section.even_page_header, cover, width)
        _fill_footer(section.even_page_footer, cover, width)


def _fill_header(header: Any, cover: Cover, width: Length) -> None:
    """A user's own header stays, and gains only the mark of a draft."""
    draft = word_xml.run(cover.draft, DRAFT_LOOK)
    if _is_missing(header):
        _set_line(header, _line(_margin_text(cover.full_title), draft, width))
    elif cover.draft:
        header._element.append(_line("", draft, width))


def _fill_footer(footer: Any, cover: Cover, width: Length) -> None:
    if not _is_missing(footer):
        return
    page_of_pages = (
        word_xml.run(f"{cover.page} ", MARGIN_LOOK)
        + word_xml.field("PAGE", MARGIN_LOOK)
        + word_xml.run(f" {cover.of} ", MARGIN_LOOK)
        + word_xml.field("NUMPAGES", MARGIN_LOOK)
    )
    _set_line(footer, _line(_margin_text(cover.footer), page_of_pages, width))


def _is_missing(header_or_footer: Any) -> bool:
    return bool(header_or_footer.is_linked_to_previous)


def _margin_text(text: str) -> str:
    return word_xml.run(shorten(text, _LONGEST_MARGIN_TEXT), MARGIN_LOOK)


def _line(left: str, right: str, width: Length) -> Any:
    """A paragraph with runs of text at both ends."""
    layout = f'<w:tabs><w:tab w:val="right" w:pos="{width.twips}"/></w:tabs>{word_xml.spacing(0, 0)}'
    return parse_xml(f"<w:p {nsdecls('w')}><w:pPr>{layout}</w:pPr>{left}{word_xml.TAB}{right}</w:p>")


def _set_line(header_or_footer: Any, line: Any) -> None:
    paragraphs = header_or_footer._element
    del paragraphs[:]
    paragraphs.append(line)
