"""The bookmarks of a bound PDF."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from pypdf.generic import IndirectObject, TextStringObject

from ramsfile.outputs.report.pdf_file import PdfFile
from ramsfile.outputs.report.references import Listed


@dataclass(frozen=True)
class _Bookmark:
    reference: IndirectObject
    entries: dict[str, Any]
    children: list["_Bookmark"] = field(default_factory=list)


def add_bookmarks(file: PdfFile, contents: Sequence[Listed], destination: Callable[[str], Any]) -> IndirectObject:
    """One for each chapter, closed, with its sections in it. `destination` gives the place of a label."""
    top = _Bookmark(file.reserve(), {"/Type": "/Outlines"})
    for entry in contents:
        parent = top if entry.level == 1 else top.children[-1]
        entries = {"/Title": TextStringObject(entry.title), "/Dest": destination(entry.label)}
        parent.children.append(_Bookmark(file.reserve(), entries | {"/Parent": parent.reference}))
    _write(file, top, is_open=True)
    return top.reference


def _write(file: PdfFile, bookmark: _Bookmark, is_open: bool) -> None:
    children = bookmark.children
    for before, after in pairwise(children):
        before.entries["/Next"] = after.reference
        after.entries["/Prev"] = before.reference
    for child in children:
        _write(file, child, is_open=False)
    if children:
        count = len(children) if is_open else -len(children)
        bookmark.entries.update({"/First": children[0].reference, "/Last": children[-1].reference, "/Count": count})
    file.put(bookmark.reference, bookmark.entries)
