"""Page content as pandoc's JSON for Typst. `report.typ` has the functions that it calls."""

import re
from typing import Any

from ramsfile.model.links import Picture
from ramsfile.outputs.report import typesetter
from ramsfile.outputs.report.pandoc_ast import Node, PandocDocument, node
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_LONG_WORD = re.compile(r"([^\s-]{21,})")
_PIECES = re.compile(r".{1,8}")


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


class TypstDocument(PandocDocument):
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
