"""Page content as pandoc's JSON for Typst. `report.typ` has the functions that it calls."""

import re
from collections.abc import Sequence

from ramsfile.model.links import Picture
from ramsfile.outputs.report import pandoc_nodes as nodes
from ramsfile.outputs.report import typesetter
from ramsfile.outputs.report.pandoc_ast import PandocDocument, text_of
from ramsfile.outputs.report.pandoc_nodes import Attributes, Node, node
from ramsfile.outputs.report.portions import portions
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_LONG_WORD = re.compile(r"[^\s-]{21,}")
_UNBROKEN_PIECE = re.compile(r".{1,8}")
_TAB_WIDTH = 4
_NO_BREAK_SPACE = "\u00a0"


class TypstDocument(PandocDocument):
    def __init__(self, report: Report, figure_word: str) -> None:
        super().__init__(report, figure_word)
        self.drawings: dict[str, str] = {}
        """The file name for each of our own drawings, by its SVG."""
        self.pictures: dict[str, bytes] = {}
        """Users' pictures, by the file name that Typst knows them by."""
        self._picture_names: dict[str, str] = {}

    def portions(self, blocks: Sequence[c.Block]) -> Sequence[Sequence[c.Block]]:
        return portions(blocks)

    def can_repeat(self, head: nodes.Row) -> bool:
        # A repeated head is decoration to a screen reader, and PDF/UA allows no links in that.
        return not nodes.has_kind(head, ("Link", "Note"))

    def words(self, text: str) -> list[Node]:
        return [_inline(_as_text(text))]

    def code(self, text: str) -> list[Node]:
        return [_inline(f"#mono[{_as_text(text)}];")]

    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        function = "muted" if style == "muted" else f'badge("{style}")'
        return [_inline(f"#{function}["), *inlines, _inline("];")]

    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        function = style if style in ("facts", "dense", "choice", "lead") else f'callout("{style}")'
        return [_block(f"#{function}["), *blocks, _block("]")]

    def listing(self, text: str) -> list[Node]:
        lines = [_as_text(_with_fixed_indent(line)) for line in text.split("\n")]
        content = "#linebreak();".join(lines)
        return [_block(f"#listing[{content}]")]

    def picture_file(self, picture: Picture) -> str:
        """The picture's name in `pictures`, to which it is added on first use."""
        if picture.file not in self._picture_names:
            self._picture_names[picture.file] = self._add_picture(picture)
        return self._picture_names[picture.file]

    def _add_picture(self, picture: Picture) -> str:
        png = typesetter.as_png(picture)  # also for other formats, as it refuses a damaged picture
        # A user's SVG goes in as pixels, since its fonts and links may be beyond an archival PDF.
        if picture.format == "svg":
            picture = Picture(picture.file, "png", png)
        name = f"picture-{len(self.pictures)}.{picture.format}"
        self.pictures[name] = picture.content
        return name

    def image(self, image: c.Image) -> list[Node]:
        file = self.picture_file(image.picture)
        return [_inline(f'#picture("{file}", {_literal(text_of(image))});')]

    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        file = self.drawings.setdefault(figure.svg, f"figure-{len(self.drawings)}.svg")
        call = f'#drawing("{file}", {_literal(figure.description or figure.caption)})['
        return [node("Plain", [_inline(call), *caption, _inline("]")])]

    def table_attributes(self, style: str) -> Attributes:
        return ["", ["typst:no-figure"], []]

    def table_of_contents(self) -> list[Node]:
        return [_block("#contents()")]


def _inline(code: str) -> Node:
    return node("RawInline", ["typst", code])


def _block(code: str) -> Node:
    return node("RawBlock", ["typst", code])


def _literal(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    on_one_line = escaped.replace("\n", " ").replace("\t", " " * _TAB_WIDTH)
    return f'"{on_one_line}"'


def _as_text(text: str) -> str:
    """Text as Typst string literals, which are never markup. A long word becomes boxes, so that it can break."""
    code = []
    position = 0
    for word in _LONG_WORD.finditer(text):
        code.append(f"#{_literal(text[position : word.start()])};")
        for piece in _UNBROKEN_PIECE.findall(word[0]):
            code.append(f"#box({_literal(piece)});")
        position = word.end()
    code.append(f"#{_literal(text[position:])};")
    return "".join(code)


def _with_fixed_indent(line: str) -> str:
    line = line.expandtabs(_TAB_WIDTH)
    unindented = line.lstrip(" ")
    indent = len(line) - len(unindented)
    return _NO_BREAK_SPACE * indent + unindented
