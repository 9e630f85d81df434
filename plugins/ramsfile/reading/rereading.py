"""Reads the next version of a TUB or a profile by parsing only the aspects that changed. Most commits touch one."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.yaml_values import Map
from ramsfile.reading import frontmatter
from ramsfile.reading.body_limits import checked_body
from ramsfile.reading.raw_documents import RawDocument
from ramsfile.reading.typed_values import with_types

# A line with a key at the top level, or one level down.
_ENTRY_START = re.compile(r"\n(?=(?:  )?[^\s#-])")
_ASPECTS = "aspects"
_HEADING = f"{_ASPECTS}:"
_ANCHOR = "&"


def reread_raw(earlier: RawDocument, text: str) -> RawDocument | None:
    """What `read_raw` gives, but with the earlier lines and columns. None if the change is not that simple."""
    if earlier.problems or _ASPECTS not in earlier.data:
        return None
    try:
        frontmatter.refuse_conflicts(text, earlier.file)
        parts = frontmatter.split(text, earlier.file)
        aspects = None if parts is None else _aspects_after(earlier, parts.yaml)
        if parts is None or aspects is None:
            return None
        body = checked_body(parts.body, parts.body_line, earlier.file)
    except RefusalError:
        return None
    data = _copy(earlier.data)
    data[_ASPECTS] = aspects
    return replace(earlier, data=data, body=body, yaml=parts.yaml)


def _aspects_after(earlier: RawDocument, yaml: str) -> Map | None:
    old = _ENTRY_START.split(earlier.yaml)
    new = _ENTRY_START.split(yaml)
    aspects = _copy(earlier.data[_ASPECTS])
    span = _span_of(list(aspects), old)
    if span is None or len(old) != len(new):
        return None
    if old[: span.start] != new[: span.start] or old[span.stop :] != new[span.stop :]:
        return None
    for key, before, after in zip(list(aspects), old[span], new[span], strict=True):
        if before == after:
            continue
        # An anchor reaches beyond its own entry.
        entry = None if _ANCHOR in before + after else _entry_in(after, key, earlier)
        if entry is None:
            return None
        aspects[key] = entry
    return aspects


def _span_of(keys: Sequence[str], entries: Sequence[str]) -> slice | None:
    """Where the aspects stand among the entries. None unless each is one entry, under its own key."""
    if entries.count(_HEADING) != 1:
        return None
    start = entries.index(_HEADING) + 1
    span = slice(start, start + len(keys))
    written = [entry.partition(":")[0] for entry in entries[span]]
    has_more = "".join(entries[span.stop :]).startswith(" ")
    if has_more or written != [f"  {key}" for key in keys]:
        return None
    return span


def _entry_in(text: str, key: str, earlier: RawDocument) -> Map | None:
    """None unless the text is that one aspect, with nothing to remark on."""
    if earlier.kind is None or not text.startswith(f"  {key}:"):
        return None
    problems: list[Problem] = []
    tree = frontmatter.read_yaml(f"kind: {earlier.kind}\n{_HEADING}\n{text}\n", earlier.file, 1, problems)
    data, remarks = with_types(tree, earlier.kind, earlier.file, (1, 1))
    if problems or remarks.problems or remarks.has_own_keys or list(tree) != ["kind", _ASPECTS]:
        return None
    aspects: Map = data.get(_ASPECTS, {})
    return aspects[key] if list(aspects) == [key] else None


def _copy(mapping: Map) -> Map:
    copied = Map()
    copied |= mapping
    copied.marks = mapping.marks
    return copied
