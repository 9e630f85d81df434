"""Holds a record against the repository, and brings back the RAMS file as it then was."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from ramsfile.base.errors import CallError
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.words import one_line, shorten
from ramsfile.outputs.record import Record, record_of
from ramsfile.outputs.verifying.comparison import cannot_tell
from ramsfile.reading.git import Git, Signature
from ramsfile.reading.locate import Location
from ramsfile.reading.scratch_clone import clone_into
from ramsfile.results.analysing import analyse
from ramsfile.results.analysis import Analysis
from ramsfile.review.history import History, history_of

_COMMIT_ID = re.compile(r"[0-9a-f]{40}|[0-9a-f]{64}")
_NOT_CHECKED = Signature("E", "")
_NO_SOUND_SIGNATURE = ("N", "B", "R")
"""git's verdicts for none, a bad one, and one by a revoked key."""


@dataclass(frozen=True)
class Rebuilt:
    location: Location
    analysis: Analysis
    history: History


def revision_in(record: Record, git: Git) -> str:
    """The commit that the record names, if the repository bears out that commit, its tags and its signatures."""
    if record.revision is None:
        raise cannot_tell("verify.no-git")
    if record.uncommitted:
        raise cannot_tell("verify.uncommitted")
    for commit in (record.revision, *record.cut_at, *record.signatures):
        if not _is_known(commit, git):
            raise cannot_tell("verify.unknown-revision", commit=shorten(commit))
    tags = {tag.name: tag.commit for tag in git.tags(record.revision)}
    for name, commit in record.tags.items():
        if tags.get(name) != commit:
            raise cannot_tell("verify.unknown-tag", name=one_line(name))
    for commit, here in git.signatures(list(record.signatures)).items():
        if not _bears_out(here, Signature(*record.signatures[commit])):
            raise cannot_tell("verify.other-keys", commit=commit)
    return record.revision


def _is_known(commit: str, git: Git) -> bool:
    try:
        return bool(_COMMIT_ID.fullmatch(commit)) and git.resolve(commit) == commit
    except CallError:
        return False


def _bears_out(here: Signature, claimed: Signature) -> bool:
    """A report may say that it could not check a signature that we can."""
    return claimed == here or (claimed == _NOT_CHECKED and here.letter not in _NO_SOUND_SIGNATURE)


@contextmanager
def rebuilt(record: Record, repository: Path, revision: str) -> Iterator[Rebuilt]:
    """The revision in a scratch folder, checked and scored."""
    with scratch_folder() as scratch:
        top = scratch.resolve() / repository.name
        top.mkdir()
        clone_into(top, repository, revision, record.tags, record.cut_at)
        config = None if record.config is None else _inside(top, record.config)
        location = Location(_inside(top, record.folder), config, record.focus, record.alone)
        if location.focus:
            _inside(top, f"{record.folder}/{location.focus}")
        analysis = analyse(location)
        if analysis.errors:
            first = analysis.errors[0]
            raise cannot_tell("verify.does-not-build", place=f"{first.file}:{first.line}", cause=first.message)
        history = history_of(location, analysis)
        _check_history(record, record_of(location, history, record.options))
        signatures = {commit: Signature(*each) for commit, each in record.signatures.items()}
        # To git, a file from Git LFS or from a submodule looks changed here.
        yield Rebuilt(location, analysis, replace(history, signatures=signatures, changed_files=frozenset()))


def _inside(top: Path, name: str | None) -> Path:
    path = (top / (name or "")).resolve()
    if name is None or not path.is_relative_to(top) or not path.exists():
        raise cannot_tell("verify.no-such-path", name=one_line(str(name)))
    return path


def _check_history(claimed: Record, found: Record) -> None:
    if claimed.cut_at != found.cut_at:
        raise cannot_tell("verify.shallow")
    same_commits = claimed.revision == found.revision and claimed.signatures.keys() == found.signatures.keys()
    if not same_commits or claimed.tags != found.tags:
        raise cannot_tell("verify.other-history")
