"""Turns the states after a commit into records, and into the events that tell what it changed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ramsfile.documents.comparing import changed_parts
from ramsfile.documents.register import Register
from ramsfile.reading.git import Commit
from ramsfile.review.changes import compare
from ramsfile.review.identities import predecessors
from ramsfile.review.stages import Event, Record, Thread
from ramsfile.review.states import State, known_as


@dataclass(frozen=True)
class Recorded:
    records: Mapping[str, Record]
    events: Sequence[Event]


def record_commit(
    commit: Commit, author: Commit | None, earlier: Mapping[str, Record], reworked: Mapping[str, State | None]
) -> Recorded:
    """For a commit with one parent or none. Without an `author`, nobody is known to have made its changes."""
    records = dict(earlier)
    old = {name: records.pop(name) for name in reworked if name in records}
    new = list(filter(None, reworked.values()))
    registers = [record for record in old.values() if record.state.kind == Register.kind]
    continued = paired(old, new)
    events = []
    for state in new:
        before = old.pop(continued.get(state.file, ""), None)
        record = _next_record(state, before, Thread(commit, state.file), author)
        if state.kind == Register.kind:
            record = _with_moved_items(record, registers)
        records[state.file] = record
        events += event_of(commit, before, record)
    for record in old.values():
        events += event_of(commit, record, None)
    return Recorded(records, events if author else [])


def paired(old: Mapping[str, Record], new: Iterable[State]) -> dict[str, str]:
    """For the file of each new state, that of the record that it continues."""
    return predecessors([record.state.identity for record in old.values()], [state.identity for state in new])


def event_of(commit: Commit, before: Record | None, after: Record | None) -> list[Event]:
    """One event, or none if nothing changed."""
    change = compare(before.state if before else None, after.state if after else None)
    record = after or before
    if change is None or record is None:
        return []
    return [Event(commit, change, record.thread)]


def kept_while_broken(state: State, before: Record) -> Record:
    """So that the commit that mends it is told only for what it really changes."""
    last = before.state
    kept = replace(known_as(state, last), parts=last.parts, inputs=last.inputs, approvals=last.approvals)
    return Record(kept, before.since, before.thread)


def _next_record(state: State, before: Record | None, birth: Thread, author: Commit | None) -> Record:
    if before is None:
        return Record(state, dict.fromkeys(state.parts, author), birth)
    if not state.readable:
        return kept_while_broken(state, before)
    changed = changed_parts(before.state.parts, state.parts)
    return Record(state, {**before.since, **dict.fromkeys(changed, author)}, before.thread)


def _with_moved_items(record: Record, registers: Sequence[Record]) -> Record:
    """An evidence item that comes from another register has not changed."""
    since = dict(record.since)
    for other in registers:
        for name, value in other.state.parts.items():
            if record.state.parts.get(name) == value:
                since[name] = other.since[name]
    return replace(record, since=since)
