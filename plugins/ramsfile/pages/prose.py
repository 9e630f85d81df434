"""Users' Markdown as page content."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import printable, slug
from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence
from ramsfile.model.links import Links, Passage
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.parsed_body import Node, ParsedBody
from ramsfile.reading.markdown import Section

_MARKUP = re.compile(r"[*_`\[<&\\|~#]|[^\S \n]|^(?:[-+=>: ]|\d+[.)])| $", re.MULTILINE)
_BLANK_LINES = re.compile(r"\n\n+")
_STYLES: dict[str, c.Style] = {"strong": "strong", "em": "emphasis", "s": "strike"}
_LOWEST_HEADING = 6
_USES_OF_A_FOOTNOTE = 20
_WIDEST_COLUMN = 40
_COLUMN_PADDING = 4
_MOST_ROOMY_COLUMNS = 7


def plain_paragraphs(text: str) -> list[c.Block] | None:
    """The quick way, for text with no markup at all."""
    if _MARKUP.search(text):
        return None
    return [c.Paragraph(part.strip().replace("\n", " ")) for part in _BLANK_LINES.split(text) if part.strip()]


class Prose:
    """One document's body."""

    def __init__(self, links: Links, document: Document, page_of: Callable[[Passage], c.Ref]) -> None:
        self._links = links
        self._document = document
        self._page_of = page_of
        self._level = 2
        self._footnote_uses: Counter[str] = Counter()
        self._in_footnote = False

    def section(self, section: Section, level: int) -> list[c.Block]:
        """`level` is that of the heading under which the text will stand."""
        paragraphs = plain_paragraphs(section.text)
        if paragraphs is None:
            return self.parsed_section(section, level)
        return paragraphs

    def parsed_section(self, section: Section, level: int) -> list[c.Block]:
        """As `section`, but never the quick way."""
        self._level = level
        self._footnote_uses = Counter()
        return self._blocks(self._body.nodes_in(section))

    @cached_property
    def _body(self) -> ParsedBody:
        return ParsedBody(self._document.body)

    def _blocks(self, nodes: Iterable[Node]) -> list[c.Block]:
        blocks: list[c.Block] = []
        for node in nodes:
            blocks += self._block(node)
        return blocks

    def _block(self, node: Node) -> list[c.Block]:
        match node.type:
            case "paragraph":
                return self._paragraph(node)
            case "heading":
                return self._heading(node)
            case "bullet_list" | "ordered_list":
                return [self._list(node)]
            case "blockquote":
                return [c.Quote(self._blocks(node.children))]
            case "fence" | "code_block":
                return [c.Listing(node.token.content.rstrip("\n"))]
            case "hr":
                return [c.Rule()]
            case "table":
                return [self._table(node)]
            case "footnote_reference" if self._body.is_used_footnote(node):
                return []
        return self._blocks(node.children)

    def _paragraph(self, node: Node) -> list[c.Block]:
        if not node.children[0].token.content.strip():
            return []
        return [c.Paragraph(self._text_of(node))]

    def _heading(self, node: Node) -> list[c.Block]:
        title = c.plain(self._text_of(node))
        written_level = int(node.token.tag.removeprefix("h"))
        if written_level == 1 and title == self._document.title:
            return []  # the page has that title already
        level = self._level + max(1, written_level - 2)
        return [c.Heading(min(_LOWEST_HEADING, level), title, slug(title))]

    def _list(self, node: Node) -> c.Items:
        items = [self._item(child) for child in node.children]
        if node.type == "ordered_list":
            return c.Items(items, int(node.token.attrs.get("start", 1)))
        return c.Items(items)

    def _item(self, node: Node) -> list[c.Block]:
        if node.type == "list_item":
            return self._blocks(node.children)
        # The item around it was too deep, and has been flattened.
        return self._block(node)

    def _table(self, node: Node) -> c.Table:
        rows: list[c.Row] = []
        for head_or_body in node.children:
            rows += map(self._row, head_or_body.children)
        head_cells = node.children[0].children[0].children
        columns = [_column(cell, index, rows) for index, cell in enumerate(head_cells)]
        return c.Table(columns, rows[1:], dense=len(columns) > _MOST_ROOMY_COLUMNS)

    def _row(self, node: Node) -> c.Row:
        return [self._text_of(cell) for cell in node.children]

    def _text_of(self, node: Node) -> c.Text:
        return self._inlines(node.inlines())

    def _inlines(self, nodes: Iterable[Node]) -> c.Text:
        return [self._inline(node) for node in nodes]

    def _inline(self, node: Node) -> c.Text:
        token = node.token
        match node.type:
            case "strong" | "em" | "s":
                return c.Styled(_STYLES[node.type], self._inlines(node.children))
            case "code_inline":
                return c.Code(token.content)
            case "softbreak":
                return " "
            case "hardbreak":
                return c.LineBreak()
            case "link":
                return self._link(token.attrs["href"], self._inlines(node.children))
            case "image":
                return self._image(token.attrs["src"], printable(token.content))
            case "footnote_ref":
                return self._footnote(token.meta["label"])
        # An entity such as &#27; can still spell a control character.
        return printable(token.content)

    def _link(self, href: str, content: c.Text) -> c.Text:
        try:
            target = self._links.target(self._document, href, Place(self._document.file))
        except RefusalError:
            return content
        if isinstance(target, Evidence):
            return c.Link(content, addresses.page_of_item(target))
        if isinstance(target, Passage):
            return c.Link(content, self._page_of(target))
        return c.Link(content, target)

    def _image(self, source: str, description: str) -> c.Text:
        try:
            target = self._links.image(source, Place(self._document.file))
        except RefusalError:
            return description
        if isinstance(target, str):
            return c.Link(description or target, target)
        return c.Image(target, description)

    def _footnote(self, label: str) -> c.Text:
        self._footnote_uses[label] += 1
        definition = self._body.footnotes.get(label)
        if definition is None or self._in_footnote or self._footnote_uses[label] > _USES_OF_A_FOOTNOTE:
            return f"[^{label}]"
        self._in_footnote = True
        blocks = self._blocks(definition.children)
        self._in_footnote = False
        return c.Footnote([_without_heading(block) for block in blocks])


def _column(head_cell: Node, index: int, rows: Sequence[c.Row]) -> c.Column:
    """`rows` starts with the head."""
    longest = max(len(c.plain(row[index])) for row in rows)
    style = head_cell.token.attrs.get("style", "text-align:left")
    return c.Column(rows[0][index], min(_WIDEST_COLUMN, longest + _COLUMN_PADDING), style.partition(":")[2])


def _without_heading(block: c.Block) -> c.Block:
    if isinstance(block, c.Heading):
        return c.Paragraph(c.strong(block.text))
    return block
