"""The report as a Word document, through pandoc."""

import base64
import struct
import tempfile
from dataclasses import dataclass
from html import escape
from pathlib import Path

from ramsfile.base.retrying import scratch_folder
from ramsfile.base.texts import Language
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture
from ramsfile.outputs.record import Record
from ramsfile.outputs.report import typesetter, word_xml
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_ast import PandocDocument, text_of
from ramsfile.outputs.report.pandoc_nodes import NO_ATTRIBUTES, Attributes, Node, div, node, span, with_id, with_setting
from ramsfile.outputs.report.photos import upright
from ramsfile.outputs.report.references import Listed
from ramsfile.outputs.report.word_files import finished
from ramsfile.outputs.report.word_reference import Reference, reference_document
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report


@dataclass(frozen=True)
class _Room:
    """The space for a picture, in centimetres."""

    width: float
    height: float


_SHARE_OF_HEIGHT = 0.8
"""Of the page, for a picture. The rest is for its heading and its caption."""
_ROOM_FOR_LOGO = _Room(width=6.0, height=2.2)
_LOCALES = {"en": "en-GB", "nl": "nl-NL"}
_PNG_SIZE_OFFSET = 16
_CONTENTS_FIELD = r'TOC \o "1-2" \h \z'
# This gives the contents their "Update Table" button.
_CONTENTS_CONTROL = (
    '<w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj></w:sdtPr>'
)


def docx_report(report: Report, cover: Cover, record: Record, t: Language, users_reference: bytes | None) -> bytes:
    """`users_reference` is the user's own document with styles, if there is one."""
    reference = reference_document(cover, users_reference)
    document = _WordDocument(report, cover, reference, t("pages.report.figure"))
    blocks = document.title_page()
    for piece in document.pieces():
        blocks += piece.blocks
    meta = {"lang": _LOCALES[cover.language]}
    with explained(Path(tempfile.gettempdir())), scratch_folder() as scratch:
        styles = Path(scratch, "reference.docx")
        styles.write_bytes(reference.content)
        content = convert(blocks, "--to=docx", f"--reference-doc={styles}", meta=meta, epoch=cover.epoch)
    return finished(content, cover, record)


class _WordDocument(PandocDocument):
    def __init__(self, report: Report, cover: Cover, reference: Reference, figure_word: str) -> None:
        super().__init__(report, figure_word)
        self.cover = cover
        self._style_ids = reference.style_ids
        self._room = _Room(reference.text_width.cm, reference.text_height.cm * _SHARE_OF_HEIGHT)
        self._pngs: dict[bytes, bytes] = {}

    def words(self, text: str) -> list[Node]:
        return [node("Str", text.replace("\n", " "))]

    def header(self, level: int, label: str, inlines: list[Node]) -> Node:
        # Pandoc's own bookmark spans the section, and LibreOffice loses one that ends after a table.
        return node("Header", [level, NO_ATTRIBUTES, [span(with_id(label), inlines)]])

    def code(self, text: str) -> list[Node]:
        return [node("Code", [NO_ATTRIBUTES, text])]

    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        return [span(_style(f"RAMS {style}"), inlines)]

    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        if style in ("facts", "dense"):
            return blocks
        if style in ("choice", "lead"):
            return [div(_style(f"RAMS {style}"), blocks)]
        return [div(_style("RAMS callout"), blocks)]

    def cell(self, inlines: list[Node], style: str) -> list[Node]:
        if not inlines:
            inlines = self.words(" ")
        if style == "dense":
            return [_paragraph("RAMS dense", inlines)]
        return [_paragraph("RAMS cell", inlines)]

    def listing(self, text: str) -> list[Node]:
        return [node("CodeBlock", [NO_ATTRIBUTES, text])]

    def image(self, image: c.Image) -> list[Node]:
        return [self._picture(image.picture, text_of(image), self._room)]

    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        drawing = Picture("", "svg", figure.svg.encode())
        image = self._picture(drawing, figure.description or figure.caption, self._room)
        return [_paragraph("RAMS figure", [image]), _paragraph("RAMS caption", caption)]

    def _picture(self, picture: Picture, description: str, room: _Room) -> Node:
        """The picture as large as fits in `room`."""
        picture = upright(picture)
        png = self._as_png(picture)
        pixels_wide, pixels_high = struct.unpack_from(">II", png, _PNG_SIZE_OFFSET)
        width = min(room.width, room.height * pixels_wide / pixels_high)
        size = with_setting("width", f"{width:.2f}cm")
        return node("Image", [size, self.words(description), [_data_address(picture, png), ""]])

    def _as_png(self, picture: Picture) -> bytes:
        if picture.content not in self._pngs:
            self._pngs[picture.content] = typesetter.as_png(picture)
        return self._pngs[picture.content]

    def table_attributes(self, style: str) -> Attributes:
        return _style(
            self._style_ids[f"rams {style} grid"]
        )  # for a table, pandoc wants the style's id and not its name

    def title_page(self) -> list[Node]:
        """The blocks of the cover."""
        cover = self.cover
        blocks = []
        if cover.logo:
            logo = self._picture(cover.logo, "Logo", _ROOM_FOR_LOGO)
            blocks.append(_paragraph("RAMS logo", [logo]))
        blocks.append(_paragraph("RAMS subtitle", self.words(cover.subtitle)))
        blocks.append(_paragraph("RAMS title", self.words(cover.title)))
        if cover.volume:
            blocks.append(node("Para", self.text(c.strong(cover.volume))))
        if cover.draft:
            blocks.append(node("Para", self.text(c.Badge(cover.draft, "bad"))))
        return blocks + self.block(c.Facts(cover.facts))

    def table_of_contents(self) -> list[Node]:
        """A field that lists what Word itself would list, with the page numbers left for Word to fill in."""
        title = _paragraph("RAMS contents", self.words(self.cover.contents))
        entries = [*self.front_contents, *self.contents]
        lines = [_line_of_contents(entry) for entry in entries]
        lines[0] = word_xml.field_start(_CONTENTS_FIELD, dirty=True) + lines[0]
        lines[-1] += word_xml.field_end()
        paragraphs = ""
        for entry, line in zip(entries, lines, strict=True):
            style = escape(self._style_ids[f"toc {entry.level}"])
            paragraphs += f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{line}</w:p>'
        control = f"<w:sdt>{_CONTENTS_CONTROL}<w:sdtContent>{paragraphs}</w:sdtContent></w:sdt>"
        return [title, node("RawBlock", ["openxml", control])]


def _style(name: str) -> Attributes:
    return with_setting("custom-style", name)


def _paragraph(style: str, inlines: list[Node]) -> Node:
    return div(_style(style), [node("Para", inlines)])


def _data_address(picture: Picture, png: bytes) -> str:
    """The picture within an address. An SVG goes in as its `png`."""
    if picture.format == "svg":
        kind = "png"
        content = png
    else:
        kind = picture.format.replace("jpg", "jpeg")
        content = picture.content
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _line_of_contents(entry: Listed) -> str:
    text = word_xml.run(entry.title) + word_xml.TAB + word_xml.field(f"PAGEREF {entry.label} \\h")
    return f'<w:hyperlink w:anchor="{entry.label}">{text}</w:hyperlink>'
