"""The report as a Word document, through pandoc."""

import base64
import struct
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base.retrying import scratch_folder
from ramsfile.base.texts import Language
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture
from ramsfile.outputs.report import typesetter, word_xml
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_ast import PandocDocument
from ramsfile.outputs.report.pandoc_nodes import NO_ATTRIBUTES, Attributes, Node, div, node, span, with_id, with_setting
from ramsfile.outputs.report.references import Listed
from ramsfile.outputs.report.word_reference import reference_document
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report


@dataclass(frozen=True)
class _Room:
    """The space for a picture, in centimetres."""

    width: float
    height: float


_ROOM_IN_TEXT = _Room(width=16.0, height=19.0)
_ROOM_FOR_LOGO = _Room(width=6.0, height=2.2)
_LOCALES = {"en": "en-GB", "nl": "nl-NL"}
_PNG_SIZE_OFFSET = 16


def docx_report(report: Report, cover: Cover, t: Language, reference: bytes | None) -> bytes:
    """`reference` is the user's own document with styles, if there is one."""
    document = _WordDocument(report, cover, t("pages.report.figure"))
    blocks = document.title_page()
    for piece in document.pieces():
        blocks += piece
    meta = {"lang": _LOCALES[cover.language], "subject": cover.title}
    with explained(Path(tempfile.gettempdir())), scratch_folder() as scratch:
        styles = Path(scratch, "reference.docx")
        styles.write_bytes(reference_document(cover, reference))
        return convert(blocks, "--to=docx", f"--reference-doc={styles}", meta=meta, epoch=cover.epoch)


class _WordDocument(PandocDocument):
    def __init__(self, report: Report, cover: Cover, figure_word: str) -> None:
        super().__init__(report, figure_word)
        self.cover = cover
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
        if style == "choice":
            return [div(_style("RAMS choice"), blocks)]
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
        return [self._picture(image.picture, image.description, _ROOM_IN_TEXT)]

    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        drawing = Picture("", "svg", figure.svg.encode())
        image = self._picture(drawing, figure.caption, _ROOM_IN_TEXT)
        return [_paragraph("RAMS figure", [image]), _paragraph("RAMS caption", caption)]

    def _picture(self, picture: Picture, description: str, room: _Room) -> Node:
        """The picture as large as fits in `room`."""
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
        return _style(f"RAMS{style}grid")  # for a table, pandoc wants the style's id and not its name

    def title_page(self) -> list[Node]:
        """The blocks of the cover."""
        cover = self.cover
        blocks = []
        if cover.logo:
            logo = self._picture(cover.logo, "", _ROOM_FOR_LOGO)
            blocks.append(_paragraph("RAMS logo", [logo]))
        blocks.append(_paragraph("RAMS subtitle", self.words(cover.subtitle)))
        blocks.append(_paragraph("RAMS title", self.words(cover.title)))
        if cover.draft:
            blocks.append(node("Para", self.text(c.Badge(cover.draft, "bad"))))
        return blocks + self.block(c.Facts(cover.facts))

    def table_of_contents(self) -> list[Node]:
        title = _paragraph("RAMS contents", self.words(self.cover.contents))
        lines = "".join(map(_line_of_contents, self.contents))
        return [title, node("RawBlock", ["openxml", lines])]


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
    """Each page number is a field of its own, since LibreOffice does not fill in a TOC field on opening."""
    layout = f'<w:pPr><w:pStyle w:val="TOC{entry.level}"/></w:pPr>'
    page_number = word_xml.field(f"PAGEREF {entry.label}", dirty=True)
    text = word_xml.run(entry.title) + word_xml.TAB + page_number
    return f'<w:p>{layout}<w:hyperlink w:anchor="{entry.label}">{text}</w:hyperlink></w:p>'
