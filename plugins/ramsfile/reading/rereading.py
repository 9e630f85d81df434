"""Reads a document's next version by parsing only the aspects that changed, as most commits touch one or none."""

import re
from dataclasses import replace

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.yaml_tree import Map
from ramsfile.reading import frontmatter
from ramsfile.reading.decoding import decode
from ramsfile.reading.documents import Document, checked_body, read_document
from ramsfile.reading.shaping import shape

# A line with a key at the top level, or one level down.
_ENTRY_START = re.compile(r"\n(?=(?:  )?[^\s#-])")


def reread_document(earlier: Document, content: bytes) -> Document:
    """What `read_document` gives, except that lines and columns in the frontmatter are not kept up."""
    try:
        text = decode(content)
        frontmatter.refuse_conflicts(text, earlier.file)
        parts = frontmatter.split(text, earlier.file)
        if parts and not earlier.problems and "aspects" in earlier.data and (data := _updated(earlier, parts.yaml)):
            body = checked_body(parts.body, parts.body_line, earlier.file)
            return replace(earlier, data=data, body=body, frontmatter=parts.yaml)
    except RefusalError:
        pass
    return read_document(earlier.file, content)


def _updated(earlier: Document, yaml: str) -> Map | None:
    """None unless the change lies within aspects that can be parsed by themselves."""
    old, new = _ENTRY_START.split(earlier.frontmatter), _ENTRY_START.split(yaml)
    if len(old) != len(new) or old.count("aspects:") != 1:
        return None
    first = old.index("aspects:") + 1
    keys = list(earlier.data["aspects"])
    last = first + len(keys)
    same_elsewhere = old[:first] == new[:first] and old[last:] == new[last:] and not "".join(old[last:]).startswith(" ")
    if not same_elsewhere or [entry.partition(":")[0] for entry in old[first:last]] != [f"  {key}" for key in keys]:
        return None
    aspects = _copy(earlier.data["aspects"])
    for key, before, after in zip(keys, old[first:last], new[first:last], strict=True):
        if before != after:
            # An anchor reaches beyond its own entry.
            changed = None if "&" in before or "&" in after else _aspects_in(after, earlier)
            if changed is None or list(changed) != [key] or not after.startswith(f"  {key}:"):
                return None
            aspects |= changed
    data = _copy(earlier.data)
    data["aspects"] = aspects
    return data


def _aspects_in(entry: str, earlier: Document) -> Map | None:
    problems: list[Problem] = []
    tree = frontmatter.read_yaml(f"kind: {earlier.kind}\naspects:\n{entry}\n", earlier.file, 1, problems)
    data, shaping = shape(tree, earlier.kind, earlier.file, (1, 1))
    return None if problems or shaping.problems or len(tree) > 2 else data.get("aspects")


def _copy(mapping: Map) -> Map:
    copied = Map()
    copied |= mapping
    copied.marks = mapping.marks
    return copied
