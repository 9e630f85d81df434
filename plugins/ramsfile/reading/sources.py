"""Where a RAMS file's bytes come from, and which paths it may reach.

Names are relative to the RAMS file's folder, with `/` on every system. They may start with `../` as long as they stay
inside the repository.
"""

import hashlib
import os
import posixpath
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem, suggestion
from ramsfile.base.words import one_line, printable
from ramsfile.reading.decoding import decode_exactly, is_text

SITE_MARKER = ".ramsfile-site"
APPROVALS = "approvals"

_MARKDOWN = re.compile(r"\.(?:md|markdown|mdown|mkd)(?:\.txt|\.md)?$", re.IGNORECASE)
_LEFT_BEHIND = re.compile(
    r"^[.#]|^~\$|^__MACOSX$|^__pycache__$|^node_modules$|^\$RECYCLE\.BIN$|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$"
)


@dataclass(frozen=True)
class Checksum:
    sha256: str
    size: int
    fingerprint: str
    """The SHA-256 that sign-offs use: for text, of the text with one kind of line end."""

    @staticmethod
    def of(content: bytes) -> "Checksum":
        exact = hashlib.sha256(content).hexdigest()
        if b"\r" not in content or not is_text(content):
            return Checksum(exact, len(content), exact)
        text, saved = decode_exactly(content)
        wide = saved.encoding.startswith(("utf-16", "utf-32"))
        even = saved.mark + text.encode(saved.encoding) if wide else re.sub(rb"\r+\n|\r", b"\n", content)
        return Checksum(exact, len(content), hashlib.sha256(even).hexdigest())


def is_document_name(name: str) -> bool:
    return bool(_MARKDOWN.search(name)) and not any(_LEFT_BEHIND.search(step) for step in name.split("/"))


def is_approval_name(name: str) -> bool:
    folder, _, file = name.rpartition("/")
    return folder == APPROVALS and file.endswith(".yaml") and not _LEFT_BEHIND.search(file)


class Source(ABC):
    def __init__(self, prefix: str) -> None:
        self.prefix = prefix
        """The RAMS file's folder within the repository; empty at its top."""
        self.problems: list[Problem] = []
        self.found: set[str] = set()
        """The files that documents have pointed at so far."""

    @abstractmethod
    def names(self) -> list[str]:
        """The documents and the sign-off files, sorted."""

    @abstractmethod
    def read(self, name: str, limit: int) -> bytes:
        """Refuses a file of more than `limit` bytes, or one that cannot be read."""

    @abstractmethod
    def entries(self, folder: str) -> dict[str, str]:
        """What is in a folder of the repository: each name as it is stored, by its composed Unicode form."""

    @abstractmethod
    def follow(self, path: str) -> str | None:
        """A path in the repository with its symbolic links followed. None if that leads outside."""

    @abstractmethod
    def is_file(self, path: str) -> bool: ...

    @abstractmethod
    def checksum(self, name: str) -> Checksum: ...

    def in_repository(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self.prefix, name))

    def name_of(self, path: str) -> str:
        inside = f"{self.prefix}/" if self.prefix else ""
        return path[len(inside) :] if path.startswith(inside) else posixpath.relpath(f"/{path}", f"/{self.prefix}")

    def find(self, written: str, place: Place, folders_too: bool = False) -> str:
        """The name of the file that a document points at, judged alike on every system."""
        relative = written.replace("\\", "/")
        path = self.in_repository(posixpath.join(posixpath.dirname(place.file), relative))
        if re.match(r"/|[A-Za-z]:|~/", relative) or _is_outside(path):
            raise RefusalError("file-outside", place, file=one_line(written))
        found = ""
        for step in path.split("/") if path != "." else ():
            entries = self.entries(found)
            if (stored := entries.get(unicodedata.normalize("NFC", step))) is None:
                if other := next((name for name in entries if name.casefold() == step.casefold()), None):
                    raise RefusalError("missing-file.case", place, written=step, stored=other)
                raise RefusalError("missing-file", place, file=one_line(written), hint=suggestion(step, entries))
            followed = self.follow(posixpath.join(found, stored))
            if followed is None or _is_outside(followed):
                raise RefusalError("file-outside", place, file=one_line(written))
            found = followed
        if not folders_too and not self.is_file(found):
            raise RefusalError("missing-file.folder", place, file=one_line(written))
        self.found.add(self.name_of(found))
        return self.name_of(found)


def _is_outside(path: str) -> bool:
    steps = path.casefold().split("/")
    return steps[0] == ".." or ".git" in steps


def too_large(name: str, limit: int) -> RefusalError:
    return RefusalError("limit-exceeded.bytes", Place(name), limit=limit // limits.MEGABYTE)


def read_file(path: Path, name: str, limit: int) -> bytes:
    try:
        if path.stat().st_size > limit:
            raise too_large(name, limit)
        if not path.is_file():
            raise RefusalError("missing-file.folder", Place(name), file=name)
        return path.read_bytes()
    except OSError as error:
        raise RefusalError("unreadable-file", Place(name), cause=error.strerror or type(error).__name__) from None


class Folder(Source):
    """The working tree. `pending` holds files that are read as if they had been written."""

    def __init__(
        self, root: Path, boundary: Path, only: str | None = None, pending: dict[str, bytes] | None = None
    ) -> None:
        super().__init__("" if root == boundary else root.relative_to(boundary).as_posix())
        self.root, self.boundary, self.only, self.pending = root, boundary, only, pending or {}
        self._entries: dict[str, dict[str, str]] = {}
        self._checksums: dict[str, Checksum] = {}

    def names(self) -> list[str]:
        if self.only:
            return [self.only]
        found = {*(self._walk() if self.root.is_dir() else ()), *self.pending}
        return sorted(name for name in found if is_document_name(name) or is_approval_name(name))

    def _walk(self) -> Iterator[str]:
        waiting = [""]
        while waiting:
            folder = waiting.pop()
            try:
                entries = list(os.scandir(self.root / folder))
            except OSError as error:
                self.problems.append(problem("unreadable-file", Place(folder or "."), cause=error.strerror))
                continue
            if folder and any(entry.name in (SITE_MARKER, "pyvenv.cfg") for entry in entries):
                continue
            for entry in entries:
                name = f"{folder}/{entry.name}" if folder else entry.name
                if _LEFT_BEHIND.search(entry.name):
                    continue
                if entry.is_symlink() and os.path.isdir(entry):
                    if not Path(entry).resolve().is_relative_to(self.root):
                        self.problems.append(problem("file-outside.linked-folder", Place(printable(name))))
                elif entry.is_dir(follow_symlinks=False):
                    waiting.append(name)
                else:
                    yield name

    def read(self, name: str, limit: int) -> bytes:
        if name in self.pending:
            return self.pending[name]
        path = self.root / name
        if path.is_symlink() and ((target := self.follow(self.in_repository(name))) is None or _is_outside(target)):
            raise RefusalError("file-outside", Place(name), file=name)
        return read_file(path, name, limit)

    def entries(self, folder: str) -> dict[str, str]:
        if folder not in self._entries:
            try:
                names = os.listdir(self.boundary / folder)
            except (OSError, ValueError):
                names = []
            inside = f"{folder}/" if folder else ""
            paths = map(self.in_repository, self.pending)
            names += [path[len(inside) :].split("/")[0] for path in paths if path.startswith(inside)]
            self._entries[folder] = {unicodedata.normalize("NFC", name): name for name in sorted(names)}
        return self._entries[folder]

    def follow(self, path: str) -> str | None:
        target = Path(os.path.realpath(self.boundary / path))
        if not target.is_relative_to(self.boundary):
            return None
        return "" if target == self.boundary else target.relative_to(self.boundary).as_posix()

    def is_file(self, path: str) -> bool:
        return self.name_of(path) in self.pending or (self.boundary / path).is_file()

    def checksum(self, name: str) -> Checksum:
        if name not in self._checksums:
            self._checksums[name] = Checksum.of(self.read(name, limits.EVIDENCE_BYTES))
        return self._checksums[name]
