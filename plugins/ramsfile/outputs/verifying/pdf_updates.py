"""Finds objects that an update of a PDF has deleted. A viewer leaves those out, but pypdf still reads them."""

import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from pypdf.generic import read_object

_START = re.compile(rb"startxref\s+(\d+)")
_TABLE = re.compile(rb"\s*xref\s")
_TABLE_LINE = re.compile(rb"\s*(\d+) +(\d+)(?: +([fn]))?")
_BEFORE_DICTIONARY = re.compile(rb"\s*(?:trailer|\d+\s+\d+\s+obj)\s*")
_FREE = 0
_AT_OFFSET = 1
_IN_STREAM = 2

Entry = tuple[int, int | None]
"""An object's number, and its generation; None if it is deleted."""


def uses_deleted_objects(content: bytes, reader: Any) -> bool:
    """Whether any object that `reader` has read so far is not the one that the file now has under its number."""
    generations: dict[int, int | None] = {}
    for number, generation in _entries_newest_first(content, reader):
        generations.setdefault(number, generation)
    size = reader.trailer["/Size"]
    # A cross-reference stream need not list itself.
    listed = [(generation, number) for generation, number in reader.resolved_objects if number in generations]
    return any(number >= size or generations[number] != generation for generation, number in listed)


def _entries_newest_first(content: bytes, reader: Any) -> Iterator[Entry]:
    due = [int(_START.findall(content)[-1])]
    seen = set()
    while due:
        offset = due.pop()
        if offset in seen:
            continue
        seen.add(offset)
        entries, end = _table_at(content, offset)
        trailer = _dictionary_at(content, end, reader)
        yield from entries
        if "/W" in trailer and end == offset:
            yield from _stream_entries(trailer)
        due += [int(trailer[key]) for key in ("/Prev", "/XRefStm") if key in trailer]


def _table_at(content: bytes, offset: int) -> tuple[list[Entry], int]:
    """The entries of a classic table, and where it ends. A cross-reference stream has none."""
    opening = _TABLE.match(content, offset)
    if opening is None:
        return [], offset
    entries: list[Entry] = []
    end = opening.end()
    number = 0
    while line := _TABLE_LINE.match(content, end):
        end = line.end()
        if line[3] is None:
            number = int(line[1])
            continue
        entries.append((number, int(line[2]) if line[3] == b"n" else None))
        number += 1
    return entries, end


def _dictionary_at(content: bytes, offset: int, reader: Any) -> Any:
    opening = _BEFORE_DICTIONARY.match(content, offset)
    if opening is None:
        raise ValueError("its cross-references are damaged")
    stream = io.BytesIO(content)
    stream.seek(opening.end())
    return read_object(stream, reader)


def _stream_entries(stream: Any) -> Iterator[Entry]:
    index = stream.get("/Index", [0, stream["/Size"]])
    ranges = [range(first, first + count) for first, count in zip(index[::2], index[1::2], strict=True)]
    kind_width, place_width, _ = stream["/W"]
    width = sum(stream["/W"])
    data = stream.get_data()
    for number, start in zip(chain(*ranges), range(0, len(data), width), strict=False):
        row = data[start : start + width]
        kind = int.from_bytes(row[:kind_width]) if kind_width else _AT_OFFSET
        generations = {_FREE: None, _AT_OFFSET: int.from_bytes(row[kind_width + place_width :]), _IN_STREAM: 0}
        yield number, generations.get(kind)
