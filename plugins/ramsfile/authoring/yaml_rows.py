"""Follows the rows of a document's tables through an edit, so that each keeps its comments and its layout."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any

from ramsfile.authoring.yaml_moves import Origins
from ramsfile.authoring.yaml_spans import Span, root_span
from ramsfile.authoring.yaml_text import flow
from ramsfile.base.words import fold


def origins_of(old: Sequence[Any], new: Sequence[Any]) -> Origins:
    """A row comes from an equal one, or else from the one that is left over and has the most values in common."""
    origins: list[int | None] = [None] * len(new)
    left = list(range(len(old)))
    for position, row in enumerate(new):
        origins[position] = next((index for index in left if old[index] == row), None)
        left = [index for index in left if index != origins[position]]
    for position, row in enumerate(new):
        if origins[position] is not None or not left:
            continue
        best = max(left, key=lambda index: (_in_common(old[index], row), index == position))
        if _in_common(old[best], row) or len(old) == len(new):
            origins[position] = best
            left.remove(best)
    return origins


def _in_common(first: Any, second: Any) -> int:
    if not isinstance(first, Mapping) or not isinstance(second, Mapping):
        return 0
    return sum(second.get(key) == value for key, value in first.items())


def renamed(text: str, old: Mapping[str, Any], new: Mapping[str, Any], key: str) -> tuple[str, Mapping[str, Any]]:
    """The text, and what it now reads as. A new name in the place of one that is gone is taken for the same row."""
    names = _new_names(list(old[key]), list(new[key]))
    table = _table_in(text, key) if names else None
    if table is None:
        return text, old
    done = {}
    for name, _ in reversed(list(table.entries())):
        if not name.is_alias and name.event.value in names:
            done[name.event.value] = names[name.event.value]
            text = text[: name.start] + flow(names[name.event.value]) + text[name.end :]
    return text, {**old, key: {done.get(name, name): row for name, row in old[key].items()}}


def _new_names(old: Sequence[str], new: Sequence[str]) -> dict[str, str]:
    names: dict[str, str] = {}
    for tag, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
        if tag == "replace":
            gone = [name for name in old[start:end] if name not in new]
            come = [name for name in new[new_start:new_end] if name not in old]
            names.update(zip(gone, come, strict=False))
    return names


def in_order(text: str, key: str, names: Sequence[str]) -> str:
    """With the rows of a table by name in this order. Each takes the comments above it along."""
    table = _table_in(text, key)
    if table is None:
        return text
    present = [getattr(name.event, "value", None) for name, _ in table.entries()]
    if present == list(names) or set(present) != set(names):
        return text
    if table.is_block:
        places = _whole_lines(text, key, table)
    else:
        places = [(name.start, value.end) for name, value in table.entries()]
    pieces = {name: text[start:end] for name, (start, end) in zip(present, places, strict=True)}
    for name, (start, end) in reversed(list(zip(names, places, strict=True))):
        text = text[:start] + pieces[name] + text[end:]
    return text


def _whole_lines(text: str, key: str, table: Span) -> list[tuple[int, int]]:
    heading = next(name for name, _ in root_span(text).entries() if _is_key(name, key))
    spans = [heading, *(value for _, value in table.entries())]
    ends = [text.index("\n", span.end - 1) + 1 for span in spans]
    return list(pairwise(ends))


def _table_in(text: str, key: str) -> Span | None:
    for name, value in root_span(text).entries():
        if _is_key(name, key) and value.is_mapping:
            return value
    return None


def _is_key(name: Span, key: str) -> bool:
    return not name.is_alias and fold(name.event.value) == fold(key)
