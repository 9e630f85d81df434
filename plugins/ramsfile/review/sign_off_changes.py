"""The approvals that are given, go stale or are removed between two revisions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from ramsfile.model.approvals import Approval
from ramsfile.review.identities import APPROVALS_KIND
from ramsfile.review.sides import Side, Sides
from ramsfile.review.states import State, part_of_approval
from ramsfile.verdict.approvals import Weighed


@dataclass(frozen=True)
class SignOffChange:
    id: str
    """Of the document."""
    by: str
    date: str
    kind: Literal["stale", "added", "removed"]
    changed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entry:
    """An approval at one revision."""

    id: str
    approval: Approval
    weighed: Weighed | None
    """None if its document is not there."""

    @property
    def stale_parts(self) -> tuple[str, ...]:
        if self.weighed is None:
            return ("id",)  # no document has the id that it was given for
        return self.weighed.sign_off.changed


def sign_off_changes(sides: Sides) -> list[SignOffChange]:
    changes = []
    for old, new in paired_entries(sides):
        if new and new.stale_parts and not (old and old.stale_parts):
            changes.append(SignOffChange(new.id, new.approval.by, new.approval.date, "stale", new.stale_parts))
        elif new and old is None:
            changes.append(SignOffChange(new.id, new.approval.by, new.approval.date, "added"))
        elif old and new is None:
            changes.append(SignOffChange(old.id, old.approval.by, old.approval.date, "removed"))
    return changes


def paired_entries(sides: Sides) -> Iterator[tuple[Entry | None, Entry | None]]:
    """An entry is the same one in the same file, and in the file of its document's new id."""
    new = _entries_of(sides.after)
    for (name, part), entry in _entries_of(sides.before).items():
        yield entry, new.pop((name, part), None) or new.pop((sides.id_now(name), part), None)
    for entry in new.values():
        yield None, entry


def _entries_of(side: Side) -> dict[tuple[str, str], Entry]:
    weighed = _weighed_in(side)
    entries = {}
    for state in filter(_is_approvals_file, side.states.values()):
        for part, approval in state.approvals.items():
            entries[state.id, part] = Entry(state.id, approval, weighed.get((state.file, part)))
    return entries


def _is_approvals_file(state: State) -> bool:
    return state.kind == APPROVALS_KIND


def _weighed_in(side: Side) -> Mapping[tuple[str, str], Weighed]:
    found = {}
    for standing in side.verdict.standings.values():
        for entry in standing.entries:
            found[standing.subject.file, part_of_approval(entry.sign_off.approval)] = entry
    return found
