"""Writing that is all or nothing, so that a full disk or Ctrl-C leaves the old files whole."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.retrying import discard_file, retried


def scratch_name(beside: Path) -> Path:
    """A free name on the same disk. Its leading dot keeps readers of the RAMS file away from it."""
    return beside.with_name(f".ramsfile-{os.urandom(6).hex()}")


@contextmanager
def explained(target: Path) -> Iterator[None]:
    """Turn a failure of the system while writing `target` into one line."""
    try:
        yield
    except OSError as error:
        from ramsfile.base.system_errors import cause_of  # here, since `--help` imports this module

        raise RamsFileError.saying("messages.paths.unwritable", path=target, cause=cause_of(error)) from None


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write all of the files, or none."""
    transaction = _Transaction()
    try:
        for path, content in contents.items():
            transaction.stage(path, content)
        transaction.commit()
    except BaseException:
        transaction.undo()
        raise


class _Transaction:
    """Files are first written under scratch names. Only when all are on disk do they take their places."""

    def __init__(self) -> None:
        self._scratch_files: dict[Path, Path] = {}
        self._new_folders: list[Path] = []
        self._replaced: dict[Path, bytes | None] = {}
        """What each file held before it was replaced; None if it is new."""

    def stage(self, named: Path, content: bytes) -> None:
        """Write `content` beside its place."""
        path = named.resolve()
        with explained(named):
            self._make_parents(path)
            scratch = scratch_name(path)
            self._scratch_files[path] = scratch
            _write_through(scratch, content, mode_of=path)

    def commit(self) -> None:
        """Move each staged file into its place."""
        for path, scratch in self._scratch_files.items():
            with explained(path):
                old = _content_if_any(path)
                retried(os.replace, scratch, path)
                self._replaced[path] = old

    def undo(self) -> None:
        """Put back all that can be put back, even if one step fails."""
        for scratch in self._scratch_files.values():
            discard_file(scratch)
        for path, old in self._replaced.items():
            with suppress(OSError):
                self._restore(path, old)
        for folder in reversed(self._new_folders):
            with suppress(OSError):
                retried(os.rmdir, folder)

    def _make_parents(self, path: Path) -> None:
        missing = [folder for folder in path.parents if not folder.exists()]
        for folder in reversed(missing):
            folder.mkdir()
            self._new_folders.append(folder)

    def _restore(self, path: Path, old: bytes | None) -> None:
        if old is None:
            retried(os.unlink, path)
            return
        scratch = self._scratch_files[path]
        _write_through(scratch, old, mode_of=path)
        retried(os.replace, scratch, path)


def _content_if_any(path: Path) -> bytes | None:
    if not path.exists():
        return None
    return retried(Path.read_bytes, path)


def _write_through(path: Path, content: bytes, mode_of: Path) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if mode_of.is_file():
        shutil.copymode(mode_of, path)
