"""Replays the commits, working out anew only the TUBs that each commit can have touched."""

import posixpath
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from ramsfile.base.problems import RefusalError
from ramsfile.documents.comparing import canonical, changed_parts, unwrapped
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.kinds import document_from
from ramsfile.documents.page import Page, Unreadable
from ramsfile.documents.register import Register
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import read_approvals
from ramsfile.model.evidence import EvidenceIndex
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library, library_of
from ramsfile.model.meaning import evidence_parts
from ramsfile.reading.git import Blob, Commit, Edit
from ramsfile.reading.revisions import Objects, Revision, Snapshot
from ramsfile.reading.sources import is_approval_name, is_document_name
from ramsfile.results.scoring import ScoredTub, score_tub
from ramsfile.review.changes import Change, State, compare
from ramsfile.review.dependencies import Dependencies, dependencies_of, touched_by


@dataclass(frozen=True, slots=True)
class Record:
    state: State
    """While the TUB cannot be read, this keeps the parts of its last readable state."""
    since: Mapping[str, Commit | None]
    """The commit that gave each part its content. None if that lies before a shallow clone's first commit."""
    rests_on: Dependencies


@dataclass(frozen=True)
class Stage:
    """The RAMS file after one commit."""

    snapshot: Snapshot = field(default_factory=Snapshot)
    root: str | None = None
    documents: Mapping[str, Document] = field(default_factory=dict)
    records: Mapping[str, Record] = field(default_factory=dict)
    approvals: Mapping[tuple[object, ...], Commit | None] = field(default_factory=dict)
    """The commit that added each approval, by its file and its key."""
    settings: tuple[object, ...] = ()
    evidence: Mapping[str, tuple[Mapping[str, Any], Commit | None]] = field(default_factory=dict)
    """Each item's parts, and the commit that gave it those."""
    evidence_index: EvidenceIndex | None = None


@dataclass(frozen=True)
class Step:
    commit: Commit
    stage: Stage
    changes: Sequence[Change]
    touches_file: bool
    revised: Sequence[str] = ()
    """The ids of the tasks and fault trees that this commit changed."""


class Replay:
    def __init__(self, objects: Objects, commits: Sequence[Commit], root: str, shallow: bool) -> None:
        self.objects, self.commits, self.shallow = objects, commits, shallow
        self.edits = objects.git.edits(commits)
        self.roots = self._roots(root)

    def _roots(self, present: str) -> list[str]:
        """The RAMS file's folder, then those that it was moved from: a dossier went there as one came here."""
        roots = [present]
        deleting = [commit for commit in self.commits if any(blob is None for _, blob in self.edits[commit.id])]
        for commit in reversed(deleting):
            edits = self.edits[commit.id]
            if commit.parents and any(
                posixpath.dirname(path) in roots and self.objects.is_dossier(path, blob) for path, blob in edits
            ):
                earlier = dict(self.objects.git.files(commit.parents[0]))
                gone = (
                    path for path, blob in edits if blob is None and self.objects.is_dossier(path, earlier.get(path))
                )
                roots += [folder for path in gone if (folder := posixpath.dirname(path)) not in roots]
        return roots

    def steps(self) -> Iterator[Step]:
        children = Counter(parent for commit in self.commits for parent in commit.parents)
        stages: dict[str, Stage] = {}
        for commit in self.commits:
            step = self._step(commit, [stages[parent] for parent in commit.parents] or [Stage()])
            stages[commit.id] = step.stage
            for parent in commit.parents:
                children[parent] -= 1
                if not children[parent]:
                    del stages[parent]
            yield step

    def _step(self, commit: Commit, parents: list[Stage]) -> Step:
        first, edits = parents[0], self.edits.pop(commit.id)
        snapshot = first.snapshot.after(edits)
        root = self._root(snapshot)
        source = Revision(self.objects, snapshot, root)
        if root != first.root:
            first = replace(first, documents={}, settings=())
            edits = [(path, snapshot.blob(path)) for path in snapshot.paths_under(root)]
        named: list[Edit] = [(source.name_of(path), blob) for path, blob in edits]
        inside = [(name, blob) for name, blob in named if not name.startswith("../")]
        adds_files = any(first.snapshot.blob(path) is None for path, _ in edits)
        touched = Dependencies(files=frozenset(name for name, _ in named), new_files=adds_files)
        documents = dict(first.documents)
        for name, blob in (edit for edit in inside if is_document_name(edit[0])):
            old = documents.pop(name, None)
            if blob:
                documents[name] = _document(source, name, blob, parents[1:])
            touched |= touched_by(old, documents.get(name))
        only_documents = all(
            name in documents and not isinstance(documents[name], Page | Unreadable | Register) for name, _ in named
        )
        same_evidence = root == first.root and only_documents and not touched.evidence
        library = library_of(source, documents.values(), first.evidence_index if same_evidence else None)
        settings = library.settings.method.edition, library.settings.is_draft, library.settings.in_doubt
        # What a shallow clone's first commit holds was not made by that commit.
        author = None if self.shallow and not commit.parents else commit
        everything = settings != first.settings
        affected = {name for name, record in first.records.items() if everything or touched.overlaps(record.rests_on)}
        affected |= {tub.id for tub in library.documents.of_kind(Tub) if everything or touched.has_document(tub.id)}
        records, changes = dict(first.records), []
        resolver = Resolver(library.documents, library.settings.method)
        for name in sorted(affected):
            earlier = [parent.records.get(name) for parent in parents]
            records.pop(name, None)
            document = library.documents.named(name, Tub)
            if isinstance(document, Unreadable) and any(earlier):
                document = Tub(raw=document.raw, id=document.id)
            if isinstance(document, Tub):
                records[name] = _record(score_tub(resolver.tub(document), library), earlier, author)
            if author and (change := _change(name, earlier, records.get(name))):
                changes.append(change)
        approvals = self._approvals(source, inside, parents, author)
        evidence = first.evidence if same_evidence else _evidence(library, parents, author)
        stage = Stage(snapshot, root, documents, records, approvals, settings, evidence, library.evidence)
        revised = list(_revised(library, parents, touched)) if author else []
        return Step(commit, stage, changes, bool(inside or changes or revised), revised)

    def _root(self, snapshot: Snapshot) -> str:
        if len(self.roots) == 1:
            return self.roots[0]
        return next((root for root in self.roots if self.objects.dossier_in(snapshot, root)), self.roots[-1])

    def _approvals(
        self, source: Revision, edits: list[Edit], parents: list[Stage], author: Commit | None
    ) -> Mapping[tuple[object, ...], Commit | None]:
        files = {name: blob for name, blob in edits if is_approval_name(name)}
        if not files:
            return parents[0].approvals
        found = {key: commit for key, commit in parents[0].approvals.items() if key[0] not in files}
        for name in (name for name, blob in files.items() if blob):
            for approval in read_approvals(source, name).approvals:
                key = name, *approval.key
                found[key] = next((parent.approvals[key] for parent in parents if key in parent.approvals), author)
        return found


def _document(source: Revision, name: str, blob: Blob, merged: list[Stage]) -> Document:
    for parent in merged:
        if (
            parent.root == source.prefix
            and name in parent.documents
            and parent.snapshot.blob(source.in_repository(name)) == blob
        ):
            return parent.documents[name]
    return document_from(source, name)


def _revised(library: Library, parents: list[Stage], touched: Dependencies) -> Iterator[str]:
    for document in (*library.documents.of_kind(Task), *library.documents.of_kind(FaultTree)):
        if touched.has_document(document.id):
            earlier = (each for parent in parents for each in parent.documents.values() if each.id == document.id)
            if _content(document) not in map(_content, earlier):
                yield document.id
                continue
        for reference in document.parts.files if len(parents) == 1 else ():
            with suppress(RefusalError):
                if library.source.find(reference.text, document.place()) in touched.files:
                    yield document.id
                    break


def _content(document: Document) -> object:
    return canonical(dict(document.raw.data)), unwrapped(document.body.text)


def _evidence(
    library: Library, parents: list[Stage], author: Commit | None
) -> dict[str, tuple[Mapping[str, Any], Commit | None]]:
    found = {}
    for item in library.evidence.all:
        parts = evidence_parts(item)
        earlier = (parent.evidence[item.id] for parent in parents if item.id in parent.evidence)
        found[item.id] = next((each for each in earlier if each[0] == parts), (parts, author))
    return found


def _record(tub: ScoredTub, earlier: list[Record | None], author: Commit | None) -> Record:
    state = State.of(tub)
    rests_on = dependencies_of(tub)
    known = [record for record in earlier if record]
    if not state.readable:
        return Record(
            replace(state, parts=known[0].state.parts if known else {}), known[0].since if known else {}, rests_on
        )
    since = dict(known[0].since) if known else {}
    for part in changed_parts(known[0].state.parts if known else {}, state.parts):
        sources = (record for record in known[1:] if record.state.parts.get(part) == state.parts.get(part))
        since[part] = next((record.since.get(part) for record in sources), author)
    return Record(state, since, rests_on)


def _change(name: str, earlier: list[Record | None], record: Record | None) -> Change | None:
    """A merge is told only for what none of its parents had; the rest belongs to the commits that it merges."""
    states, state = [each.state if each else None for each in earlier], record.state if record else None
    if len(states) == 1:
        return compare(name, states[0], state)
    if any(compare(name, each, state) is None for each in states):
        return None
    known = [each for each in states if each]
    if state is None or not known:
        return compare(name, states[0], state)
    own = [
        part
        for part in changed_parts(known[0].parts, state.parts)
        if all(each.parts.get(part) != state.parts.get(part) for each in known)
    ]
    # Without a row for figures that the branches disagree on, the newest row could show one that no longer holds.
    other = next((each for each in known if each.figures != state.figures), None)
    change = compare(name, known[0] if own or other is None else other, state, own)
    return change and replace(change, is_merge=True)
