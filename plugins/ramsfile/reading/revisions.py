"""A RAMS file as it stood in a commit, read without touching the working tree."""

import posixpath
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.reading.git import Blob, Edit, Git
from ramsfile.reading.locate import is_dossier
from ramsfile.reading.sources import SITE_MARKER, Checksum, Source, is_approval_name, is_document_name, too_large

_LFS_POINTER = re.compile(rb"version https://git-lfs\S+\noid sha256:([0-9a-f]{64})\nsize (\d+)\n")
_LINK_HOPS = 10


@dataclass(frozen=True)
class Snapshot:
    """A commit's files by folder; None marks a subfolder. Unchanged folders are shared with the parent commit."""

    folders: Mapping[str, Mapping[str, Blob | None]] = field(default_factory=dict)

    def after(self, edits: Iterable[Edit]) -> "Snapshot":
        changed: dict[str, dict[str, Blob | None]] = {}

        def writable(folder: str) -> dict[str, Blob | None]:
            if folder not in changed:
                changed[folder] = dict(self.folders.get(folder, {}))
                if folder and folder not in self.folders:
                    above, _, name = folder.rpartition("/")
                    writable(above).setdefault(name, None)
            return changed[folder]

        for path, blob in edits:
            folder, _, name = path.rpartition("/")
            # A file may give way to a folder of the same name.
            if blob or path in changed or path in self.folders:
                writable(folder)[name] = blob
            else:
                writable(folder).pop(name, None)
        return Snapshot({**self.folders, **changed})

    def blob(self, path: str) -> Blob | None:
        folder, _, name = path.rpartition("/")
        return self.folders.get(folder, {}).get(name)

    def paths_under(self, root: str) -> Iterator[str]:
        waiting = [root]
        while waiting:
            folder = waiting.pop()
            entries = self.folders.get(folder, {})
            for name, blob in entries.items() if SITE_MARKER not in entries else ():
                path = posixpath.join(folder, name)
                if blob:
                    yield path
                else:
                    waiting.append(path)


class Objects:
    """File contents from git, with what has been worked out about them."""

    def __init__(self, git: Git) -> None:
        self.git = git
        self.checksums: dict[str, Checksum] = {}
        self._dossiers: dict[str, bool] = {}

    def is_dossier(self, path: str, blob: Blob | None) -> bool:
        if blob is None or not is_document_name(posixpath.basename(path)):
            return False
        if blob.id not in self._dossiers:
            self._dossiers[blob.id] = is_dossier(self.git.content(blob.id, limits.DOCUMENT_BYTES) or b"")
        return self._dossiers[blob.id]

    def dossier_in(self, snapshot: Snapshot, folder: str) -> str | None:
        entries = sorted(snapshot.folders.get(folder, {}).items(), key=lambda entry: entry[0] != "index.md")
        return next((name for name, blob in entries if self.is_dossier(name, blob)), None)


class Revision(Source):
    def __init__(self, objects: Objects, snapshot: Snapshot, prefix: str) -> None:
        super().__init__(prefix)
        self.objects, self.snapshot = objects, snapshot

    def names(self) -> list[str]:
        names = map(self.name_of, self.snapshot.paths_under(self.prefix))
        return sorted(name for name in names if is_document_name(name) or is_approval_name(name))

    def read(self, name: str, limit: int) -> bytes:
        content = self.objects.git.content(self._blob(name).id, limit)
        if content is None:
            raise too_large(name, limit)
        return content

    def _blob(self, name: str) -> Blob:
        path = self.follow(self.in_repository(name))
        blob = self.snapshot.blob(path) if path else None
        if blob is None:
            raise RefusalError("missing-file" if path else "file-outside", Place(name), file=name, hint="")
        return blob

    def entries(self, folder: str) -> dict[str, str]:
        return {unicodedata.normalize("NFC", name): name for name in self.snapshot.folders.get(folder, ())}

    def follow(self, path: str) -> str | None:
        for _ in range(_LINK_HOPS):
            blob = self.snapshot.blob(path)
            if blob is None or not blob.is_link:
                return None if path.startswith(("../", "/")) else path
            target = (self.objects.git.content(blob.id, 4096) or b"/").decode("utf-8", "replace")
            path = posixpath.normpath(posixpath.join(posixpath.dirname(path), target))
        return None

    def is_file(self, path: str) -> bool:
        return self.snapshot.blob(path) is not None

    def checksum(self, name: str) -> Checksum:
        known, blob = self.objects.checksums, self._blob(name)
        if blob.id not in known:
            content = self.read(name, limits.EVIDENCE_BYTES)
            pointer = _LFS_POINTER.fullmatch(content)
            digest = pointer[1].decode() if pointer else ""
            known[blob.id] = Checksum(digest, int(pointer[2]), digest) if pointer else Checksum.of(content)
        return known[blob.id]
