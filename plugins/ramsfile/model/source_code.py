"""The files that a `source` names. Measuring, approvals and the diff must all see the same ones."""

import posixpath
import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import one_line
from ramsfile.reading.sources import Source, is_left_behind, is_out_of_bounds

_WILDCARD = re.compile(r"[*?\[]")
_ANY_FOLDERS = "**"


def files_named(source: Source, written: str, place: Place) -> list[str]:
    """The names of a file, of all files in a folder, or of all that a pattern matches. Refuses one that names none.

    In a folder, hidden files and those that git ignores are passed over: another checkout would not have them.
    If git ignores all of them, they are what the user means.
    """
    start, pattern = _split(source, written, place)
    path = _path_of(source, start)
    if source.is_file(path) and not pattern:
        return [start]
    names: set[str] = set()
    for match in _matches(source, path, pattern):
        names.update(map(source.name_of, _files_at(source, match)))
    kept = sorted(name for name in names if not source.is_ignored(name)) or sorted(names)
    if not kept:
        raise RefusalError("missing-file.no-match", place, file=one_line(written))
    source.found.discard(start)
    source.found.update(kept)
    return kept


def files_left_out(source: Source, written: str, place: Place) -> list[str]:
    """The names that `files_named` passes over: hidden ones, those that git ignores, and links that lead outside."""
    start, pattern = _split(source, written, place)
    path = _path_of(source, start)
    if source.is_file(path) and not pattern:
        return []
    paths: set[str] = set()
    for match in _matches(source, path, pattern):
        paths.update(_paths_from(source, match))
    names = set()
    files = set()
    for each in paths:
        if source.is_file(each):
            files.add(source.name_of(each))
        else:
            names.update(_not_followed(source, each))
    ignored = set(filter(source.is_ignored, files))
    if ignored != files:
        names |= ignored
    return sorted(names)


def _not_followed(source: Source, folder: str) -> list[str]:
    followed = {name for name, _ in _children(source, folder)}
    others = source.entries(folder).keys() - followed
    return [source.name_of(posixpath.join(folder, name)) for name in others]


def _split(source: Source, written: str, place: Place) -> tuple[str, list[str]]:
    """The name of the file or folder before the first wildcard, and the steps of the pattern from there."""
    steps = written.replace("\\", "/").split("/")
    wild = [index for index, step in enumerate(steps) if _WILDCARD.search(step)]
    try:
        # A real name may have brackets in it, as in "Main [OB1].scl".
        return source.find(written, place, folders_too=True), []
    except RefusalError:
        if not wild:
            raise
    fixed = "/".join([*steps[: wild[0]], "."])
    return source.find(fixed, place, folders_too=True), [step for step in steps[wild[0] :] if step]


def _path_of(source: Source, name: str) -> str:
    path = source.in_repository(name)
    return "" if path == "." else path


def _matches(source: Source, path: str, pattern: Sequence[str]) -> Iterator[str]:
    if not pattern:
        yield path
        return
    step, *rest = pattern
    if step == _ANY_FOLDERS:
        for each in _paths_from(source, path):
            yield from _matches(source, each, rest)
        return
    for name, child in _children(source, path):
        if fnmatchcase(name, step):
            yield from _matches(source, child, rest)


def _files_at(source: Source, path: str) -> list[str]:
    return [each for each in _paths_from(source, path) if source.is_file(each)]


def _paths_from(source: Source, start: str) -> set[str]:
    """`start` and all below it. Each is visited once, since symbolic links can form a circle."""
    seen = {start}
    waiting = [start]
    while waiting:
        for _, child in _children(source, waiting.pop()):
            if child not in seen:
                seen.add(child)
                waiting.append(child)
    return seen


def _children(source: Source, folder: str) -> Iterator[tuple[str, str]]:
    """Each name in a folder, with its path. A symbolic link has the path of its target."""
    for name, stored in source.entries(folder).items():
        if is_left_behind(name):
            continue
        path = source.follow(posixpath.join(folder, stored))
        if path is not None and not is_out_of_bounds(path):
            yield name, path
