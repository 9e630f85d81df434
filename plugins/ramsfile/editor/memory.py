"""What the editor keeps between requests, so that a save need not parse and check the whole RAMS file again."""

import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError
from ramsfile.checks.sign_off import SignOff
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import document_from, read_document
from ramsfile.model.approvals import ApprovalFile, approvals_in
from ramsfile.model.usage import Usage
from ramsfile.reading.folder import Folder
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import Checksum, Source
from ramsfile.results.examining import ExaminedTub, Examiner
from ramsfile.results.scoring import ScoredTub

Parsed = TypeVar("Parsed")
_Checksums = dict[str, tuple[object, Checksum]]

_LARGE_BYTES = limits.MEGABYTE
_SETTLED_SECONDS = 5
"""A disk notes times coarsely, so a younger file could change again and keep its time."""


class Memory(Examiner):
    """A result counts only while all that it came from is the same. Scores and top events are never remembered."""

    def __init__(self) -> None:
        self._parsed: dict[str, tuple[bytes, Any]] = {}
        self._checksums: _Checksums = {}
        self._examined: dict[str, tuple[object, Sequence[SignOff], Sequence[Problem]]] = {}

    def folder(self, location: Location, pending: Mapping[str, bytes]) -> Folder:
        return _RememberingFolder(location.root, location.boundary, dict(pending), self._checksums)

    def document(self, source: Source, file: str) -> Document:
        try:
            return self._parsed_once(source, file, lambda content: read_document(file, content))
        except RefusalError:
            return document_from(source, file)

    def approvals(self, source: Source, file: str) -> ApprovalFile:
        try:
            return self._parsed_once(source, file, lambda content: approvals_in(content, file))
        except RefusalError:
            return super().approvals(source, file)

    def examine(self, tub: ScoredTub, usage: Usage, approvals: ApprovalFile | None) -> ExaminedTub:
        file = tub.resolved.document.file
        inputs = _inputs_of(tub, usage, approvals)
        if inputs is None or file not in self._examined or self._examined[file][0] != inputs:
            examined = super().examine(tub, usage, approvals)
            self._examined[file] = (inputs, examined.sign_offs, examined.problems)
        _, sign_offs, problems = self._examined[file]
        return ExaminedTub(tub, sign_offs, problems)

    def _parsed_once(self, source: Source, file: str, parse: Callable[[bytes], Parsed]) -> Parsed:
        content = source.read(file, limits.DOCUMENT_BYTES)
        if file not in self._parsed or self._parsed[file][0] != content:
            self._parsed[file] = (content, parse(content))
        parsed: Parsed = self._parsed[file][1]
        return parsed


def _inputs_of(tub: ScoredTub, usage: Usage, approvals: ApprovalFile | None) -> object:
    """All that a TUB's problems and sign-offs depend on. None while ids are broken, since any file may then matter."""
    resolved = tub.resolved
    library = tub.library
    if resolved.problems or library.documents.clashes or library.evidence.clashes:
        return None
    return (
        resolved.lineage,
        library.settings,
        library.dependencies.matrices,
        approvals,
        (usage.complete, resolved.id in usage.tasks),
        [usage.modules[module.casefold()] for module in resolved.document.modules],
        [library.evidence.get(name) for name in sorted(resolved.cited_items)],
        tub.meaning.parts if any(map(_names_files, resolved.lineage)) else None,
    )


def _names_files(document: Document) -> bool:
    return bool(document.parts.files or document.parts.sources) or "![" in document.body.text


class _RememberingFolder(Folder):
    """A large file is hashed again only if its size or its times have changed."""

    def __init__(self, root: Path, boundary: Path, pending: dict[str, bytes], known: _Checksums) -> None:
        super().__init__(root, boundary, pending=pending)
        self._known = known

    def checksum(self, name: str) -> Checksum:
        stamp = self._stamp_of(name)
        if stamp is None:
            return super().checksum(name)
        if name not in self._known or self._known[name][0] != stamp:
            self._known[name] = (stamp, super().checksum(name))
        return self._known[name][1]

    def _stamp_of(self, name: str) -> object:
        """None for a file that is not worth remembering, or not safe to."""
        try:
            found = (self.root / name).stat()
        except OSError:
            return None
        if name in self.pending or found.st_size < _LARGE_BYTES or time.time() - found.st_mtime < _SETTLED_SECONDS:
            return None
        return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns
