"""Moves, removes and adds the items of a list in YAML text. Each item takes its comments with it."""

from collections.abc import Mapping, Sequence
from typing import Any

from ramsfile.authoring.yaml_spans import Span, root_span
from ramsfile.authoring.yaml_text import flow
from ramsfile.base.words import fold

Origins = Sequence[int | None]
"""For each item of the new list, its index in the old one. None for a new item."""


def rearranged(
    text: str, old: Mapping[str, Any], new: Mapping[str, Any], key: str, origins: Origins
) -> tuple[str, Mapping[str, Any]]:
    """The text, and what it now reads as. Both stay as they are if the list is not written with an item to a line."""
    blocks = _blocks_of(text, key) if origins else []
    if not blocks or len(blocks) != len(old.get(key, ())):
        return text, old
    lines = text.split("\n")
    dash = next(lines[number] for number in blocks[0] if lines[number].lstrip().startswith("-"))
    indent = dash[: dash.index("-")]
    moved: list[str] = []
    items = []
    for origin, item in zip(origins, new[key], strict=True):
        if origin is None:
            moved.append(f"{indent}- {flow(item)}")
            items.append(item)
        else:
            moved += [lines[number] for number in blocks[origin]]
            items.append(old[key][origin])
    lines[blocks[0].start : blocks[-1].stop] = moved
    return "\n".join(lines), {**old, key: items}


def _blocks_of(text: str, key: str) -> list[range]:
    """The lines of each item of a top-level list, with the comments above it."""
    for name, value in root_span(text).entries():
        if fold(name.event.value) == fold(key) and value.is_block and not value.is_mapping and not _is_shared(value):
            ends = [text.count("\n", 0, span.end) + 1 for span in (name, *value.children)]
            return list(map(range, ends, ends[1:]))
    return []


def _is_shared(node: Span) -> bool:
    """An alias must stay after its anchor."""
    return any(inner.event.anchor for inner in node.walk())
