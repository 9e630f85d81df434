"""The report as PDF/A, through pandoc and Typst."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ramsfile.base.texts import Language
from ramsfile.model.links import Picture
from ramsfile.outputs.report import typesetter
from ramsfile.outputs.report.cover import Cover
from ramsfile.outputs.report.pandoc import convert
from ramsfile.outputs.report.pandoc_ast import Node, PandocDocument, node
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_TEMPLATE = Path(__file__).with_name("report.typ")
_LONG_WORD = re.compile(r"([^\s-]{21,})")
_PIECES = re.compile(r".{1,8}")
_GLYPHS_NAMED = 10


def _raw(code: str, kind: str = "RawInline") -> Node:
    return node(kind, ["typst", code])


def _literal(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ").replace("\t", "    ")
    return f'"{escaped}"'


def _set(text: str) -> str:
    """Text as Typst string literals, which are never markup. A long word becomes boxes, so that it can break."""
    if not _LONG_WORD.search(text):
        return f"#{_literal(text)};"
    parts = _LONG_WORD.split(text)
    return "".join(
        "".join(f"#box({_literal(piece)});" for piece in _PIECES.findall(part)) if index % 2 else f"#{_literal(part)};"
        for index, part in enumerate(parts)
    )


class _TypstDocument(PandocDocument):
    def __init__(self, report: Report, figure_word: str) -> None:
        super().__init__(report, figure_word)
        self.drawings: dict[str, str] = {}
        self.pictures: dict[str, bytes] = {}
        self._picture_names: dict[str, str] = {}

    def words(self, text: str) -> list[Node]:
        return [_raw(_set(text))]

    def code(self, text: str) -> list[Node]:
        return [_raw(f"#mono[{_set(text)}];")]

    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        return [_raw("#muted[" if style == "muted" else f'#badge("{style}")['), *inlines, _raw("];")]

    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        opening = f"#{style}[" if style in ("facts", "dense", "choice") else f'#callout("{style}")['
        return [_raw(opening, "RawBlock"), *blocks, _raw("]", "RawBlock")]

    def listing(self, text: str) -> list[Node]:
        lines = (
            _set(re.sub(r"^ +", lambda indent: "\u00a0" * len(indent[0]), line.expandtabs(4)))
            for line in text.split("\n")
        )
        return [_raw(f"#listing[{'#linebreak();'.join(lines)}]", "RawBlock")]

    def picture_file(self, picture: Picture) -> str:
        if picture.file not in self._picture_names:
            # A user's SVG goes in as pixels, since its fonts and links may be beyond an archival PDF.
            png = typesetter.as_png(picture)
            name = f"picture-{len(self.pictures)}.{'png' if picture.format == 'svg' else picture.format}"
            self._picture_names[picture.file], self.pictures[name] = (
                name,
                png if picture.format == "svg" else picture.content,
            )
        return self._picture_names[picture.file]

    def image(self, image: c.Image) -> list[Node]:
        return [_raw(f'#picture("{self.picture_file(image.picture)}", {_literal(image.description)});')]

    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        name = self.drawings.setdefault(figure.svg, f"figure-{len(self.drawings)}.svg")
        return [node("Plain", [_raw(f'#drawing("{name}")['), *caption, _raw("]")])]

    def table_attributes(self, style: str) -> list[Any]:
        return ["", ["typst:no-figure"], []]

    def table_of_contents(self) -> list[Node]:
        return [_raw("#contents()", "RawBlock")]


def pdf_report(report: Report, cover: Cover, t: Language, warn: Callable[[str], None]) -> bytes:
    document = _TypstDocument(report, t("pages.report.figure"))
    body = convert(document.blocks_of_report(), "--to=typst-smart").decode("utf-8").replace("\r\n", "\n")
    logo = cover.logo and document.picture_file(cover.logo)
    settings = {**asdict(cover), "date": cover.date.timetuple()[:3], "logo": logo}
    texts = {
        "main.typ": _TEMPLATE.read_text(encoding="utf-8") + body,
        "cover.json": json.dumps(settings, ensure_ascii=False),
        **{name: svg for svg, name in document.drawings.items()},
    }
    lacking = typesetter.without_glyph(
        {character for text in texts.values() for character in set(text) if character > "~"}
    )
    if lacking:
        named = [f"{character} (U+{ord(character):04X})" for character in sorted(lacking)[:_GLYPHS_NAMED]]
        warn(t("pages.report.no-glyph", glyphs=named + ["…"] * (len(lacking) > len(named))))
        substitutes = {ord(character): f"‹U+{ord(character):04X}›" for character in lacking}
        texts = {name: text.translate(substitutes) for name, text in texts.items()}
    return typesetter.archival_pdf(
        {name: text.encode() for name, text in texts.items()} | document.pictures, cover.epoch
    )
