"""Where a RAMS file's bytes come from, and which paths it may reach.

Names are relative to the RAMS file's folder, with `/` on every system. They may start with `../` as long as they stay
inside the repository.
"""

import hashlib
import posixpath
import re
import unicodedata
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, suggestion
from ramsfile.base.system_errors import cause_of
from ramsfile.base.words import one_line
from ramsfile.reading import submodules
from ramsfile.reading.decoding import decode, decode_exactly, is_text
from ramsfile.reading.lfs import pointer_in

SITE_MARKER = ".ramsfile-site"
APPROVALS = "approvals"
FOREIGN_MARKERS = (SITE_MARKER, "pyvenv.cfg")
"""A subfolder with one of these files is a built site or a Python environment."""
TOOL_FOLDERS = (".git", "site-packages", "node_modules")
"""Large folders that hold nothing of the user's."""

_MARKDOWN = re.compile(r"\.(?:md|markdown|mdown|mkd)(?:\.txt|\.md)?$", re.IGNORECASE)
_LEFT_BEHIND = re.compile(
    r"^[.#]|^~\$|^__MACOSX$|^__pycache__$|^node_modules$|^\$RECYCLE\.BIN$|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$"
)
_ABSOLUTE = re.compile(r"/|[A-Za-z]:|~/")
_LINE_END = re.compile(rb"\r+\n|\r")


@dataclass(frozen=True)
class Checksum:
    sha256: str
    size: int
    fingerprint: str
    """The SHA-256 that sign-offs use: for text, of the text with one kind of line end."""
    is_pointer: bool = False
    """Whether only a pointer of Git LFS is here. The rest is then what that says of the real content."""

    @staticmethod
    def of(content: bytes) -> "Checksum":
        """The checksum of a file with this content."""
        if pointer := pointer_in(content):
            return Checksum(pointer.sha256, pointer.size, fingerprint=pointer.sha256, is_pointer=True)
        exact = hashlib.sha256(content).hexdigest()
        if b"\r" not in content or not is_text(content):
            return Checksum(exact, len(content), fingerprint=exact)
        fingerprint = hashlib.sha256(_with_plain_line_ends(content)).hexdigest()
        return Checksum(exact, len(content), fingerprint)


def _with_plain_line_ends(content: bytes) -> bytes:
    text, saved = decode_exactly(content)
    if saved.encoding.startswith(("utf-16", "utf-32")):
        return saved.mark + text.encode(saved.encoding)
    return _LINE_END.sub(b"\n", content)


def is_left_behind(file_name: str) -> bool:
    """Whether a file or folder is hidden, or a leftover of an editor, a merge or another tool."""
    return _LEFT_BEHIND.search(file_name) is not None


def is_document_name(name: str) -> bool:
    """Whether this names a Markdown file that is read as part of a RAMS file."""
    if not _MARKDOWN.search(name):
        return False
    return not any(map(is_left_behind, name.split("/")))


def is_approval_name(name: str) -> bool:
    """Whether this names a sign-off file."""
    folder, _, file = name.rpartition("/")
    return folder == APPROVALS and file.endswith(".yaml") and not is_left_behind(file)


@dataclass(frozen=True)
class Checkout:
    """Where git has the history of a source."""

    top: Path
    revision: str = "HEAD"


class Source(ABC):
    """The files of a RAMS file. A path is relative to the repository, and a name to the RAMS file's folder."""

    def __init__(self, prefix: str, checkout: Checkout | None) -> None:
        self.checkout = checkout
        self.prefix = prefix
        """The RAMS file's folder within the repository; empty at its top."""
        self.problems: list[Problem] = []
        self.found: set[str] = set()
        """The files that documents have pointed at so far."""

    @abstractmethod
    def names(self) -> list[str]:
        """The documents and the sign-off files, sorted."""

    @abstractmethod
    def all_names(self) -> list[str]:
        """Each file in the RAMS file's folder, also those that `names` passes over, sorted."""

    def read(self, name: str, limit: int) -> bytes:
        """Refuses a file of more than `limit` bytes, one that cannot be read, and a pointer of Git LFS."""
        content = self._content(name, limit)
        if pointer_in(content):
            raise RefusalError("unreadable-file.lfs", Place(name))
        return content

    @abstractmethod
    def _content(self, name: str, limit: int) -> bytes:
        """As `read`, but a pointer is given as it is."""

    @abstractmethod
    def entries(self, folder: str) -> dict[str, str]:
        """What is in a folder of the repository: each name as it is stored, by its composed Unicode form."""

    @abstractmethod
    def follow(self, path: str) -> str | None:
        """A path in the repository with its symbolic links followed. None if that leads outside."""

    @abstractmethod
    def is_file(self, path: str) -> bool:
        """Whether there is a file at this path, and not a folder or nothing."""

    @abstractmethod
    def checksum(self, name: str) -> Checksum:
        """Refuses a file that cannot be read, or is too large for evidence."""

    def is_ignored(self, name: str) -> bool:
        """Whether git is told to leave this file out, so that it is in no commit."""
        return False

    def in_repository(self, name: str) -> str:
        """The path of a name."""
        return posixpath.normpath(posixpath.join(self.prefix, name))

    def name_of(self, path: str) -> str:
        """The name of a path."""
        if not self.prefix:
            return path
        inside = f"{self.prefix}/"
        if path.startswith(inside):
            return path.removeprefix(inside)
        return posixpath.relpath(f"/{path}", f"/{self.prefix}")

    def find(self, written: str, place: Place, folders_too: bool = False) -> str:
        """The name of the file that a document points at, judged alike on every system."""
        path = ""
        for step in self._steps_to(written, place):
            path = self._step_into(path, step, written, place)
        if not folders_too and not self.is_file(path):
            raise RefusalError("missing-file.folder", place, file=one_line(written))
        name = self.name_of(path)
        self.found.add(name)
        return name

    def _steps_to(self, written: str, place: Place) -> list[str]:
        """The folders from the top of the repository down, and then the file."""
        relative = written.replace("\\", "/")
        path = self.in_repository(posixpath.join(posixpath.dirname(place.file), relative))
        if _ABSOLUTE.match(relative) or is_out_of_bounds(path):
            raise RefusalError("file-outside", place, file=one_line(written))
        if path == ".":
            return []
        return path.split("/")

    def _step_into(self, folder: str, step: str, written: str, place: Place) -> str:
        """The path of `step` in `folder`, as it is stored and with a symbolic link followed."""
        entries = self.entries(folder)
        stored = entries.get(unicodedata.normalize("NFC", step))
        if stored is None:
            self._refuse_empty_submodule(posixpath.join(folder, step), written, place)
            raise _not_among(entries, step, written, place)
        path = self.follow(posixpath.join(folder, stored))
        if path is None or is_out_of_bounds(path):
            raise RefusalError("file-outside", place, file=one_line(written))
        return path

    def _refuse_empty_submodule(self, missing: str, written: str, place: Place) -> None:
        if not self.is_file(submodules.LISTING):
            return
        listing = self.read(self.name_of(submodules.LISTING), limits.DOCUMENT_BYTES)
        for folder in submodules.paths_in(decode(listing)):
            if f"{missing}/".startswith(f"{folder}/") and not self.entries(folder):
                raise RefusalError("missing-file.submodule", place, file=one_line(written), folder=one_line(folder))


def _not_among(entries: dict[str, str], step: str, written: str, place: Place) -> RefusalError:
    for name in entries:
        if name.casefold() == step.casefold():
            return RefusalError("missing-file.case", place, written=step, stored=name)
    return RefusalError("missing-file", place, file=one_line(written), hint=suggestion(step, entries))


def is_out_of_bounds(path: str) -> bool:
    """Whether a path leads out of the repository, or into git's own files."""
    steps = path.casefold().split("/")
    return steps[0] == ".." or ".git" in steps


def too_large(name: str, limit: int) -> RefusalError:
    """The refusal of a file that has more than `limit` bytes."""
    return RefusalError("limit-exceeded.bytes", Place(name), limit=limit // limits.MEGABYTE)


def read_file(path: Path, name: str, limit: int) -> bytes:
    """The content of a file on disk. A refusal calls it `name`."""
    try:
        if path.stat().st_size > limit:
            raise too_large(name, limit)
        if not path.is_file():
            raise RefusalError("missing-file.folder", Place(name), file=name)
        return path.read_bytes()
    except OSError as error:
        raise RefusalError("unreadable-file", Place(name), cause=cause_of(error)) from None
