"""Reads the versions of documents for the history. That is most of its work, so this saves what it can."""

import hashlib
from collections.abc import Iterable, Sequence

from ramsfile.base import limits
from ramsfile.base.problems import RefusalError
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import document_from, read_document, reread_document
from ramsfile.model.library import Library
from ramsfile.reading.git import Edit, Git
from ramsfile.reading.git_process import MOST_AT_ONCE
from ramsfile.reading.revisions import Revision
from ramsfile.reading.sources import is_document_name


class DocumentReader:
    """It asks git for the next versions ahead of time, and parses none that the working tree has too."""

    def __init__(self, git: Git, edits: Iterable[Sequence[Edit]], present: Library) -> None:
        """`edits` are those of each commit, in the order of the replay."""
        self._git = git
        self._present = present
        self._coming = _versions_in(edits, present.source.prefix)
        self._positions = {blob_id: index for index, blob_id in enumerate(self._coming)}
        self._fetched: dict[str, bytes] = {}

    def read(self, source: Revision, name: str, earlier: Document | None) -> Document:
        """`earlier` is the version before this one."""
        content = self._content(source, name)
        if content is None:
            return document_from(source, name)
        if document := self._as_in_working_tree(name, content):
            return document
        if earlier:
            return reread_document(earlier, content)
        return read_document(name, content)

    def _content(self, source: Revision, name: str) -> bytes | None:
        """None for all that is unusual: a link, a file in an earlier folder, or one that is too large."""
        blob = source.snapshot.blob(source.in_repository(name))
        if blob is None or blob.is_link or blob.id not in self._positions:
            return None
        if blob.id not in self._fetched:
            start = self._positions[blob.id]
            self._fetched = self._git.contents(self._coming[start : start + MOST_AT_ONCE], limits.DOCUMENT_BYTES)
        return self._fetched.get(blob.id)

    def _as_in_working_tree(self, name: str, content: bytes) -> Document | None:
        document = self._present.documents.by_file.get(name)
        if document is None:
            return None
        try:
            is_same = self._present.source.checksum(name).sha256 == hashlib.sha256(content).hexdigest()
        except RefusalError:
            return None
        return document if is_same else None


def _versions_in(edits: Iterable[Sequence[Edit]], folder: str) -> list[str]:
    """The id of each version of a document, once."""
    inside = f"{folder}/" if folder else ""
    ids = []
    for of_one_commit in edits:
        for path, blob in of_one_commit:
            if blob and path.startswith(inside) and is_document_name(path.removeprefix(inside)):
                ids.append(blob.id)
    return list(dict.fromkeys(ids))
