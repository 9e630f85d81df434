"""How one document differs between two states. The diff and the history both tell it in these terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ramsfile.documents.comparing import changed_parts
from ramsfile.model.approvals import Approval
from ramsfile.model.meaning import TUB_FIELD
from ramsfile.review.answer_changes import ANSWER, AnswerChange, answer_change, has_moved_answer, revalued
from ramsfile.review.states import ORDER_OF_APPROVALS, Figures, State, known_as

ChangeKind = Literal["added", "removed", "changed", "unreadable"]

REQUIREMENT_PARTS = ("requirement", f"{TUB_FIELD}requirement")
MOVED_FILES = "paths"
MOVED_ANSWERS = "origins"
"""These two stand among the changed parts, though they change only a page and not the meaning."""

_FORMERLY_PARTS = ("formerly", f"{TUB_FIELD}formerly")
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class Change:
    document_kind: str
    id: str
    title: str
    kind: ChangeKind
    before: Figures | None
    after: Figures | None
    """Only a TUB has figures here."""
    formerly: str | None = None
    """Its id before, if that changed."""
    answers: tuple[AnswerChange, ...] = ()
    others: tuple[str, ...] = ()
    """The other parts that changed."""
    revalued: Fraction | None = None
    requirement: tuple[float | None, float | None] | None = None
    """Before and after, if it changed."""
    inputs: tuple[str, ...] = ()
    """For a tree in the history: the other documents in which one of its nodes changed."""
    given: tuple[Approval, ...] = ()
    withdrawn: tuple[Approval, ...] = ()
    is_new: bool = False
    """Whether the document was not there before, readable or not."""
    is_merge: bool = False

    @property
    def q_moved(self) -> bool:
        if self.before is None or self.after is None:
            return False
        return (self.before.q, self.before.figure) != (self.after.q, self.after.figure)

    @property
    def q_worse(self) -> bool:
        """Whether its Q gets worse or is lost, by itself or together with unforeseen input."""
        if self.before is None:
            return False
        after = self.after or Figures()
        return got_worse(self.before.q, after.q) or got_worse(self.before.figure, after.figure)


@dataclass(frozen=True)
class Differences:
    """The names of what differs."""

    parts: Sequence[str]
    inputs: Sequence[str]

    def __bool__(self) -> bool:
        return bool(self.parts or self.inputs)


def got_worse(before: float | None, after: float | None) -> bool:
    """Losing a figure counts as worse."""
    if before is None:
        return False
    return after is None or after > before * (1 + _NOISE)


def compare(before: State | None, after: State | None, only: Differences | None = None) -> Change | None:
    """None if nothing changed. `only` narrows what is told, as for a merge."""
    if before is None or after is None:
        return _added_or_removed(before, after)
    after = known_as(after, before)
    before = known_as(before, after)
    if not after.readable:
        return _broken(before, after)
    differences = _differences(before, after) if only is None else only
    if not differences and before.readable and (before.id, before.figures) == (after.id, after.figures):
        return None
    return _changed(before, after, differences)


def _added_or_removed(before: State | None, after: State | None) -> Change | None:
    if before:
        withdrawn = tuple(before.approvals.values())
        return Change(before.kind, before.id, before.title, "removed", before.figures, None, withdrawn=withdrawn)
    if after is None:
        return None
    kind: ChangeKind = "added" if after.readable else "unreadable"
    given = tuple(after.approvals.values())
    return Change(after.kind, after.id, after.title, kind, None, after.figures, given=given, is_new=True)


def _broken(before: State, after: State) -> Change | None:
    if not before.readable:
        return None
    return Change(before.kind, before.id, before.title, "unreadable", before.figures, after.figures)


def _differences(before: State, after: State) -> Differences:
    parts = changed_parts(before.parts, after.parts)
    if any(before.paths.get(key, path) != path for key, path in after.paths.items()):
        parts.append(MOVED_FILES)
    if has_moved_answer(before, after):
        parts.append(MOVED_ANSWERS)
    return Differences(parts, changed_parts(before.inputs, after.inputs))


def _changed(before: State, after: State, differences: Differences) -> Change:
    names = differences.parts
    is_renamed = before.id != after.id
    aspects = [name.removeprefix(ANSWER) for name in names if name.startswith(ANSWER)]
    given = _approvals_among(names, after)
    withdrawn = _approvals_among(names, before)
    told = {"q", *before.approvals, *after.approvals}
    if is_renamed:
        told.update(_FORMERLY_PARTS)
    if given or withdrawn:
        told.add(ORDER_OF_APPROVALS)
    return Change(
        document_kind=after.kind,
        id=after.id,
        title=after.title,
        kind="changed",
        before=before.figures,
        after=after.figures,
        formerly=before.id if is_renamed else None,
        answers=tuple(answer_change(aspect, before, after) for aspect in aspects),
        others=tuple(name for name in names if name not in told and not name.startswith(ANSWER)),
        revalued=revalued(before, after),
        requirement=_moved_requirement(names, before, after),
        inputs=tuple(sorted(differences.inputs)),
        given=given,
        withdrawn=withdrawn,
    )


def _approvals_among(names: Sequence[str], state: State) -> tuple[Approval, ...]:
    return tuple(state.approvals[name] for name in names if name in state.approvals)


def _moved_requirement(names: Sequence[str], before: State, after: State) -> tuple[float | None, float | None] | None:
    for name in REQUIREMENT_PARTS:
        if name in names:
            return before.parts.get(name), after.parts.get(name)
    return None
