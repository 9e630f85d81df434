"""The way to one value in a document's frontmatter."""

from collections.abc import Sequence
from typing import Any

from ramsfile.base.words import shorten
from ramsfile.base.yaml_values import Mark

FieldPath = tuple[str | int, ...]
"""Keys and list positions, such as ("code", 0, "lines")."""


def mark_at(data: Any, path: Sequence[str | int], default: Mark) -> Mark:
    """Where `path` stands, or else the nearest entry around it."""
    mark = default
    for step in path:
        if step not in getattr(data, "marks", ()):
            break
        mark = data.marks[step]
        data = data[step]
    return mark


def aspect_of(path: FieldPath) -> str | None:
    """The aspect that `path` lies in, if any."""
    if len(path) > 1 and path[0] == "aspects":
        return str(path[1])
    return None


def dotted(path: FieldPath) -> str:
    """A path as messages name it: within an aspect from that aspect on, and with list entries counted from 1."""
    if aspect_of(path) is not None:
        path = path[1:]
    text = ""
    for step in path:
        if isinstance(step, int):
            text += f"[{step + 1}]"
        else:
            text += f".{shorten(step)}"
    return text.lstrip(".")
