"""The report as a Word document, through pandoc."""

import base64
import struct
import tempfile
from html import escape
from pathlib import Path
from typing import Any

from ramsfile.base.texts import Language
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture
from ramsfile.outputs.report import typesetter
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_ast import NO_ATTRIBUTES, Node, PandocDocument, node
from ramsfile.outputs.report.word_styles import field_xml, reference_document
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_WIDTH_CM, _HEIGHT_CM = 16.0, 19.0
_LOGO_CM = 6.0, 2.2


def _style(name: str) -> list[Any]:
    return ["", [], [["custom-style", name]]]


def _paragraph(style: str, inlines: list[Node]) -> Node:
    return node("Div", [_style(style), [node("Para", inlines)]])


class _WordDocument(PandocDocument):
    def __init__(self, report: Report, cover: Cover, figure_word: str) -> None:
        super().__init__(report, figure_word)
        self.cover = cover
        self._pngs: dict[bytes, bytes] = {}

    def words(self, text: str) -> list[Node]:
        return [node("Str", text.replace("\n", " "))]

    def header(self, level: int, label: str, inlines: list[Node]) -> Node:
        # Pandoc's own bookmark spans the section, and LibreOffice loses one that ends after a table.
        return node("Header", [level, NO_ATTRIBUTES, [node("Span", [[label, [], []], inlines])]])

    def code(self, text: str) -> list[Node]:
        return [node("Code", [NO_ATTRIBUTES, text])]

    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        return [node("Span", [_style(f"RAMS {style}"), inlines])]

    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        return (
            blocks
            if style in ("facts", "dense")
            else [node("Div", [_style("RAMS choice" if style == "choice" else "RAMS callout"), blocks])]
        )

    def cell(self, inlines: list[Node], style: str) -> list[Node]:
        return [_paragraph("RAMS dense" if style == "dense" else "RAMS cell", inlines or self.words(" "))]

    def listing(self, text: str) -> list[Node]:
        return [node("CodeBlock", [NO_ATTRIBUTES, text])]

    def _image(self, picture: Picture, description: str, room: tuple[float, float]) -> Node:
        if picture.content not in self._pngs:
            self._pngs[picture.content] = typesetter.as_png(picture)
        png = self._pngs[picture.content]
        width, height = struct.unpack(">II", png[16:24])
        kind, content = (
            ("png", png) if picture.format == "svg" else (picture.format.replace("jpg", "jpeg"), picture.content)
        )
        size = [["width", f"{min(room[0], room[1] * width / height):.2f}cm"]]
        return node(
            "Image",
            [
                ["", [], size],
                self.words(description),
                [f"data:image/{kind};base64,{base64.b64encode(content).decode()}", ""],
            ],
        )

    def image(self, image: c.Image) -> list[Node]:
        return [self._image(image.picture, image.description, (_WIDTH_CM, _HEIGHT_CM))]

    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        image = self._image(Picture("", "svg", figure.svg.encode()), figure.caption, (_WIDTH_CM, _HEIGHT_CM))
        return [_paragraph("RAMS figure", [image]), _paragraph("RAMS caption", caption)]

    def table_attributes(self, style: str) -> list[Any]:
        return _style(f"RAMS{style}grid")  # for a table, pandoc wants the style's id and not its name

    def title_page(self) -> list[Node]:
        cover = self.cover
        logo = [_paragraph("RAMS logo", [self._image(cover.logo, "", _LOGO_CM)])] if cover.logo else []
        draft = [node("Para", self.text(c.Badge(cover.draft, "bad")))] if cover.draft else []
        titles = [
            _paragraph("RAMS subtitle", self.words(cover.subtitle)),
            _paragraph("RAMS title", self.words(cover.title)),
        ]
        return [*logo, *titles, *draft, *self.block(c.Facts(cover.facts))]

    def table_of_contents(self) -> list[Node]:
        """Each page number is a field of its own, since LibreOffice does not fill in a TOC field on opening."""
        paragraphs = [
            f'<w:p><w:pPr><w:pStyle w:val="TOC{entry.level}"/></w:pPr>'
            f'<w:hyperlink w:anchor="{entry.label}">'
            f'<w:r><w:t xml:space="preserve">{escape(entry.title)}</w:t></w:r><w:r><w:tab/></w:r>'
            f"{field_xml(f'PAGEREF {entry.label}', dirty=True)}</w:hyperlink></w:p>"
            for entry in self.contents
        ]
        return [
            _paragraph("RAMS contents", self.words(self.cover.contents)),
            node("RawBlock", ["openxml", "".join(paragraphs)]),
        ]


def docx_report(report: Report, cover: Cover, t: Language, reference: bytes | None) -> bytes:
    document = _WordDocument(report, cover, t("pages.report.figure"))
    blocks = [*document.title_page(), *(block for piece in document.pieces() for block in piece)]
    with explained(Path(tempfile.gettempdir())), tempfile.TemporaryDirectory(prefix="ramsfile-") as scratch:
        styles = Path(scratch, "reference.docx")
        styles.write_bytes(reference_document(cover, reference))
        meta = {"lang": {"en": "en-GB", "nl": "nl-NL"}[cover.language], "subject": cover.title}
        return convert(blocks, "--to=docx", f"--reference-doc={styles}", meta=meta, epoch=cover.epoch)
