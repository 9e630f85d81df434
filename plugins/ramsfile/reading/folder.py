"""A RAMS file as it stands on disk."""

import os
import posixpath
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path, PurePosixPath

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError, problem
from ramsfile.base.system_errors import cause_of
from ramsfile.base.words import printable
from ramsfile.reading.git import Git
from ramsfile.reading.git_process import GitError
from ramsfile.reading.lfs import pointer_in
from ramsfile.reading.sources import (
    FOREIGN_MARKERS,
    TOOL_FOLDERS,
    Checkout,
    Checksum,
    Source,
    is_approval_name,
    is_document_name,
    is_left_behind,
    is_out_of_bounds,
    read_file,
)


class Folder(Source):
    """The working tree. `pending` holds files that are read as if they had been written."""

    def __init__(
        self, root: Path, boundary: Path, only: str | None = None, pending: dict[str, bytes] | None = None
    ) -> None:
        checkout = Checkout(boundary) if (boundary / ".git").exists() else None
        super().__init__(_path_within(boundary, root), checkout)
        self.root = root
        self.boundary = boundary
        """The folder that no path may leave."""
        self.only = only
        """The one document to read, if not all."""
        self.pending = pending or {}
        self._entries: dict[str, dict[str, str]] = {}
        self._checksums: dict[str, Checksum] = {}

    def names(self) -> list[str]:
        if self.only:
            return [self.only]
        found = set(self.pending)
        if self.root.is_dir():
            found.update(self._walk())
        return sorted(name for name in found if is_document_name(name) or is_approval_name(name))

    def all_names(self) -> list[str]:
        if self.only:
            return [self.only]
        names: list[str] = []
        for folder, subfolders, files in os.walk(self.root):
            subfolders[:] = [name for name in subfolders if name not in TOOL_FOLDERS]
            inside = _path_within(self.root, Path(folder))
            names += [posixpath.join(inside, file) for file in files]
        return sorted(names)

    def _walk(self) -> Iterator[str]:
        waiting = [""]
        while waiting:
            folder = waiting.pop()
            for entry in self._scan(folder):
                name = posixpath.join(folder, entry.name)
                if entry.is_symlink() and os.path.isdir(entry):
                    self._check_linked_folder(Path(entry), name)
                elif entry.is_dir(follow_symlinks=False):
                    waiting.append(name)
                else:
                    yield name

    def _scan(self, folder: str) -> list[os.DirEntry[str]]:
        """The entries of a folder that can be part of the RAMS file."""
        try:
            entries = list(os.scandir(self.root / folder))
        except OSError as error:
            self.problems.append(problem("unreadable-file", Place(folder or "."), cause=cause_of(error)))
            return []
        if folder and any(entry.name in FOREIGN_MARKERS for entry in entries):
            return []
        return [entry for entry in entries if not is_left_behind(entry.name)]

    def _check_linked_folder(self, link: Path, name: str) -> None:
        """A link is not followed. That loses nothing if its target is in the RAMS file too."""
        if not link.resolve().is_relative_to(self.root):
            self.problems.append(problem("file-outside.linked-folder", Place(printable(name))))

    def _content(self, name: str, limit: int) -> bytes:
        if name in self.pending:
            return self.pending[name]
        file = self.root / name
        if file.is_symlink():
            target = self.follow(self.in_repository(name))
            if target is None or is_out_of_bounds(target):
                raise RefusalError("file-outside", Place(name), file=name)
        return read_file(file, name, limit)

    def entries(self, folder: str) -> dict[str, str]:
        if folder not in self._entries:
            names = sorted(self._stored_in(folder) + self._pending_in(folder))
            self._entries[folder] = {unicodedata.normalize("NFC", name): name for name in names}
        return self._entries[folder]

    def _stored_in(self, folder: str) -> list[str]:
        try:
            return os.listdir(self.boundary / folder)
        except (OSError, ValueError):
            return []

    def _pending_in(self, folder: str) -> list[str]:
        """The files and subfolders that the pending files would bring to `folder`."""
        inside = f"{folder}/" if folder else ""
        names = []
        for path in map(self.in_repository, self.pending):
            if path.startswith(inside):
                first_step, _, _ = path.removeprefix(inside).partition("/")
                names.append(first_step)
        return names

    def follow(self, path: str) -> str | None:
        target = Path(os.path.realpath(self.boundary / path))
        if not target.is_relative_to(self.boundary):
            return None
        return _path_within(self.boundary, target)

    def is_file(self, path: str) -> bool:
        return self.name_of(path) in self.pending or (self.boundary / path).is_file()

    def checksum(self, name: str) -> Checksum:
        if name not in self._checksums:
            self._checksums[name] = self._checksum_of(self._content(name, limits.EVIDENCE_BYTES))
        return self._checksums[name]

    def _checksum_of(self, content: bytes) -> Checksum:
        """Content that is fetched but not checked out has the fingerprint that it has in a commit."""
        pointer = pointer_in(content)
        if pointer and self.checkout and pointer.size <= limits.EVIDENCE_BYTES:
            with suppress(GitError):
                real = Git(self.boundary).lfs_content(pointer)
                return replace(Checksum.of(real or content), is_pointer=True)
        return Checksum.of(content)

    def is_ignored(self, name: str) -> bool:
        path = self.in_repository(name)
        return path in self._ignored or any(f"{folder}/" in self._ignored for folder in PurePosixPath(path).parents)

    @cached_property
    def _ignored(self) -> frozenset[str]:
        if self.checkout is None:
            return frozenset()
        try:
            return frozenset(Git(self.boundary).ignored_paths())
        except GitError:
            return frozenset()


def _path_within(boundary: Path, target: Path) -> str:
    if target == boundary:
        return ""
    return target.relative_to(boundary).as_posix()
