"""Weighs content by the memory that Typst needs for it, and cuts a page that is too heavy to set at once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ramsfile.pages import content as c

Item = TypeVar("Item")

MOST_IN_PART = 8_000
"""About 40 pages."""
_CHARACTERS_PER_UNIT = 40
_OF_CELL = 3
_OF_PICTURE = 60


def weight(content: c.Block | c.Text | Sequence[c.Block]) -> int:
    """A short run of text weighs 1."""
    match content:
        case str():
            return 1 + len(content) // _CHARACTERS_PER_UNIT
        case c.Paragraph() | c.Styled() | c.Link() | c.Stands():
            return 1 + weight(content.content)
        case c.Callout() | c.Quote() | c.Footnote():
            return 1 + weight(content.blocks)
        case c.Table() | c.Facts():
            return sum(map(_weight_of_row, content.rows))
        case c.Items():
            return sum(map(weight, content.items))
        case c.Listing():
            return weight(content.text) + content.text.count("\n")
        case c.Figure() | c.Image():
            return _OF_PICTURE
        case list() | tuple():
            return sum(map(weight, content))
    return 1


def _weight_of_row(cells: c.Row) -> int:
    return weight(cells) + _OF_CELL * len(cells)


def portions(blocks: Sequence[c.Block]) -> list[list[c.Block]]:
    """Runs of blocks that each fit in a part. Nearly every page is one such run."""
    runs: list[list[c.Block]] = [[]]
    room = MOST_IN_PART
    for block in _with_long_ones_cut(blocks):
        needed = weight(block)
        if needed > room and not all(isinstance(each, c.Heading) for each in runs[-1]):
            runs.append(_take_last_headings(runs[-1]))
            room = MOST_IN_PART
        runs[-1].append(block)
        room -= needed
    return runs


def _take_last_headings(blocks: list[c.Block]) -> list[c.Block]:
    """They move on with the block that they head."""
    headings: list[c.Block] = []
    while isinstance(blocks[-1], c.Heading):
        headings.insert(0, blocks.pop())
    return headings


def _with_long_ones_cut(blocks: Sequence[c.Block]) -> Iterator[c.Block]:
    for block in blocks:
        if isinstance(block, c.Table) and block.rows:
            for _, rows in in_groups(block.rows, [_weight_of_row(row) for row in block.rows]):
                yield replace(block, rows=rows)
        elif isinstance(block, c.Items) and block.items:
            for skipped, items in in_groups(block.items, [weight(item) for item in block.items]):
                start = None if block.start is None else block.start + skipped
                yield replace(block, items=items, start=start)
        else:
            yield block


def in_groups(items: Sequence[Item], weights: Sequence[int]) -> Iterator[tuple[int, Sequence[Item]]]:
    """Neighbours that fit in a part together, each group with the index of its first item."""
    first = 0
    room = MOST_IN_PART
    for index, needed in enumerate(weights):
        if needed > room and index > first:
            yield first, items[first:index]
            first = index
            room = MOST_IN_PART
        room -= needed
    yield first, items[first:]
