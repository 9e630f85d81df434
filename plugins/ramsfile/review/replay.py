"""Replays all commits, parents before their children."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ramsfile.model.library import Library
from ramsfile.reading.git import Commit
from ramsfile.reading.revisions import Objects, Revision, Snapshot
from ramsfile.review.commit_files import files_after, roots_of
from ramsfile.review.document_reader import DocumentReader
from ramsfile.review.merges import record_merge
from ramsfile.review.recording import record_commit
from ramsfile.review.reworking import library_at, reworked, settings_of
from ramsfile.review.stages import Event, Stage


@dataclass(frozen=True)
class Step:
    commit: Commit
    stage: Stage
    events: Sequence[Event]


class Replay:
    def __init__(self, objects: Objects, commits: Sequence[Commit], present: Library, shallow: bool) -> None:
        """`present` is the working tree."""
        self._objects = objects
        self._commits = commits
        self._shallow = shallow
        self._edits = objects.git.edits(commits)
        self._roots = roots_of(objects, commits, self._edits, present.source.prefix)
        self._reader = DocumentReader(objects.git, [self._edits[commit.id] for commit in commits], present)

    def steps(self) -> Iterator[Step]:
        """A stage is kept only until its last child has been replayed."""
        children: Counter[str] = Counter()
        for commit in self._commits:
            children.update(commit.parents)
        stages: dict[str, Stage] = {}
        for commit in self._commits:
            step = self._step(commit, [stages[parent] for parent in commit.parents] or [Stage()])
            stages[commit.id] = step.stage
            for parent in commit.parents:
                children[parent] -= 1
                if not children[parent]:
                    del stages[parent]
            yield step

    def _step(self, commit: Commit, parents: Sequence[Stage]) -> Step:
        first = parents[0]
        edits = self._edits.pop(commit.id)
        snapshot = first.files.snapshot.after(edits)
        source = Revision(self._objects, snapshot, self._root_in(snapshot))
        files = files_after(source, edits, [parent.files for parent in parents], self._reader)
        library = library_at(source, files, first)
        states = reworked(source, library, files, first)
        if len(parents) > 1:
            recorded = record_merge(commit, parents, states)
        else:
            recorded = record_commit(commit, self._author_of(commit), first.records, states)
        stage = Stage(files, recorded.records, settings_of(library), library.evidence, _ancestry(commit, parents))
        return Step(commit, stage, sorted(recorded.events, key=lambda event: event.change.id))

    def _author_of(self, commit: Commit) -> Commit | None:
        """What a shallow clone's first commit holds was not made by that commit."""
        if self._shallow and not commit.parents:
            return None
        return commit

    def _root_in(self, snapshot: Snapshot) -> str:
        for root in self._roots[:-1]:
            if self._objects.dossier_in(snapshot, root):
                return root
        return self._roots[-1]


def _ancestry(commit: Commit, parents: Sequence[Stage]) -> int:
    bits = 1 << commit.number
    for parent in parents:
        bits |= parent.ancestry
    return bits
