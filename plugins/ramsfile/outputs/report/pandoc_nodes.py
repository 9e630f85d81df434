"""The nodes of pandoc's JSON, under names that say what their positional fields mean."""

from collections.abc import Sequence
from typing import Any

Node = dict[str, Any]
Attributes = list[Any]
"""An id, classes, and pairs of a name and a value."""
Row = Sequence[list[Node]]
"""The blocks in each cell."""

NO_ATTRIBUTES: Attributes = ["", [], []]
_ALIGNMENTS = {"left": "AlignLeft", "right": "AlignRight", "center": "AlignCenter"}


def node(kind: str, content: Any = None) -> Node:
    """Any node, with its content as pandoc lays it out."""
    if content is None:
        return {"t": kind}
    return {"t": kind, "c": content}


def with_id(label: str) -> Attributes:
    """Attributes that make a node the target of links to `label`."""
    return [label, [], []]


def with_setting(name: str, value: str) -> Attributes:
    """Attributes with one setting for pandoc's writer."""
    return ["", [], [[name, value]]]


def span(attributes: Attributes, inlines: list[Node]) -> Node:
    """Inlines with attributes."""
    return node("Span", [attributes, inlines])


def div(attributes: Attributes, blocks: list[Node]) -> Node:
    """Blocks with attributes."""
    return node("Div", [attributes, blocks])


def link(inlines: list[Node], address: str) -> Node:
    """A link with no title."""
    return node("Link", [NO_ATTRIBUTES, inlines, [address, ""]])


def redirect(made: Node, address: str) -> None:
    """Give a link another address."""
    _, inlines, _ = made["c"]
    made.update(link(inlines, address))


def unlink(made: Node) -> None:
    """Turn a link into its bare text."""
    _, inlines, _ = made["c"]
    made.update(span(NO_ATTRIBUTES, inlines))


def has_kind(content: Any, kinds: Sequence[str]) -> bool:
    """Whether a node of one of these kinds lies anywhere in `content`."""
    if isinstance(content, dict):
        return content["t"] in kinds or has_kind(content.get("c"), kinds)
    if isinstance(content, list):
        return any(has_kind(each, kinds) for each in content)
    return False


def ordered_list(start: int, items: list[list[Node]]) -> Node:
    """Items numbered as 1., 2. and so on, from `start`."""
    numbering = [start, node("Decimal"), node("Period")]
    return node("OrderedList", [numbering, items])


def column(align: str, share: float) -> list[Node]:
    """A table's column that takes this share of the width."""
    return [node(_ALIGNMENTS[align]), node("ColWidth", share)]


def table(attributes: Attributes, columns: list[list[Node]], head_rows: Sequence[Row], rows: Sequence[Row]) -> Node:
    """A table with no caption and no foot."""
    caption: list[Any] = [None, []]
    head = [NO_ATTRIBUTES, [_row(cells) for cells in head_rows]]
    body = [NO_ATTRIBUTES, 0, [], [_row(cells) for cells in rows]]
    foot = [NO_ATTRIBUTES, []]
    return node("Table", [attributes, caption, columns, head, [body], foot])


def _row(cells: Row) -> list[Any]:
    alignment = node("AlignDefault")
    return [NO_ATTRIBUTES, [[NO_ATTRIBUTES, alignment, 1, 1, blocks] for blocks in cells]]
