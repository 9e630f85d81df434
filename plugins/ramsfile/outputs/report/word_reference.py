"""The reference document that gives the DOCX its styles, its page size, and its header and footer."""

import io
import time
import zipfile
from collections.abc import Mapping
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from ramsfile.base.errors import RamsFileError
from ramsfile.base.words import shorten
from ramsfile.outputs.report import word_xml
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import run_pandoc
from ramsfile.outputs.report.word_styles import DRAFT_LOOK, HOUSE_STYLES, MARGIN_LOOK, OWN_STYLES, Style

_LONGEST_MARGIN_TEXT = 90


def reference_document(cover: Cover, users: bytes | None) -> bytes:
    """The user's reference document with what the report needs added; or else pandoc's, in our own style."""
    document, section = _open(users or run_pandoc("--print-default-data-file", "reference.docx"))
    _add_styles(document.styles.element, OWN_STYLES, replace=False)
    if users is None:
        _add_styles(document.styles.element, HOUSE_STYLES, replace=True)
        _lay_out_a4(section)
    _fill_header(section.header, cover)
    _fill_footer(section.footer, cover)
    saved = io.BytesIO()
    document.save(saved)
    return _dated(saved, cover.epoch)


def _open(content: bytes) -> tuple[Any, Any]:
    """The document and its last section, which is the one that pandoc takes over."""
    try:
        document = docx.Document(io.BytesIO(content))
        return document, document.sections[-1]
    except Exception as error:  # python-docx has no one error for a damaged file
        cause = shorten(str(error))
        raise RamsFileError.saying("messages.report.bad-reference", cause=cause) from None


def _add_styles(styles: Any, wanted: Mapping[str, Style], replace: bool) -> None:
    present = {str(style.name_val).casefold(): style for style in styles.style_lst}
    for name, style in wanted.items():
        old = present.get(name.casefold())
        if old is None:
            styles.append(_style_element(name, _new_id(name), style))
        elif replace:
            styles.append(_style_element(name, old.styleId, style))
            styles.remove(old)


def _new_id(style_name: str) -> str:
    return style_name.replace("toc ", "TOC").replace(" ", "")


def _style_element(name: str, style_id: str, style: Style) -> Any:
    default = ' w:default="1"' if name == "Normal" else ""
    attributes = f'{nsdecls("w")} w:type="{style.kind}"{default} w:styleId="{style_id}"'
    return parse_xml(f'<w:style {attributes}><w:name w:val="{name}"/>{style.xml}</w:style>')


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


def _fill_header(header: Any, cover: Cover) -> None:
    """A user's own header stays, and gains only the mark of a draft."""
    draft = word_xml.run(cover.draft, DRAFT_LOOK)
    if _is_missing(header):
        _set_line(header, _line(_margin_text(cover.title), draft))
    elif cover.draft:
        header._element.append(_line("", draft))


def _fill_footer(footer: Any, cover: Cover) -> None:
    if not _is_missing(footer):
        return
    page_of_pages = (
        word_xml.run(f"{cover.page} ", MARGIN_LOOK)
        + word_xml.field("PAGE", MARGIN_LOOK)
        + word_xml.run(f" {cover.of} ", MARGIN_LOOK)
        + word_xml.field("NUMPAGES", MARGIN_LOOK)
    )
    _set_line(footer, _line(_margin_text(cover.footer), page_of_pages))


def _is_missing(header_or_footer: Any) -> bool:
    return bool(header_or_footer.is_linked_to_previous)


def _margin_text(text: str) -> str:
    return word_xml.run(shorten(text, _LONGEST_MARGIN_TEXT), MARGIN_LOOK)


def _line(left: str, right: str) -> Any:
    """A paragraph with runs of text at both ends."""
    layout = f'<w:tabs><w:tab w:val="right" w:pos="{word_xml.TEXT_WIDTH}"/></w:tabs>{word_xml.spacing(0, 0)}'
    return parse_xml(f"<w:p {nsdecls('w')}><w:pPr>{layout}</w:pPr>{left}{word_xml.TAB}{right}</w:p>")


def _set_line(header_or_footer: Any, line: Any) -> None:
    paragraphs = header_or_footer._element
    del paragraphs[:]
    paragraphs.append(line)


def _dated(archive: io.BytesIO, epoch: int) -> bytes:
    """Pandoc copies some parts with their time stamps, which must not be the clock's."""
    date_and_time = time.gmtime(epoch)[:6]
    result = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, date_and_time), source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
