"""Git LFS keeps a small pointer in git, and the real content in a store beside it."""

import hashlib
import re
from pathlib import Path
from typing import NamedTuple

_LARGEST_POINTER = 1024
_POINTER = re.compile(
    rb"""(?:\xef\xbb\xbf)?version\ https://(?:git-lfs|hawser)\.\S+\s+
    (?:ext-\S+\ \S+\s+)*
    oid\ sha256:(?P<sha256>[0-9a-f]{64})\s+
    size\ (?P<size>\d{1,18})\s*""",
    re.VERBOSE,
)


class Pointer(NamedTuple):
    """What it says of the real content."""

    sha256: str
    size: int

    def is_for(self, content: bytes) -> bool:
        return len(content) == self.size and hashlib.sha256(content).hexdigest() == self.sha256


def pointer_in(content: bytes) -> Pointer | None:
    """None for real content."""
    if len(content) > _LARGEST_POINTER:
        return None
    match = _POINTER.fullmatch(content)
    if match is None:
        return None
    return Pointer(match["sha256"].decode(), int(match["size"]))


def is_pointer_file(file: Path) -> bool:
    try:
        return file.is_file() and file.stat().st_size <= _LARGEST_POINTER and bool(pointer_in(file.read_bytes()))
    except OSError:
        return False


def stored_content(pointer: Pointer, git_folder: Path) -> bytes | None:
    """None if it has not been fetched. This never asks a server."""
    name = pointer.sha256
    return content_if_same(pointer, git_folder / "lfs" / "objects" / name[:2] / name[2:4] / name)


def content_if_same(pointer: Pointer, file: Path) -> bytes | None:
    """The file's content, if that is what the pointer stands for."""
    try:
        if not file.is_file() or file.stat().st_size != pointer.size:
            return None
        content = file.read_bytes()
    except OSError:
        return None
    return content if pointer.is_for(content) else None
