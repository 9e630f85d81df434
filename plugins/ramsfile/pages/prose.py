"""Users' Markdown as page content."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import printable
from ramsfile.documents.document import Document
from ramsfile.model.evidence import Evidence
from ramsfile.model.links import Links, Passage
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.reading.markdown import Section, parser

_MARKUP = re.compile(r"[*_`\[<&\\|~#]|[^\S \n]|^(?:[-+=>: ]|\d+[.)])| $", re.MULTILINE)
_STYLES: dict[str, Any] = {"strong": "strong", "em": "emphasis", "s": "strike"}
_DEEPEST = 12
"""Deeper nesting is flattened: the text stays, and Typst could not set it."""
_USES_OF_A_FOOTNOTE = 20


@dataclass
class _Node:
    token: Any
    children: list["_Node"] = field(default_factory=list)

    @property
    def type(self) -> str:
        return str(self.token.type).removesuffix("_open")


def _nest(tokens: Sequence[Any], flattened: Sequence[str]) -> list[_Node]:
    stack = [_Node(None)]
    for token in tokens:
        if token.nesting < 0:
            stack.pop()
        elif token.nesting > 0 and len(stack) > _DEEPEST and token.type.removesuffix("_open") in flattened:
            stack.append(stack[-1])
        else:
            stack[-1].children.append(node := _Node(token))
            if token.nesting > 0:
                stack.append(node)
    return stack[0].children


def plain_paragraphs(text: str) -> list[c.Block] | None:
    """The quick way, for text with no markup at all."""
    if _MARKUP.search(text):
        return None
    return [c.Paragraph(part.strip().replace("\n", " ")) for part in re.split(r"\n\n+", text) if part.strip()]


class Prose:
    """One document's body. It is parsed as a whole, since a footnote may be defined in another section."""

    def __init__(self, links: Links, document: Document, page_of: Callable[[Passage], c.Ref]) -> None:
        self.links, self.document, self.page_of = links, document, page_of
        self._nodes: list[_Node] | None = None
        self._lines: list[int] = []
        self._notes: dict[str, _Node] = {}
        self._referenced: set[str] = set()
        self._uses: Counter[str] = Counter()
        self._in_note = False
        self._level = 2

    def section(self, section: Section, level: int) -> list[c.Block]:
        """`level` is that of the heading under which the text will stand."""
        quick = plain_paragraphs(section.text)
        return self.parsed_section(section, level) if quick is None else quick

    def parsed_section(self, section: Section, level: int) -> list[c.Block]:
        first = section.text_line - self.document.body.line
        last = first + section.text.count("\n")
        self._level, self._uses = level, Counter()
        nodes = self._parsed()
        return self._blocks(nodes[bisect_left(self._lines, first) : bisect_right(self._lines, last)])

    def _parsed(self) -> list[_Node]:
        if self._nodes is None:
            tokens = parser().parse(self.document.body.text)
            nodes = _nest(tokens, ("blockquote", "bullet_list", "ordered_list", "list_item"))
            self._nodes = [node for node in nodes if node.token.map]
            self._lines = [node.token.map[0] for node in self._nodes]
            self._notes = {node.token.meta["label"]: node for node in nodes if node.type == "footnote_reference"}
            inlines = (child for token in tokens for child in token.children or ())
            self._referenced = {child.meta["label"] for child in inlines if child.type == "footnote_ref"}
        return self._nodes

    def _blocks(self, nodes: Sequence[_Node]) -> list[c.Block]:
        return [block for node in nodes for block in self._block(node)]

    def _block(self, node: _Node) -> list[c.Block]:
        match node.type:
            case "paragraph":
                return [c.Paragraph(self._text_of(node))] if node.children[0].token.content.strip() else []
            case "heading":
                title = c.plain(self._text_of(node))
                if node.token.tag == "h1" and title == self.document.title:
                    return []  # the page has that title already
                level = self._level + max(1, int(node.token.tag[1]) - 2)
                return [c.Heading(min(6, level), title, addresses.slug(title))]
            case "bullet_list" | "ordered_list":
                start = int(node.token.attrs.get("start", 1)) if node.type == "ordered_list" else None
                return [
                    c.Items(
                        [self._blocks(item.children if item.type == "list_item" else [item]) for item in node.children],
                        start,
                    )
                ]
            case "blockquote":
                return [c.Quote(self._blocks(node.children))]
            case "fence" | "code_block":
                return [c.Listing(node.token.content.rstrip("\n"))]
            case "hr":
                return [c.Rule()]
            case "table":
                return [self._table(node)]
            case "footnote_reference" if (
                self._notes.get(label := node.token.meta["label"]) is node and label in self._referenced
            ):
                return []
        return self._blocks(node.children)

    def _table(self, node: _Node) -> c.Table:
        head, *rows = (
            [self._text_of(cell) for cell in row.children] for part in node.children for row in part.children
        )
        columns = []
        for index, cell in enumerate(node.children[0].children[0].children):
            longest = max(len(c.plain(row[index])) for row in (head, *rows))
            align: Any = cell.token.attrs.get("style", ":left").partition(":")[2]
            columns.append(c.Column(head[index], min(40, longest + 4), align))
        return c.Table(columns, rows, dense=len(columns) > 7)

    def _text_of(self, node: _Node) -> c.Text:
        tokens = node.children[0].token.children or () if node.children else ()
        return self._inlines(_nest(tokens, tuple(_STYLES)))

    def _inlines(self, nodes: Sequence[_Node]) -> c.Text:
        return [self._inline(node) for node in nodes]

    def _inline(self, node: _Node) -> c.Text:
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
            target = self.links.target(self.document, href, Place(self.document.file))
        except RefusalError:
            return content
        if isinstance(target, Evidence):
            return c.Link(content, addresses.page_of("item", target.id))
        return c.Link(content, target if isinstance(target, str) else self.page_of(target))

    def _image(self, source: str, description: str) -> c.Text:
        try:
            target = self.links.image(source, Place(self.document.file))
        except RefusalError:
            return description
        return c.Link(description or target, target) if isinstance(target, str) else c.Image(target, description)

    def _footnote(self, label: str) -> c.Text:
        self._uses[label] += 1
        if label not in self._notes or self._in_note or self._uses[label] > _USES_OF_A_FOOTNOTE:
            return f"[^{label}]"
        self._in_note = True
        blocks = self._blocks(self._notes[label].children)
        self._in_note = False
        return c.Footnote(
            [c.Paragraph(c.strong(each.text)) if isinstance(each, c.Heading) else each for each in blocks]
        )
