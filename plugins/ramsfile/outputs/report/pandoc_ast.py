"""Page content as pandoc's JSON. Pandoc never reads Markdown here, so users' text cannot become markup."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from ramsfile.outputs.report import pandoc_nodes as nodes
from ramsfile.outputs.report.pandoc_nodes import Attributes, Node, node
from ramsfile.outputs.report.references import Listed, Numbering, References
from ramsfile.pages import content as c
from ramsfile.pages.outline import Report

_CONTENTS_LEVELS = 2
_DEEPEST_HEADING = 6
_LONGEST_ADDRESS = 2000
_EM_SPACE = "\u2003"
_ZERO_WIDTH_SPACE = "\u200b"
_STYLES = {"strong": "Strong", "emphasis": "Emph", "strike": "Strikeout"}
_FACT_COLUMNS = (c.Column("", width=27), c.Column("", width=73))


class PandocDocument(ABC):
    """What the PDF and the DOCX share. Each fills in what pandoc has no common form for."""

    def __init__(self, report: Report, figure_word: str) -> None:
        self.report = report
        self.figure_word = figure_word
        self.contents: list[Listed] = []
        self.references = References()
        self._pieces: list[list[Node]] = []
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
        """`style` is `facts`, `dense`, `choice` or a callout's tone."""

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

    def pieces(self) -> list[list[Node]]:
        """The front matter with the contents, and then each page of the outline."""
        front = []
        for page in self.report.front:
            front += self._page(page, level=1)
        self._pieces.append(front)
        self._numbering = Numbering(letters=False)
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
        self._pieces.append(self._page(opening, level=1))
        for section in sections:
            self._pieces.append(self._page(section, level=2))

    def _page(self, page: c.Page, level: int) -> list[Node]:
        self._page_address = page.address
        self._page_level = level
        return [self._heading(level, page.title, anchor=""), *self.blocks(page.blocks)]

    def _heading(self, level: int, title: str, anchor: str) -> Node:
        label = self.references.place(self._page_address, anchor, self._present_piece)
        number = self._numbering and self._numbering.next_at(level)
        if number:
            title = f"{number}{_EM_SPACE}{title}"
            if level <= _CONTENTS_LEVELS:
                self.contents.append(Listed(level, title, label))
        return self.header(min(level, _DEEPEST_HEADING), label, self.words(title))

    def blocks(self, blocks: Sequence[c.Block]) -> list[Node]:
        """Pandoc's blocks for a run of ours."""
        made = []
        for block in blocks:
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
        made = nodes.table(self.table_attributes(style), _columns(table.columns), [titles], rows)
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
