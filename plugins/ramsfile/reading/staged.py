"""A RAMS file as the next commit will have it."""

import os
import posixpath
import unicodedata
from pathlib import Path, PurePosixPath

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.reading.folder import Folder
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location


class Staged(Folder):
    """The working tree, without what is not staged. So Git LFS and submodules give their real content."""

    def __init__(self, location: Location) -> None:
        if location.repository is None:
            raise CallError.saying("messages.git.nothing-staged", path=location.root)
        super().__init__(location.root, location.repository, location.focus if location.alone else None)
        with Git(location.repository, index=_index_of_this_commit()) as git:
            blobs = dict(git.staged_files())
            for path, is_new in git.unstaged_changes():
                if is_new:
                    blobs.pop(path, None)
                elif blob := blobs.get(path):
                    self.pending[self.name_of(path)] = git.content(blob.id, limits.EVIDENCE_BYTES) or b""
        self._submodules = tuple(f"{_composed(path)}/" for path, blob in blobs.items() if blob is None)
        self._paths: set[str] = set()
        for path in map(_composed, blobs):
            self._paths.update([path, *map(str, PurePosixPath(path).parents)])

    def names(self) -> list[str]:
        return self._staged_among(super().names())

    def all_names(self) -> list[str]:
        return self._staged_among(super().all_names())

    def entries(self, folder: str) -> dict[str, str]:
        stored = super().entries(folder)
        return {key: name for key, name in stored.items() if self._is_staged(posixpath.join(folder, name))}

    def _staged_among(self, names: list[str]) -> list[str]:
        inside = [name for name in names if not name.startswith("../")]
        return [name for name in inside if self._is_staged(self.in_repository(name))]

    def _is_staged(self, path: str) -> bool:
        path = _composed(path)
        return path in self._paths or path.startswith(self._submodules)


def _index_of_this_commit() -> Path | None:
    """For `git commit -a` or `git commit FILE`, git gives its hook an index of its own."""
    if named := os.environ.get("GIT_INDEX_FILE"):
        return Path(named).absolute()
    return None


def _composed(path: str) -> str:
    """On macOS, git and the disk may spell an accent differently."""
    return unicodedata.normalize("NFC", path)
