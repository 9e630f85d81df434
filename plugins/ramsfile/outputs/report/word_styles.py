"""The reference document that gives the DOCX its styles, its page size, and its header and footer."""

import io
import time
import zipfile
from html import escape
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from ramsfile.base.errors import RamsFileError
from ramsfile.base.words import shorten
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import run_pandoc

_NAVY, _SOFT, _LINE = "17395C", "565F69", "C3CAD2"
_TONES = {"good": "1D6F3C", "bad": "B3261E", "caution": "855600", "neutral": "3F5F7D"}
_TEXT_WIDTH = 9524  # twips: A4 less two margins of 21 mm
_FONT = '<w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>'


def _run(size: float | None = None, colour: str = "", bold: bool = False) -> str:
    colour = f'<w:color w:val="{colour}"/>' if colour else ""
    return (
        f"<w:rPr>{_FONT}{'<w:b/>' * bold}{colour}" + (f'<w:sz w:val="{round(size * 2)}"/>' if size else "") + "</w:rPr>"
    )


def _spacing(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before * 20}" w:after="{after * 20}"/>'


def _border(side: str, colour: str, size: int, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour}"/>'


def _shade(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _paragraph(layout: str, run: str = "") -> tuple[str, str]:
    return "paragraph", f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr>{run}'


def _grid(margin: int, ruled: bool) -> tuple[str, str]:
    rules = f"<w:tblBorders>{_border('bottom', _LINE, 4)}{_border('insideH', _LINE, 4)}</w:tblBorders>"
    margins = (
        f'<w:tblCellMar><w:left w:w="{margin}" w:type="dxa"/><w:right w:w="{margin}" w:type="dxa"/></w:tblCellMar>'
    )
    header = f'<w:tblStylePr w:type="firstRow"><w:tcPr>{_shade("E4EBF3")}</w:tcPr></w:tblStylePr>'
    return "table", f"<w:tblPr>{rules * ruled}{margins}</w:tblPr><w:trPr><w:cantSplit/></w:trPr>{header * ruled}"


def _heading(level: int, size: float) -> tuple[str, str]:
    layout = f'<w:keepNext/>{"<w:pageBreakBefore/>" * (level == 1)}{_spacing(14, 4)}<w:outlineLvl w:val="{level - 1}"/>'
    return _paragraph(layout, _run(size, _NAVY, bold=True))


_CONTENTS_TAB = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{_TEXT_WIDTH}"/></w:tabs>'
# Added wherever they are missing, so a user's reference document can restyle each of them.
_OWN_STYLES = {
    "RAMS title": _paragraph(
        f"<w:pBdr>{_border('bottom', _NAVY, 12, 10)}</w:pBdr>{_spacing(6, 170)}", _run(27, _NAVY, bold=True)
    ),
    "RAMS subtitle": _paragraph(_spacing(130, 0), _run(13, _SOFT)),
    "RAMS logo": _paragraph('<w:jc w:val="right"/>'),
    "RAMS contents": _paragraph(f"<w:pageBreakBefore/>{_spacing(14, 4)}", _run(18, _NAVY, bold=True)),
    "RAMS cell": _paragraph(_spacing(2, 2), '<w:rPr><w:sz w:val="18"/></w:rPr>'),
    "RAMS dense": _paragraph(_spacing(2, 2), '<w:rPr><w:sz w:val="14"/></w:rPr>'),
    "RAMS callout": _paragraph(f"<w:pBdr>{_border('left', _NAVY, 18, 6)}</w:pBdr>{_shade('EDF3F9')}{_spacing(4, 4)}"),
    "RAMS choice": _paragraph(f"<w:keepNext/>{_shade('EDF3F9')}{_spacing(2, 4)}"),
    "RAMS figure": _paragraph(f"<w:keepNext/>{_spacing(8, 2)}"),
    "RAMS caption": _paragraph(_spacing(0, 8), _run(9, _SOFT)),
    "RAMS muted": ("character", f'<w:rPr><w:color w:val="{_SOFT}"/></w:rPr>'),
    **{
        f"RAMS {tone}": ("character", f'<w:rPr><w:b/><w:color w:val="{colour}"/></w:rPr>')
        for tone, colour in _TONES.items()
    },
    "RAMS table grid": _grid(90, ruled=True),
    "RAMS dense grid": _grid(20, ruled=True),
    "RAMS facts grid": _grid(20, ruled=False),
    "toc 1": _paragraph(_CONTENTS_TAB + _spacing(6, 1), "<w:rPr><w:b/></w:rPr>"),
    "toc 2": _paragraph(f'{_CONTENTS_TAB}{_spacing(0, 1)}<w:ind w:left="280"/>'),
}
# These replace pandoc's own, and never a user's.
_HOUSE_STYLES = {
    "Normal": ("paragraph", f"<w:qFormat/>{_run(10.5)}"),
    "Body Text": _paragraph(_spacing(5, 5)),
    **{
        f"heading {level}": _heading(level, size)
        for level, size in enumerate((18, 13.5, 11.5, 10.5, 10.5, 10.5), start=1)
    },
    "Hyperlink": ("character", f'<w:rPr><w:color w:val="{_NAVY}"/></w:rPr>'),
    "Verbatim Char": (
        "character",
        '<w:rPr><w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/><w:sz w:val="17"/></w:rPr>',
    ),
}


def field_xml(instruction: str, dirty: bool = False, look: str = "") -> str:
    """Word works a `dirty` field out when it opens the file."""
    stale = ' w:dirty="true"' * dirty
    return (
        f'<w:r><w:fldChar w:fldCharType="begin"{stale}/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>–</w:t></w:r>'
        '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    ).replace("<w:r>", f"<w:r>{look}")


def reference_document(cover: Cover, users: bytes | None) -> bytes:
    try:
        document = docx.Document(io.BytesIO(users or run_pandoc("--print-default-data-file", "reference.docx")))
        section = document.sections[-1]
    except RamsFileError:
        raise
    except Exception as error:  # python-docx has no one error for a damaged file
        raise RamsFileError(
            f"The reference document is no sound .docx file ({shorten(str(error))}). Save it again in Word."
        ) from None
    _add_styles(document.styles.element, _OWN_STYLES, replace=False)
    if users is None:
        _add_styles(document.styles.element, _HOUSE_STYLES, replace=True)
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin = section.right_margin = Mm(21)
        section.top_margin = section.bottom_margin = Mm(25)
        section.header_distance = section.footer_distance = Mm(12)
        section.different_first_page_header_footer = True
    draft = _words(cover.draft, _run(8.5, _TONES["bad"], bold=True))
    if section.header.is_linked_to_previous or cover.draft:
        _add_line(section.header, _words(shorten(cover.title, 90)) * section.header.is_linked_to_previous, draft)
    if section.footer.is_linked_to_previous:
        page, pages = (field_xml(name, look=_run(8.5, _SOFT)) for name in ("PAGE", "NUMPAGES"))
        numbers = _words(f"{cover.page} ") + page + _words(f" {cover.of} ") + pages
        _add_line(section.footer, _words(shorten(cover.footer, 90)), numbers)
    saved = io.BytesIO()
    document.save(saved)
    return _dated(saved, cover.epoch)


def _add_styles(styles: Any, wanted: dict[str, tuple[str, str]], replace: bool) -> None:
    present = {str(style.name_val).casefold(): style for style in styles.style_lst}
    for name, (kind, body) in wanted.items():
        old = present.get(name.casefold())
        if old is None or replace:
            style_id = old.styleId if old is not None else name.replace("toc ", "TOC").replace(" ", "")
            default = ' w:default="1"' * (name == "Normal")
            styles.append(
                parse_xml(
                    f'<w:style {nsdecls("w")} w:type="{kind}"{default} w:styleId="{style_id}">'
                    f'<w:name w:val="{name}"/>{body}</w:style>'
                )
            )
            if old is not None:
                styles.remove(old)


def _words(text: str, run: str = _run(8.5, _SOFT)) -> str:
    return f'<w:r>{run}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def _add_line(margin: Any, left: str, right: str) -> None:
    tabs = f'<w:tabs><w:tab w:val="right" w:pos="{_TEXT_WIDTH}"/></w:tabs>{_spacing(0, 0)}'
    is_new = margin.is_linked_to_previous
    container = margin._element
    if is_new:
        del container[:]
    container.append(parse_xml(f"<w:p {nsdecls('w')}><w:pPr>{tabs}</w:pPr>{left}<w:r><w:tab/></w:r>{right}</w:p>"))


def _dated(archive: io.BytesIO, epoch: int) -> bytes:
    """Pandoc copies some parts with their time stamps, which must not be the clock's."""
    result = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, time.gmtime(epoch)[:6]), source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
