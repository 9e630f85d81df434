"""Page content as pandoc's JSON. Pandoc never reads Markdown here, so users' text cannot become markup."""

import posixpath
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from ramsfile.outputs.report import pandoc_nodes as nodes
from ramsfile.outputs.report.pandoc_nodes import Attributes, Node, node
from ramsfile.outputs.report.portions import weight
from ramsfile.outputs.report.references import Listed, Numbering, References
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_CONTENTS_LEVELS = 2
_DEEPEST_HEADING = 6
_LONGEST_ADDRESS = 2000
_HEAVIEST_LEAD = 12
_UNTITLED = "–"
_EM_SPACE = "\u2003"
_ZERO_WIDTH_SPACE = "\u200b"
_STYLES = {"strong": "Strong", "emphasis": "Emph", "strike": "Strikeout"}
_FACT_COLUMNS = (c.Column("", width=27), c.Column("", width=73))


@dataclass(frozen=True)
class Piece:
    """The front matter, a page of the outline, or a portion of a long page."""

    blocks: list[Node]
    weight: int
    goes_on: bool = False
    """Whether it continues the piece before it."""


class PandocDocument(ABC):
    """What the PDF and the DOCX share. Each fills in what pandoc has no common form for."""

    def __init__(self, report: Report, figure_word: str) -> None:
        self.report = report
        self.figure_word = figure_word
        self.contents: list[Listed] = []
        self.front_contents: list[Listed] = []
        """The headings before the contents."""
        self.references = References()
        self._pieces: list[Piece] = []
        self._open_levels: list[int] = []
        self._figure_numbers = count(1)
        self._page_address = ""
        self._page_level = 1
        self._numbering: Numbering | None = None
        """None in the front matter."""

    @abstractmethod
    def words(self, text: str) -> list[Node]:
        """Plain text, as inlines."""

    @abstractmethod
    def code(self, text: str) -> list[Node]:
        """Code within a line, as inlines."""

    @abstractmethod
    def styled(self, style: str, inlines: list[Node]) -> list[Node]:
        """`style` is `muted` or a badge's tone."""

    @abstractmethod
    def framed(self, style: str, blocks: list[Node]) -> list[Node]:
        """`style` is `facts`, `dense`, `choice`, `lead` or a callout's tone."""

    @abstractmethod
    def listing(self, text: str) -> list[Node]:
        """Lines of code, as blocks."""

    @abstractmethod
    def image(self, image: c.Image) -> list[Node]:
        """A user's image, as inlines."""

    @abstractmethod
    def figure(self, figure: c.Figure, caption: list[Node]) -> list[Node]:
        """One of our own drawings with its caption, as blocks."""

    @abstractmethod
    def table_attributes(self, style: str) -> Attributes:
        """`style` is `table`, `dense` or `facts`."""

    @abstractmethod
    def table_of_contents(self) -> list[Node]:
        """Blocks for `contents`, which is complete by then."""

    def header(self, level: int, label: str, inlines: list[Node]) -> Node:
        """A heading that links can reach by `label`."""
        return node("Header", [level, nodes.with_id(label), inlines])

    def cell(self, inlines: list[Node], style: str) -> list[Node]:
        """The blocks in one cell of a table of this `style`."""
        return [node("Plain", inlines)]

    def can_repeat(self, head: nodes.Row) -> bool:
        """Whether a table may have this head on each of its pages."""
        return True

    def portions(self, blocks: Sequence[c.Block]) -> Sequence[Sequence[c.Block]]:
        """The runs of a page's blocks that become a piece each."""
        return [blocks]

    def pieces(self) -> list[Piece]:
        """The front matter with the contents, and then each page of the outline."""
        front = []
        for page in self.report.front:
            front += [self._title(page, level=1), *self.blocks(page.blocks)]
        self._pieces.append(Piece(front, sum(weight(page.blocks) for page in self.report.front)))
        self._numbering = Numbering(letters=False, skipped=self.report.skipped)
        for chapter in self.report.chapters:
            self._add_chapter(chapter.page, chapter.sections)
        self._numbering = Numbering(letters=True)
        for appendix in self.report.appendices:
            self._add_chapter(appendix.page, appendix.sections)
        self.references.drop_dead_links()
        front.extend(self.table_of_contents())
        return self._pieces

    @property
    def _present_piece(self) -> int:
        return len(self._pieces)

    def _add_chapter(self, opening: c.Page, sections: Iterable[c.Page]) -> None:
        self._add_page(opening, level=1)
        for section in sections:
            self._add_page(section, level=2)

    def _add_page(self, page: c.Page, level: int) -> None:
        first, *others = self.portions(page.blocks)
        title = self._title(page, level)
        self._pieces.append(Piece([title, *self.blocks(first)], weight(first)))
        for portion in others:
            self._pieces.append(Piece(self.blocks(portion), weight(portion), goes_on=True))

    def _title(self, page: c.Page, level: int) -> Node:
        self._page_address = page.address
        self._page_level = level
        return self._heading(level, page.title, anchor="")

    def _heading(self, written_level: int, title: str, anchor: str) -> Node:
        label = self.references.place(self._page_address, anchor, self._present_piece)
        level = self._without_gaps(written_level)
        listing = self.contents if self._numbering else self.front_contents
        number = self._numbering and self._numbering.next_at(level)
        if number:
            title = f"{number}{_EM_SPACE}{title}"
        if level <= _CONTENTS_LEVELS:
            listing.append(Listed(level, title, label))
        return self.header(min(level, _DEEPEST_HEADING), label, self.words(title.strip() or _UNTITLED))

    def _without_gaps(self, written_level: int) -> int:
        """A heading lies one level below the one that it falls under: an accessible document skips none."""
        self._open_levels = [level for level in self._open_levels if level < written_level]
        self._open_levels.append(written_level)
        return len(self._open_levels)

    def blocks(self, blocks: Sequence[c.Block]) -> list[Node]:
        """Pandoc's blocks for a run of ours."""
        made = []
        for index, block in enumerate(blocks):
            if _is_lead(blocks, index):
                made += self.framed("lead", self.block(block))
            else:
                made += self.block(block)
        return made

    def block(self, block: c.Block) -> list[Node]:
        """Pandoc's blocks for one of ours: none, one or several."""
        match block:
            case c.Paragraph():
                return [self._paragraph(block.content)]
            case c.Heading():
                return [self._subheading(block)]
            case c.Facts():
                return self._facts(block)
            case c.Choices():
                return self._choice(block)
            case c.Table():
                return self._table(block)
            case c.Items():
                return [self._list(block)]
            case c.Figure():
                return self._numbered_figure(block)
            case c.Callout():
                return self._callout(block)
            case c.Quote():
                return [node("BlockQuote", self.blocks(block.blocks))]
            case c.Listing():
                return self.listing(block.text)
            case c.Rule():
                return [node("HorizontalRule")]
            case c.OnScreen():
                return []

    def _paragraph(self, text: c.Text) -> Node:
        return node("Para", self.text(text))

    def _subheading(self, heading: c.Heading) -> Node:
        level = self._page_level + heading.level - 1
        if heading.other_anchors:
            self.references.join(self._page_address, heading.anchor, heading.other_anchors)
        return self._heading(level, heading.text, heading.anchor or "section")

    def _facts(self, facts: c.Facts) -> list[Node]:
        rows = [self._row([c.muted(label), value], "facts") for label, value in facts.rows]
        table = nodes.table(self.table_attributes("facts"), _columns(_FACT_COLUMNS), [], rows)
        return self.framed("facts", [table])

    def _choice(self, choices: c.Choices) -> list[Node]:
        if choices.chosen is None:
            return []
        label, description, value = choices.options[choices.chosen]
        if value:
            label = f"{label} ({value})"
        paragraph = self._paragraph([c.strong(f"{label}."), f" {description}"])
        return self.framed("choice", [paragraph])

    def _table(self, table: c.Table) -> list[Node]:
        style = "dense" if table.dense else "table"
        titles = self._row([c.strong(column.title) for column in table.columns], style)
        rows = [self._row(cells, style) for cells in table.rows]
        head = []
        if rows and self.can_repeat(titles):
            head.append(titles)
        else:
            rows.insert(0, titles)
        made = nodes.table(self.table_attributes(style), _columns(table.columns), head, rows)
        if table.dense:
            return self.framed("dense", [made])
        return [made]

    def _row(self, cells: Sequence[c.Text], style: str) -> nodes.Row:
        return [self.cell(self.text(cell), style) for cell in cells]

    def _list(self, items: c.Items) -> Node:
        made = [self.blocks(item) for item in items.items]
        if items.start is None:
            return node("BulletList", made)
        return nodes.ordered_list(items.start, made)

    def _numbered_figure(self, figure: c.Figure) -> list[Node]:
        caption = f"{self.figure_word} {next(self._figure_numbers)}. {figure.caption}"
        return self.figure(figure, self.words(caption))

    def _callout(self, callout: c.Callout) -> list[Node]:
        title = self._paragraph(c.strong(callout.title))
        return self.framed(callout.tone, [title, *self.blocks(callout.blocks)])

    def text(self, text: c.Text) -> list[Node]:
        """Pandoc's inlines for our text."""
        match text:
            case "":
                return []
            case str():
                return self.words(text)
            case c.Styled():
                return self._styled_text(text)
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
                return self._stand_in(text)
            case c.LineBreak():
                return [node("LineBreak")]
        return self._run_of_text(text)

    def _run_of_text(self, parts: Sequence[c.Text]) -> list[Node]:
        made = []
        for part in _with_strings_joined(parts):
            made += self.text(part)
        return made

    def _styled_text(self, text: c.Styled) -> list[Node]:
        inlines = self.text(text.content)
        if text.style == "muted":
            return self.styled("muted", inlines)
        if not inlines:
            return []
        return [node(_STYLES[text.style], inlines)]

    def _stand_in(self, text: c.Stands) -> list[Node]:
        label = self.references.place(text.address, "", self._present_piece)
        target = nodes.span(nodes.with_id(label), self.words(_ZERO_WIDTH_SPACE))
        return [target, *self.text(text.content)]

    def _link(self, link: c.Link) -> list[Node]:
        inlines = self.text(link.content)
        target = link.target
        if isinstance(target, c.Download) or not inlines:
            return inlines
        if isinstance(target, str):
            return [nodes.link(inlines, target[:_LONGEST_ADDRESS])]
        return [self.references.link_to(target.address, target.anchor, inlines, self._present_piece)]


def _is_lead(blocks: Sequence[c.Block], index: int) -> bool:
    """A line between a heading and its content, such as an aspect's question. It stays with what follows."""
    if not 0 < index < len(blocks) - 1:
        return False
    before, block, after = blocks[index - 1 : index + 2]
    if not isinstance(before, c.Heading) or isinstance(after, c.Heading):
        return False
    return isinstance(block, c.Paragraph) and weight(block) <= _HEAVIEST_LEAD


def text_of(image: c.Image) -> str:
    """For a reader who cannot see it. The file's name stands in for a missing description."""
    return image.description.strip() or posixpath.basename(image.picture.file)


def _columns(columns: Sequence[c.Column]) -> list[list[Node]]:
    total = sum(column.width for column in columns)
    return [nodes.column(column.align, column.width / total) for column in columns]


def _with_strings_joined(parts: Sequence[c.Text]) -> Iterator[c.Text]:
    """Neighbouring strings as one."""
    strings: list[str] = []
    for part in parts:
        if isinstance(part, str):
            strings.append(part)
            continue
        yield "".join(strings)
        yield part
        strings = []
    yield "".join(strings)
