"""A RAMS file as it stood in a commit, read without touching the working tree."""

import posixpath
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.reading.git import Blob, Edit, Git
from ramsfile.reading.lfs import content_if_same, is_pointer_file, pointer_in
from ramsfile.reading.locate import is_dossier
from ramsfile.reading.sources import (
    FOREIGN_MARKERS,
    TOOL_FOLDERS,
    Checkout,
    Checksum,
    Source,
    is_approval_name,
    is_document_name,
    too_large,
)

_LINK_HOPS = 10
_LONGEST_LINK = 4096

_Entries = Mapping[str, Blob | None]
"""A folder's files by name. None marks a subfolder."""


@dataclass(frozen=True)
class Snapshot:
    """A commit's files by folder. Unchanged folders are shared with the parent commit."""

    folders: Mapping[str, _Entries] = field(default_factory=dict)

    def after(self, edits: Iterable[Edit]) -> "Snapshot":
        """A new snapshot with these edits made."""
        draft = _Draft(self.folders)
        for path, blob in edits:
            draft.put(path, blob)
        return Snapshot({**self.folders, **draft.changed})

    def blob(self, path: str) -> Blob | None:
        """None if there is no file at `path`."""
        folder, _, name = path.rpartition("/")
        return self.folders.get(folder, {}).get(name)

    def paths_under(self, root: str, markers: Collection[str] = FOREIGN_MARKERS) -> Iterator[str]:
        """The files in `root` and its subfolders, apart from the subfolders that have one of the `markers`."""
        waiting = [root]
        while waiting:
            folder = waiting.pop()
            entries = self.folders.get(folder, {})
            if folder != root and any(entries.get(marker) for marker in markers):
                continue
            for name, blob in entries.items():
                path = posixpath.join(folder, name)
                if blob:
                    yield path
                else:
                    waiting.append(path)


class _Draft:
    """The folders that edits change. Each is copied when it is first touched."""

    def __init__(self, original: Mapping[str, _Entries]) -> None:
        self._original = original
        self.changed: dict[str, dict[str, Blob | None]] = {}

    def put(self, path: str, blob: Blob | None) -> None:
        """With None, remove the file."""
        folder, _, name = path.rpartition("/")
        # A file may give way to a folder of the same name.
        is_folder = path in self.changed or path in self._original
        if blob or is_folder:
            self._writable(folder)[name] = blob
        else:
            self._writable(folder).pop(name, None)

    def _writable(self, folder: str) -> dict[str, Blob | None]:
        if folder in self.changed:
            return self.changed[folder]
        self.changed[folder] = dict(self._original.get(folder, {}))
        if folder and folder not in self._original:
            parent, _, name = folder.rpartition("/")
            self._writable(parent).setdefault(name, None)
        return self.changed[folder]


class Objects:
    """File contents from git, with what has been worked out about them."""

    def __init__(self, git: Git) -> None:
        self.git = git
        self.checksums: dict[str, Checksum] = {}
        self._dossiers: dict[str, bool] = {}

    def is_dossier(self, path: str, blob: Blob | None) -> bool:
        """Whether this version of a file is a document that says it is a dossier."""
        if blob is None or not is_document_name(posixpath.basename(path)):
            return False
        if blob.id not in self._dossiers:
            content = self.git.content(blob.id, limits.DOCUMENT_BYTES) or b""
            self._dossiers[blob.id] = is_dossier(content)
        return self._dossiers[blob.id]

    def dossier_in(self, snapshot: Snapshot, folder: str) -> str | None:
        """The name of the dossier that stands directly in `folder`."""
        entries = snapshot.folders.get(folder, {})
        index_first = sorted(entries, key=lambda name: name != "index.md")
        for name in index_first:
            if self.is_dossier(name, entries[name]):
                return name
        return None


class Revision(Source):
    """The files of one commit."""

    def __init__(self, objects: Objects, snapshot: Snapshot, prefix: str, commit: str | None = None) -> None:
        super().__init__(prefix, Checkout(objects.git.top, commit) if commit else None)
        self.objects = objects
        self.snapshot = snapshot

    def names(self) -> list[str]:
        names = map(self.name_of, self.snapshot.paths_under(self.prefix))
        return sorted(name for name in names if is_document_name(name) or is_approval_name(name))

    def has(self, name: str) -> bool:
        """Whether a file is there, and not in a subfolder that `names` passes over."""
        path = self.in_repository(name)
        folder = posixpath.dirname(path)
        while len(folder) > len(self.prefix):
            if any(self.snapshot.blob(f"{folder}/{marker}") for marker in FOREIGN_MARKERS):
                return False
            folder = posixpath.dirname(folder)
        return self.is_file(path)

    def all_names(self) -> list[str]:
        names = map(self.name_of, self.snapshot.paths_under(self.prefix, markers=()))
        return sorted(name for name in names if set(name.split("/")).isdisjoint(TOOL_FOLDERS))

    def _content(self, name: str, limit: int) -> bytes:
        content = self.objects.git.content(self._blob(name).id, limit)
        if content is None:
            raise too_large(name, limit)
        if pointer := pointer_in(content):
            return content_if_same(pointer, self._working_file(name)) or content
        return content

    def _working_file(self, name: str) -> Path:
        return self.objects.git.top / self.in_repository(name)

    def _blob(self, name: str) -> Blob:
        path = self.follow(self.in_repository(name))
        if not path:
            raise RefusalError("file-outside", Place(name), file=name)
        blob = self.snapshot.blob(path)
        if blob is None:
            raise RefusalError("missing-file", Place(name), file=name, hint="")
        return blob

    def entries(self, folder: str) -> dict[str, str]:
        return {unicodedata.normalize("NFC", name): name for name in self.snapshot.folders.get(folder, ())}

    def follow(self, path: str) -> str | None:
        for _ in range(_LINK_HOPS):
            if path.startswith(("../", "/")):
                return None
            blob = self.snapshot.blob(path)
            if blob is None or not blob.is_link:
                return path
            target = self.objects.git.content(blob.id, _LONGEST_LINK)
            if not target:
                return None
            path = posixpath.join(posixpath.dirname(path), target.decode("utf-8", "replace"))
            path = posixpath.normpath(path)
        return None

    def is_file(self, path: str) -> bool:
        return self.snapshot.blob(path) is not None

    def checksum(self, name: str) -> Checksum:
        known = self.objects.checksums
        blob = self._blob(name)
        if blob.id not in known:
            known[blob.id] = self._checksum(name)
        return known[blob.id]

    def _checksum(self, name: str) -> Checksum:
        """A clone has no earlier versions of what is in Git LFS. That casts no doubt on the commits that had them."""
        checksum = Checksum.of(self._content(name, limits.EVIDENCE_BYTES))
        if checksum.is_pointer and not is_pointer_file(self._working_file(name)):
            return replace(checksum, is_pointer=False)
        return checksum
