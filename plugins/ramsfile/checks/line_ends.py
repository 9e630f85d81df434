"""Evidence that git is set to rewrite."""

from collections.abc import Iterator

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.words import one_line
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.reading.folder import Folder
from ramsfile.reading.git import Git
from ramsfile.reading.git_process import GitError


def check_line_ends(library: Library) -> Iterator[Problem]:
    """Git is asked only if some evidence has Windows line ends."""
    source = library.source
    if not isinstance(source, Folder) or not (source.boundary / ".git").exists():
        return
    items = {}
    for item in library.evidence.all:
        if item.file and _has_windows_line_ends(item, item.file, source):
            items[source.in_repository(item.file)] = item
    if not items:
        return
    try:
        converted = Git(source.boundary).converts_line_ends(list(items))
    except GitError:
        return  # the history tells why git fails
    for path in converted:
        item = items[path]
        yield item.register.problem("evidence-rewritten", ("items", item.id, "file"), file=one_line(item.file or ""))


def _has_windows_line_ends(item: Evidence, file: str, source: Folder) -> bool:
    if item.checksum is None or item.checksum.sha256 == item.checksum.fingerprint:
        return False
    try:
        content = source.read(file, limits.EVIDENCE_BYTES)
    except RefusalError:
        return False
    return b"\r\n" in content and b"\0" not in content
