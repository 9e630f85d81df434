"""What a commit touches and what a document rests on, in the same terms.

The history works a document out anew only if the two have something in common.
"""

import posixpath
import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.comparing import changed_parts
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Page
from ramsfile.documents.register import Register
from ramsfile.model.meaning import Meaning
from ramsfile.reading.sources import Source

_FROM_FIRST_WILDCARD = re.compile(r"[^/]*[*?\[].*")


class Dependency(NamedTuple):
    on: Literal["id", "evidence", "file", "folder", "any-new-file"]
    name: str = ""
    """An id is in lower case, since ids that differ only in case clash. A folder is a path in the repository."""


ANY_NEW_FILE = Dependency("any-new-file")
"""What a document rests on while a file that it names is missing."""


def dependencies_of(lineage: Iterable[Document], meaning: Meaning, source: Source) -> frozenset[Dependency]:
    """`lineage` is a document, and then all that it inherits from."""
    found = {Dependency("evidence", name) for name in meaning.evidence}
    found.update(Dependency("file", name) for name in meaning.files)
    if meaning.awaits_files:
        found.add(ANY_NEW_FILE)
    for document in lineage:
        found.add(_on_id(document.id))
        if isinstance(document, AnswerDocument):
            found.update(map(_on_id, document.extends))  # also those that are not there yet
        for reference in document.parts.sources:
            found.add(on_folder(source, document.file, reference.text))
    return frozenset(found)


def on_folder(source: Source, file: str, written: str) -> Dependency:
    """For a folder or a pattern that is written in `file`: a new file in there can change what it names."""
    fixed = _FROM_FIRST_WILDCARD.sub("", written.replace("\\", "/"))
    return Dependency("folder", source.in_repository(posixpath.join(posixpath.dirname(file), fixed)))


def touched_by_new_file(path: str) -> Iterator[Dependency]:
    yield ANY_NEW_FILE
    while path:
        path = posixpath.dirname(path)
        yield Dependency("folder", path or ".")


def touched_by_edit(old: Document | None, new: Document | None) -> Iterator[Dependency]:
    """What an edit from one version of a file to the next can change."""
    yield from map(_on_id, _ids_claimed_by(old))
    yield from map(_on_id, _ids_claimed_by(new))
    for item in changed_parts(_items_in(old), _items_in(new)):
        yield Dependency("evidence", item)


def _on_id(name: str) -> Dependency:
    return Dependency("id", name.casefold())


def _ids_claimed_by(document: Document | None) -> list[str]:
    if document is None or isinstance(document, Page):
        return []
    if isinstance(document, FaultTree):
        return [document.id, *document.events]
    return [document.id]


def _items_in(document: Document | None) -> dict[str, list[object]]:
    """For each evidence item of a register, its fields."""
    items: dict[str, list[object]] = {}
    if isinstance(document, Register):
        for field in document.parts.fields:
            if field.path[0] == "items" and len(field.path) > 1:
                items.setdefault(str(field.path[1]), []).append(field)
    return items
