"""Replaces a site's folder as a whole, and only what an earlier build put there."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.retrying import discard_folder, retried
from ramsfile.base.writing import explained, scratch_name
from ramsfile.reading.sources import SITE_MARKER


def mark(site: Path) -> None:
    """List what the build made. MkDocs leaves hidden files alone, so those are the user's."""
    names = sorted(name for name in files_in(site) if not name.startswith("."))
    (site / SITE_MARKER).write_bytes(json.dumps(names, indent=0).encode())


@contextmanager
def replacing(site: Path) -> Iterator[Path]:
    """Gives a new folder to build in, which takes the place of `site` only if all goes well."""
    site = site.resolve()
    with explained(site):
        _check_replaceable(site)
        site.parent.mkdir(parents=True, exist_ok=True)
        new = scratch_name(site)
        new.mkdir()
        try:
            yield new
            _carry_over(site, new)
            _swap(site, new)
        finally:
            discard_folder(new)


def _check_replaceable(site: Path) -> None:
    _users_files(site)  # refuses a file, and a folder that is not ours
    if Path.cwd().is_relative_to(site):
        raise RamsFileError.saying("messages.site.current-folder", path=site)


def _swap(site: Path, new: Path) -> None:
    """If the new folder cannot take its place, the old one comes back."""
    old = scratch_name(site)
    try:
        if site.exists():
            retried(os.rename, site, old)
        retried(os.rename, new, site)
    finally:
        if old.exists() and not site.exists():
            retried(os.rename, old, site)
        discard_folder(old)


def _carry_over(site: Path, new: Path) -> None:
    for name in sorted(_users_files(site)):
        copy = new / name
        if copy.exists():
            raise RamsFileError.saying("messages.site.own-file", path=site / name)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(site / name, copy, follow_symlinks=False)


def _users_files(site: Path) -> set[str]:
    """The files that no build made. A folder that was never built in may hold only hidden ones."""
    if not site.exists():
        return set()
    if not site.is_dir():
        raise RamsFileError.saying("messages.site.is-file", path=site)
    built = _built_files(site)
    if not built and any(not entry.name.startswith(".") for entry in site.iterdir()):
        raise RamsFileError.saying("messages.site.not-ours", path=site)
    return files_in(site) - built


def _built_files(site: Path) -> set[str]:
    """Empty if the list of an earlier build is missing or damaged."""
    try:
        return {SITE_MARKER, *json.loads((site / SITE_MARKER).read_bytes())}
    except (FileNotFoundError, ValueError, TypeError):
        return set()


def files_in(folder: Path) -> set[str]:
    """All below the folder but its subfolders, hidden files and links too."""
    names = set()
    for path in folder.rglob("*"):
        if path.is_symlink() or not path.is_dir():
            names.add(path.relative_to(folder).as_posix())
    return names
