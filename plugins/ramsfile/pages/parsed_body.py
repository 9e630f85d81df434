"""A document's Markdown as a tree of nodes, which can be asked for by section."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ramsfile.reading.markdown import Body, Section, parser

_DEEPEST = 12
"""Deeper nesting is flattened: the text stays, and Typst could not set it."""
_NESTING_BLOCKS = ("blockquote", "bullet_list", "ordered_list", "list_item")
_NESTING_INLINES = ("strong", "em", "s")


@dataclass(slots=True)
class Node:
    type: str
    token: Any
    """Of markdown-it. For a node with children, the token that opens it."""
    children: list["Node"] = field(default_factory=list)

    def inlines(self) -> list["Node"]:
        """The content of a paragraph, a heading or a cell."""
        if not self.children:
            return []
        return _nested(self.children[0].token.children or (), _NESTING_INLINES)


class ParsedBody:
    """It is parsed as a whole, since a footnote may be defined in another section."""

    def __init__(self, body: Body) -> None:
        tokens = parser().parse(body.text)
        nodes = _nested(tokens, _NESTING_BLOCKS)
        self.footnotes = {node.token.meta["label"]: node for node in nodes if node.type == "footnote_reference"}
        self._used_footnotes = set(_footnote_labels(tokens))
        self._first_line = body.line
        self._nodes = [node for node in nodes if node.token.map]
        self._lines = [node.token.map[0] for node in self._nodes]

    def nodes_in(self, section: Section) -> list[Node]:
        first = section.text_line - self._first_line
        last = first + section.text.count("\n")
        return self._nodes[bisect_left(self._lines, first) : bisect_right(self._lines, last)]

    def is_used_footnote(self, definition: Node) -> bool:
        """Whether the text refers to this definition, which then shows as a footnote and not where it stands."""
        label = definition.token.meta["label"]
        return self.footnotes.get(label) is definition and label in self._used_footnotes


def _nested(tokens: Iterable[Any], flattened: Collection[str]) -> list[Node]:
    """The parser gives a flat list, in which tokens open and close."""
    root = Node("root", None)
    stack = [root]
    for token in tokens:
        if token.nesting < 0:
            stack.pop()
            continue
        node = Node(token.type.removesuffix("_open"), token)
        opens = token.nesting > 0
        if opens and len(stack) > _DEEPEST and node.type in flattened:
            stack.append(stack[-1])
            continue
        stack[-1].children.append(node)
        if opens:
            stack.append(node)
    return root.children


def _footnote_labels(tokens: Iterable[Any]) -> Iterator[str]:
    """Those that can show as a footnote, which a heading or another footnote cannot hold."""
    depth = 0
    for token in tokens:
        if token.type.startswith(("heading", "footnote_reference")):
            depth += token.nesting
        if depth:
            continue
        for child in token.children or ():
            if child.type == "footnote_ref":
                yield child.meta["label"]
