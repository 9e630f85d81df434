"""The RAMS file after one commit, as the history keeps it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ramsfile.model.evidence import EvidenceIndex
from ramsfile.reading.git import Commit
from ramsfile.review.changes import Change
from ramsfile.review.commit_files import CommitFiles
from ramsfile.review.states import State


class Thread(NamedTuple):
    """Where a document first appeared. This stays with it through each move and each new id."""

    commit: Commit
    file: str


@dataclass(frozen=True, slots=True)
class Record:
    state: State
    """While the document cannot be read, this keeps the parts of its last readable state."""
    since: Mapping[str, Commit | None]
    """The commit that gave each part its content. None if that lies before a shallow clone's first commit."""
    thread: Thread


@dataclass(frozen=True, slots=True)
class Event:
    commit: Commit
    change: Change
    thread: Thread


@dataclass(frozen=True)
class Stage:
    files: CommitFiles = field(default_factory=CommitFiles)
    records: Mapping[str, Record] = field(default_factory=dict)
    """By file."""
    settings: tuple[object, ...] = ()
    """Those of the dossier that bear on each TUB."""
    evidence: EvidenceIndex | None = None
    ancestry: int = 0
    """One bit for this commit and for each that led to it, by their numbers."""

    def builds_on(self, commit: Commit | None) -> bool:
        """None stands for what was there from the start."""
        return commit is None or bool(self.ancestry >> commit.number & 1)
