"""Where a repository's submodules are."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

LISTING = ".gitmodules"
_PATH = re.compile(r'^\s*path\s*=\s*"?(.*?)/?"?\s*$', re.MULTILINE)


def paths_in(listing: str) -> list[str]:
    """The folders that the text of a `.gitmodules` names."""
    return _PATH.findall(listing)


def checked_out(top: Path) -> Iterator[Path]:
    """The folder of each submodule that is checked out. Their own submodules are not among them."""
    try:
        listing = (top / LISTING).read_text(encoding="utf-8", errors="replace")
    except OSError:
        return
    for path in paths_in(listing):
        folder = Path(os.path.realpath(top / path))
        if top in folder.parents and (folder / ".git").exists():
            yield folder


def git_folders(top: Path, git_folder: Path) -> list[Path]:
    """The git folders of all submodules, also of nested ones and of those that only earlier commits had."""
    found = list(_kept_in(git_folder / "modules"))
    for folder in checked_out(top):
        own = folder / ".git"
        if own.is_dir():
            found.append(own)
        found += git_folders(folder, own)
    return found


def _kept_in(modules: Path) -> Iterator[Path]:
    """A submodule's name may have slashes in it, so its git folder may lie deeper."""
    for folder, subfolders, files in os.walk(modules):
        if "HEAD" in files and "objects" in subfolders:
            yield Path(folder)
            subfolders[:] = [name for name in subfolders if name == "modules"]
