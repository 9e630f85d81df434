"""Replaces a site's folder as a whole, and only what an earlier build put there."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.writing import explained, scratch_name
from ramsfile.reading.sources import SITE_MARKER


def _files_in(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_symlink() or not path.is_dir()}


def mark(site: Path) -> None:
    """List what the build made. MkDocs leaves hidden files alone, so those are the user's."""
    names = sorted(name for name in _files_in(site) if not name.startswith("."))
    (site / SITE_MARKER).write_bytes(json.dumps(names, indent=0).encode())


def _users_files(site: Path) -> set[str]:
    if not site.exists():
        return set()
    if not site.is_dir():
        raise RamsFileError(f"{site} is a file. Name a folder for the site.")
    try:
        return _files_in(site) - {SITE_MARKER, *json.loads((site / SITE_MARKER).read_bytes())}
    except (FileNotFoundError, ValueError, TypeError):
        if any(not entry.name.startswith(".") for entry in site.iterdir()):
            raise RamsFileError(
                f"{site} holds files that ramsfile did not write. Name an empty or a new folder with -o."
            ) from None
        return _files_in(site)


@contextmanager
def replacing(site: Path) -> Iterator[Path]:
    """Gives a new folder to build in, which takes the place of `site` only if all goes well."""
    site = site.resolve()
    with explained(site):
        _users_files(site)
        if Path.cwd().is_relative_to(site):
            raise RamsFileError(f"{site} is the folder that you are in. Name another folder with -o.")
        site.parent.mkdir(parents=True, exist_ok=True)
        new, old = scratch_name(site), scratch_name(site)
        new.mkdir()
        try:
            yield new
            _carry_over(site, new)
            if site.exists():
                os.rename(site, old)
            os.rename(new, site)
        finally:
            if old.exists() and not site.exists():
                os.rename(old, site)
            for leftover in (new, old):
                shutil.rmtree(leftover, ignore_errors=True)


def _carry_over(site: Path, new: Path) -> None:
    for name in sorted(_users_files(site)):
        if (new / name).exists():
            raise RamsFileError(f"{site / name} is your own file, and the site has one of that name. Move it away.")
        (new / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(site / name, new / name, follow_symlinks=False)
