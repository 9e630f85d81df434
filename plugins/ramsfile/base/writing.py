"""Writing that is all or nothing, so that a full disk or Ctrl-C leaves the old files whole."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ramsfile.base.errors import RamsFileError


def scratch_name(beside: Path) -> Path:
    """A free name on the same disk. Its leading dot keeps readers of the RAMS file away from it."""
    return beside.with_name(f".ramsfile-{os.urandom(6).hex()}")


@contextmanager
def explained(target: Path) -> Iterator[None]:
    """Turn a failure of the system while writing `target` into one line."""
    try:
        yield
    except OSError as error:
        remedy = "Check that the disk has room, the folder is writable and the file is not open in another program."
        raise RamsFileError(f"Cannot write {target}: {error.strerror or error}. {remedy}") from None


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write all of the files, or none."""
    staged: dict[Path, Path] = {}
    new_folders: list[Path] = []
    replaced: dict[Path, bytes | None] = {}
    try:
        for name, content in contents.items():
            path = name.resolve()
            with explained(name):
                for folder in reversed([folder for folder in path.parents if not folder.exists()]):
                    folder.mkdir()
                    new_folders.append(folder)
                staged[path] = scratch_name(path)
                _write_through(staged[path], content, mode_of=path)
        for path, scratch in staged.items():
            with explained(path):
                old = path.read_bytes() if path.exists() else None
                os.replace(scratch, path)
                replaced[path] = old
    except BaseException:
        _undo(staged, replaced, new_folders)
        raise


def _write_through(path: Path, content: bytes, mode_of: Path) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if mode_of.is_file():
        shutil.copymode(mode_of, path)


def _undo(staged: Mapping[Path, Path], replaced: Mapping[Path, bytes | None], new_folders: list[Path]) -> None:
    for scratch in staged.values():
        with suppress(OSError):
            scratch.unlink()
    for path, old in replaced.items():
        with suppress(OSError):
            if old is None:
                path.unlink()
            else:
                _write_through(staged[path], old, mode_of=path)
                os.replace(staged[path], path)
    for folder in reversed(new_folders):
        with suppress(OSError):
            folder.rmdir()
