"""The RAMS file that is being edited. The disk is the only store: each request reads it again."""

import hashlib
import os
import threading
from collections.abc import Mapping
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.texts import Language
from ramsfile.base.writing import explained, write_files
from ramsfile.documents.kinds import KINDS
from ramsfile.editor.labelled import Labelled
from ramsfile.editor.memory import Memory
from ramsfile.editor.refusals import FORBIDDEN, OUTDATED, EditorError
from ramsfile.model.library import Library, read_library
from ramsfile.pages.context import Context
from ramsfile.reading.locate import Location, locate
from ramsfile.reading.sources import is_out_of_bounds
from ramsfile.results.analysing import analyse, analyse_library
from ramsfile.review.history import History


class Workspace:
    def __init__(self, named: Path) -> None:
        location = locate(named)
        if location.alone:
            raise CallError.saying("messages.edit.alone", path=named)
        self.folder = location.config.parent if location.config else location.root
        """The project's folder, or else the RAMS file's own."""
        self.location = Location(location.root, location.config)
        self.lock = threading.Lock()
        """Requests take turns, so that nothing changes between a check and the write that rests on it."""
        self.language = Language()
        """As it was at the last reading."""
        self._memory = Memory()

    def find_again(self) -> None:
        """After a project was started in the folder."""
        found = locate(self.folder)
        self.location = Location(found.root, found.config)

    def is_empty(self) -> bool:
        """Whether a RAMS file is still to be started here. Plain Markdown, such as a README, is none."""
        if self.location.config is None and self.location.root == self.folder:
            self.find_again()
        return not any(document.kind in KINDS for document in self.library().documents.all)

    def library(self, pending: Mapping[str, bytes] | None = None) -> Library:
        """`pending` holds files that are read as if they had been written."""
        library = read_library(self._memory.folder(self.location, pending or {}), read=self._memory.document)
        if not pending:
            self.language = library.settings.language
        return library

    def context(self, pending: Mapping[str, bytes] | None = None) -> Context:
        """The results and the verdict, without the history."""
        return Context(analyse_library(with_labels(self.library(pending)), examiner=self._memory), History())

    def fresh_context(self) -> Context:
        """For an approval or a commit, which must rest on nothing that was remembered."""
        return Context(analyse(self.location), History())

    def path_of(self, file: str) -> Path:
        """Refuses a name that leads out of the RAMS file, by its steps or through a symbolic link."""
        root = self.location.root.resolve()
        if file.isprintable() and "\\" not in file and ":" not in file and ".." not in file.split("/"):
            path = Path(os.path.realpath(root / file))
            if path.is_relative_to(root) and not is_out_of_bounds(path.relative_to(root).as_posix()):
                return root / file
        raise EditorError("editor.refused.outside", status=FORBIDDEN, file=file)

    def content_of(self, file: str) -> bytes | None:
        """None if there is no such file."""
        if not self.path_of(file).exists():
            return None
        return self.location.source().read(file, limits.DOCUMENT_BYTES)

    def refuse_if_changed(self, file: str, version: str | None) -> None:
        if version_of(self.content_of(file)) != version:
            raise EditorError("editor.refused.changed", status=OUTDATED, file=file)

    def write(self, files: Mapping[str, bytes]) -> None:
        """All of them, or none."""
        write_files({self.path_of(file): content for file, content in files.items()})

    def remove(self, file: str) -> None:
        path = self.path_of(file)
        with explained(path):
            path.unlink()


def with_labels(library: Library) -> Library:
    """For what a screen shows. Nothing that is written to a file may come from it."""
    return library.in_language(Labelled(library.settings.language.code))


def version_of(content: bytes | None) -> str | None:
    """The hash that a save carries. None for a file that does not exist."""
    if content is None:
        return None
    return hashlib.sha256(content).hexdigest()


def digest_of(*seen: object) -> str:
    """Stands for what a screen showed, so that the step that follows can be held to it."""
    return hashlib.sha256(ascii(seen).encode()).hexdigest()
