"""Page content as pandoc's JSON. Pandoc never reads Markdown here, so users' text cannot become markup."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase
from typing import Any

from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

Node = dict[str, Any]
NO_ATTRIBUTES: list[Any] = ["", [], []]
_NUMBERED_LEVELS = 3
CONTENTS_LEVELS = 2
_STYLES = {"strong": "Strong", "emphasis": "Emph", "strike": "Strikeout"}
_ALIGNMENTS = {"left": "AlignLeft", "right": "AlignRight", "center": "AlignCenter"}


def node(kind: str, content: Any = None) -> Node:
    return {"t": kind} if content is None else {"t": kind, "c": content}


@dataclass(frozen=True)
class Listed:
    """A heading in the table of contents."""

    level: int
    title: str
    label: str


class PandocDocument(ABC):
    """What the PDF and the DOCX share. Each fills in what pandoc has no common form for."""

    def __init__(self, report: Report, figure_word: str) -> None:
        self.report, self.figure_word = report, figure_word
        self.contents: list[Listed] = []
        self._labels: dict[tuple[str, str], str] = {}
        self.placed: dict[str, int] = {}
        """Each label, with the number of the piece that has it."""
        self.links: list[tuple[Node, str, int]] = []
        """Each cross-reference, with its label and the number of its own piece."""
        self._pieces: list[list[Node]] = []
        self._figures = count(1)
        self._address, self._level = "", 1
        self._numbers: list[int] | None = None
        self._in_appendix = False

    @abstractmethod
    def words(self, text: str) -> list[Node]: ...

    @abstractmethod
    def code(self, text: str) -> list[Node]: ...

    @abstractmethod
    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        """`style` is `muted` or a badge's tone."""

    @abstractmethod
    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        """`style` is `facts`, `dense`, `choice` or a callout's tone."""

    @abstractmethod
    def listing(self, text: str) -> list[Node]: ...

    @abstractmethod
    def image(self, image: c.Image) -> list[Node]: ...

    @abstractmethod
    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]: ...

    @abstractmethod
    def table_attributes(self, style: str) -> list[Any]: ...

    @abstractmethod
    def table_of_contents(self) -> list[Node]: ...

    def pieces(self) -> list[list[Node]]:
        """The front matter with the contents, and then each page of the outline."""
        self._pieces.append([block for page in self.report.front for block in self._page(page, 1)])
        for in_appendix, chapters in ((False, self.report.chapters), (True, self.report.appendices)):
            self._numbers, self._in_appendix = [], in_appendix
            for chapter in chapters:
                self._pieces.append(self._page(chapter.page, 1))
                for page in chapter.sections:
                    self._pieces.append(self._page(page, 2))
        for link, label, _ in self.links:
            if label not in self.placed:
                link |= node("Span", [NO_ATTRIBUTES, link["c"][1]])
        self._pieces[0] += self.table_of_contents()
        return self._pieces

    def _page(self, page: c.Page, level: int) -> list[Node]:
        self._address, self._level = page.address, level
        return [self._heading(level, page.title, ""), *self.blocks(page.blocks)]

    def _label(self, address: str, anchor: str) -> str:
        return self._labels.setdefault((address, anchor), f"s{len(self._labels)}")

    def _place(self, address: str, anchor: str) -> str:
        """The label for a target. A second target of the same name gets one of its own, since Typst refuses twins."""
        label = self._label(address, anchor)
        label = self._label("", f"{len(self._labels)}") if label in self.placed else label
        self.placed[label] = len(self._pieces)
        return label

    def _heading(self, level: int, title: str, anchor: str) -> Node:
        label = self._place(self._address, anchor)
        if self._numbers is not None and level <= min(_NUMBERED_LEVELS, len(self._numbers) + 1):
            self._numbers = [*self._numbers[: level - 1], ([*self._numbers, 0][level - 1]) + 1]
            first = self._numbers[0]
            letter = ascii_uppercase[(first - 1) % 26] * (1 + (first - 1) // 26)
            title = ".".join(map(str, [letter if self._in_appendix else first, *self._numbers[1:]])) + f"\u2003{title}"
            if level <= CONTENTS_LEVELS:
                self.contents.append(Listed(level, title, label))
        return self.header(min(level, 6), label, self.words(title))

    def header(self, level: int, label: str, inlines: list[Node]) -> Node:
        return node("Header", [level, [label, [], []], inlines])

    def blocks(self, blocks: Sequence[c.Block]) -> list[Node]:
        return [made for block in blocks for made in self.block(block)]

    def block(self, block: c.Block) -> list[Node]:
        match block:
            case c.Paragraph():
                return [node("Para", self.text(block.content))]
            case c.Heading():
                return [self._heading(self._level + block.level - 1, block.text, block.anchor or "section")]
            case c.Facts():
                rows = [[c.muted(label), value] for label, value in block.rows]
                return self.framed("facts", [self._table([c.Column("", 27), c.Column("", 73)], rows, "facts")])
            case c.Choices():
                return self._choice(block)
            case c.Table():
                table = self._table(block.columns, block.rows, "dense" if block.dense else "table")
                return self.framed("dense", [table]) if block.dense else [table]
            case c.Items():
                items = [self.blocks(item) for item in block.items]
                style = [block.start, node("Decimal"), node("Period")]
                return [node("BulletList", items) if block.start is None else node("OrderedList", [style, items])]
            case c.Figure():
                return self.figure(block, self.words(f"{self.figure_word} {next(self._figures)}. {block.caption}"))
            case c.Callout():
                return self.framed(
                    block.tone, [node("Para", self.text(c.strong(block.title))), *self.blocks(block.blocks)]
                )
            case c.Quote():
                return [node("BlockQuote", self.blocks(block.blocks))]
            case c.Listing():
                return self.listing(block.text)
            case c.Rule():
                return [node("HorizontalRule")]
            case c.OnScreen():
                return []

    def _choice(self, choices: c.Choices) -> list[Node]:
        if choices.chosen is None:
            return []
        label, description, value = choices.options[choices.chosen]
        return self.framed(
            "choice",
            [node("Para", self.text([c.strong(f"{label} ({value})." if value else f"{label}."), f" {description}"]))],
        )

    def cell(self, inlines: list[Node], style: str) -> list[Node]:
        return [node("Plain", inlines)]

    def _table(self, columns: Sequence[c.Column], rows: Sequence[Sequence[c.Text]], style: str) -> Node:
        def row(cells: Sequence[c.Text]) -> list[Any]:
            return [
                NO_ATTRIBUTES,
                [[NO_ATTRIBUTES, node("AlignDefault"), 1, 1, self.cell(self.text(cell), style)] for cell in cells],
            ]

        total = sum(column.width for column in columns)
        specs = [[node(_ALIGNMENTS[column.align]), node("ColWidth", column.width / total)] for column in columns]
        head = [] if style == "facts" else [row([c.strong(column.title) for column in columns])]
        body = [NO_ATTRIBUTES, 0, [], [row(cells) for cells in rows]]
        return node(
            "Table",
            [self.table_attributes(style), [None, []], specs, [NO_ATTRIBUTES, head], [body], [NO_ATTRIBUTES, []]],
        )

    def text(self, text: c.Text) -> list[Node]:
        match text:
            case str():
                return self.words(text) if text else []
            case c.Styled():
                inner = self.text(text.content)
                return (
                    self.styled("muted", inner)
                    if text.style == "muted"
                    else [node(_STYLES[text.style], inner)]
                    if inner
                    else []
                )
            case c.Code():
                return self.code(text.text)
            case c.Link():
                return self._link(text)
            case c.Badge():
                return self.styled(text.tone, self.words(text.text))
            case c.Image():
                return self.image(text)
            case c.Footnote():
                return [node("Note", self.blocks(text.blocks))]
            case c.Stands():
                return [
                    node("Span", [[self._place(text.address, ""), [], []], self.words("\u200b")]),
                    *self.text(text.content),
                ]
            case c.LineBreak():
                return [node("LineBreak")]
        return [made for part in _merged(text) for made in self.text(part)]

    def _link(self, link: c.Link) -> list[Node]:
        inner = self.text(link.content)
        if isinstance(link.target, c.Download) or not inner:
            return inner
        if isinstance(link.target, str):
            return [node("Link", [NO_ATTRIBUTES, inner, [link.target[:2000], ""]])]
        label = self._label(link.target.address, link.target.anchor)
        made = node("Link", [NO_ATTRIBUTES, inner, [f"#{label}", ""]])
        self.links.append((made, label, len(self._pieces)))
        return [made]


def _merged(parts: Sequence[c.Text]) -> Iterator[c.Text]:
    """Neighbouring strings as one."""
    run: list[str] = []
    for part in parts:
        if isinstance(part, str):
            run.append(part)
        else:
            yield from ("".join(run), part)
            run = []
    yield "".join(run)
