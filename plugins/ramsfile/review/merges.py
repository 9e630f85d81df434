"""A merge is told only for what it did itself. The rest belongs to the commits that it merges.

It did something itself if no parent has the result, or if it undoes the work of one branch.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ramsfile.documents.comparing import changed_parts
from ramsfile.reading.git import Commit
from ramsfile.review.changes import Change, Differences, compare
from ramsfile.review.recording import Recorded, event_of, kept_while_broken, paired
from ramsfile.review.stages import Event, Record, Stage, Thread
from ramsfile.review.states import State


class _Branch(NamedTuple):
    """One parent's version of a document."""

    stage: Stage
    record: Record

    def part(self, name: str) -> object:
        return self.record.state.parts.get(name)


def record_merge(commit: Commit, parents: Sequence[Stage], reworked: Mapping[str, State | None]) -> Recorded:
    """`reworked` is as against the first parent."""
    present: dict[str, State | None] = {name: record.state for name, record in parents[0].records.items()}
    present.update(reworked)
    states = list(filter(None, present.values()))
    pairings = [paired(parent.records, states) for parent in parents]
    records = {}
    events = []
    for state in states:
        branches = []
        for parent, pairing in zip(parents, pairings, strict=True):
            if state.file in pairing:
                branches.append(_Branch(parent, parent.records[pairing[state.file]]))
        record, change = _merged(commit, state, branches, parents)
        records[state.file] = record
        if change:
            events.append(Event(commit, change, record.thread))
    for record in _dropped(parents, pairings):
        events += event_of(commit, record, None)
    return Recorded(records, events)


def _merged(
    commit: Commit, state: State, branches: Sequence[_Branch], parents: Sequence[Stage]
) -> tuple[Record, Change | None]:
    if not branches:
        record = Record(state, dict.fromkeys(state.parts, commit), Thread(commit, state.file))
        return record, compare(None, state)
    first = branches[0].record
    if len(branches) == len(parents) and all(each.record.state is state for each in branches):
        return first, None
    if not state.readable:
        is_known = any(not each.record.state.readable for each in branches)
        return kept_while_broken(state, first), None if is_known else compare(first.state, state)
    own = _own_differences(state, branches)
    record = Record(state, _since(commit, state, branches, own), first.thread)
    if _was_removed_on_a_branch(branches, parents):
        return record, compare(None, state)
    return record, _own_change(state, branches, own)


def _differing_parts(state: State, branches: Sequence[_Branch]) -> list[str]:
    names: list[str] = []
    for branch in branches:
        names += changed_parts(branch.record.state.parts, state.parts)
    return list(dict.fromkeys(names))


def _own_differences(state: State, branches: Sequence[_Branch]) -> Differences:
    parts = [name for name in _differing_parts(state, branches) if _is_own(name, state, branches)]
    inputs = changed_parts(branches[0].record.state.inputs, state.inputs)
    for branch in branches[1:]:
        inputs = [name for name in inputs if branch.record.state.inputs.get(name) != state.inputs.get(name)]
    return Differences(parts, inputs)


def _is_own(part: str, state: State, branches: Sequence[_Branch]) -> bool:
    """A part comes from a branch if that branch gave it this content after the others had split off."""
    value = state.parts.get(part)
    others = [each.stage for each in branches if each.part(part) != value]
    for branch in branches:
        since = branch.record.since.get(part)
        if branch.part(part) == value and not all(stage.builds_on(since) for stage in others):
            return False
    return True


def _since(commit: Commit, state: State, branches: Sequence[_Branch], own: Differences) -> dict[str, Commit | None]:
    since = dict(branches[0].record.since)
    for part in _differing_parts(state, branches):
        if part in own.parts:
            since[part] = commit
            continue
        origin = next(each for each in branches if each.part(part) == state.parts.get(part))
        since[part] = origin.record.since.get(part)
    return since


def _was_removed_on_a_branch(branches: Sequence[_Branch], parents: Sequence[Stage]) -> bool:
    birth = branches[0].record.thread.commit
    lacking = [parent for parent in parents if all(parent is not each.stage for each in branches)]
    return any(parent.builds_on(birth) for parent in lacking)


def _own_change(state: State, branches: Sequence[_Branch], own: Differences) -> Change | None:
    before = _told_against(state, branches, own)
    if before is None:
        return None
    change = compare(before, state, own)
    return change and replace(change, is_merge=True)


def _told_against(state: State, branches: Sequence[_Branch], own: Differences) -> State | None:
    """The version that the merge is compared with. None if there is nothing to tell."""
    earlier = [each.record.state for each in branches]
    if own.parts:
        return next(each for each in earlier if each.parts.get(own.parts[0]) != state.parts.get(own.parts[0]))
    if own.inputs or all(each.id != state.id for each in earlier):
        return earlier[0]
    if any(each.parts == state.parts and each.figures == state.figures for each in earlier):
        return None
    # Without a row for figures that the branches disagree on, the newest row could show one that no longer holds.
    return next((each for each in earlier if each.figures != state.figures), None)


def _dropped(parents: Sequence[Stage], pairings: Sequence[Mapping[str, str]]) -> list[Record]:
    """The documents that the merge lacks, though no branch removed them."""
    gone: dict[Thread, Record] = {}
    for parent, pairing in zip(parents, pairings, strict=True):
        for name in sorted(parent.records.keys() - pairing.values()):
            gone.setdefault(parent.records[name].thread, parent.records[name])
    return [record for record in gone.values() if not any(_has_removed(each, record.thread) for each in parents)]


def _has_removed(stage: Stage, thread: Thread) -> bool:
    return stage.builds_on(thread.commit) and all(record.thread != thread for record in stage.records.values())
