"""The audit trail: who changed which document, when and why."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ramsfile.base.texts import Message
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.kinds import NAMED_KINDS
from ramsfile.model.library import Library
from ramsfile.reading.git import Commit
from ramsfile.reading.revisions import Objects
from ramsfile.review.identities import APPROVALS_KIND, Identity, identity_of, predecessors
from ramsfile.review.replay import Replay
from ramsfile.review.stages import Event, Record, Stage, Thread

_NAMED_KINDS = {each.kind for each in NAMED_KINDS}


@dataclass(frozen=True)
class Log:
    """Its commits and events are in the order in which they happened."""

    head: Commit | None = None
    """None if there is no history: no git, no repository or no commit."""
    trouble: Message | str | None = None
    """What git said, if it failed."""
    shallow: bool = False
    events: Sequence[Event] = ()
    commits: Sequence[Commit] = ()
    """Those that touched the RAMS file."""
    last: Stage = field(default_factory=Stage)
    present: Mapping[str, Identity] = field(default_factory=dict)
    """The documents of the working tree, by file."""

    @property
    def why_none(self) -> Message:
        """For a log with no head. If git failed, nobody can tell whether the RAMS file is committed."""
        if self.trouble:
            return Message("pages.history.unknown", cause=self.trouble)
        return Message("pages.history.none")

    def record_of(self, file: str) -> Record | None:
        """What HEAD has of a file of the working tree, also if that has moved or has a new id since."""
        if file in self.present:
            return self.last.records.get(self._predecessors.get(file, ""))
        return self.last.records.get(file)

    def events_of(self, file: str) -> list[Event]:
        """Of a document of the working tree, under each id that it has had, and of its approvals."""
        return self._in_order(self._threads_of(file))

    def events_named(self, name: str) -> list[Event]:
        """Of each document that has this id. If there is none, of each that has had it."""
        threads: set[Thread] = set()
        for file, identity in self.present.items():
            if identity.id == name:
                threads |= self._threads_of(file)
        if not threads:
            threads = {event.thread for event in self.events if name in (event.change.id, event.change.formerly)}
        return self._in_order(threads)

    def events_without_document(self) -> list[Event]:
        """Of what has been removed, and of the settings of the site."""
        threads = set(self._by_thread)
        for file in self.present:
            threads -= self._threads_of(file)
        return self._in_order(threads)

    def _in_order(self, threads: Iterable[Thread]) -> list[Event]:
        events: list[Event] = []
        for thread in threads:
            events += self._by_thread.get(thread, ())
        return sorted(events, key=_when)

    def _threads_of(self, file: str) -> set[Thread]:
        """Its own, and each that ended under one of its ids: a document may be removed and come back."""
        identity = self.present[file]
        record = self.record_of(file)
        threads = {record.thread} if record else set()
        names = {identity.id, *identity.formerly} | self._ids_in(threads)
        while more := self._ended_as(identity.kind, names) - threads:
            threads |= more
            names |= self._ids_in(more)
        return threads | self._approvals_of(identity, names)

    def _ids_in(self, threads: Collection[Thread]) -> set[str]:
        names = set()
        for thread in threads:
            for event in self._by_thread.get(thread, ()):
                names.add(event.change.formerly or event.change.id)
                names.add(event.change.id)
        return names

    def _ended_as(self, kind: str, names: Iterable[str]) -> set[Thread]:
        threads: set[Thread] = set()
        for name in names:
            threads.update(self._by_last_id.get((kind, name), ()))
        return threads - self._continued

    def _approvals_of(self, identity: Identity, names: set[str]) -> set[Thread]:
        taken = self._ids_of_named_kinds
        if identity.kind == Dossier.kind:
            names = (names - taken) | {f"{name}.{Dossier.kind}" for name in names}
        elif identity.kind in _NAMED_KINDS:
            names = (names - taken) | {identity.id}
        else:
            return set()
        threads: set[Thread] = set()
        for name in names:
            threads.update(self._by_last_id.get((APPROVALS_KIND, name), ()))
        return threads

    @cached_property
    def _ids_of_named_kinds(self) -> set[str]:
        return {each.id for each in self.present.values() if each.kind in _NAMED_KINDS}

    @cached_property
    def _predecessors(self) -> Mapping[str, str]:
        return predecessors([record.state.identity for record in self.last.records.values()], self.present.values())

    @cached_property
    def _continued(self) -> set[Thread]:
        """The threads of the documents of the working tree."""
        return {self.last.records[file].thread for file in self._predecessors.values()}

    @cached_property
    def _by_thread(self) -> Mapping[Thread, Sequence[Event]]:
        found: dict[Thread, list[Event]] = {}
        for event in self.events:
            found.setdefault(event.thread, []).append(event)
        return found

    @cached_property
    def _by_last_id(self) -> Mapping[tuple[str, str], Sequence[Thread]]:
        found: dict[tuple[str, str], list[Thread]] = {}
        for thread, events in self._by_thread.items():
            last = events[-1].change
            found.setdefault((last.document_kind, last.id), []).append(thread)
        return found


def _when(event: Event) -> tuple[object, ...]:
    change = event.change
    return event.commit.number, change.document_kind == APPROVALS_KIND, change.id, event.thread.file


def replayed(objects: Objects, commits: Sequence[Commit], library: Library) -> Log:
    """`library` is that of the working tree."""
    shallow = objects.git.is_shallow()
    events: list[Event] = []
    touching = []
    last = Stage()
    for step in Replay(objects, commits, library, shallow).steps():
        last = step.stage
        events += step.events
        is_cut = shallow and not step.commit.parents
        if (step.events or last.files.touches_folder) and not is_cut:
            touching.append(step.commit)
    if not last.files.documents:
        return Log()
    present = {document.file: identity_of(document) for document in library.documents.all}
    return Log(commits[-1], None, shallow, events, touching, last, present)
