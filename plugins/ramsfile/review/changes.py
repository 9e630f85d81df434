"""How one TUB differs between two states. The diff and the history both tell it in these terms."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from ramsfile.documents.citations import item_and_place
from ramsfile.documents.comparing import changed_parts
from ramsfile.methods import topaas
from ramsfile.reading.schemas import OWN_KEY_PREFIX
from ramsfile.results.scoring import ScoredTub

ChangeKind = Literal["added", "removed", "changed", "unreadable"]
REQUIREMENT = "tub.requirement"

_ANSWER = "answer."
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class Figures:
    score: Fraction | None
    q: float | None
    method: str


@dataclass(frozen=True, slots=True)
class State:
    """A TUB at one revision."""

    title: str
    figures: Figures
    parts: Mapping[str, Any]
    values: Mapping[str, Fraction]
    origins: Mapping[str, str]
    """For each aspect, the id of the document that answers it."""
    readable: bool

    @staticmethod
    def of(scored: ScoredTub) -> "State":
        tub = scored.resolved
        return State(
            title=tub.document.title,
            figures=Figures(scored.score, scored.q, tub.document.quantified_by),
            parts=scored.meaning.parts,
            values=scored.values,
            origins={key: entry.origin.id for key, entry in tub.entries.items()},
            readable=tub.readable and not scored.library.settings.in_doubt,
        )

    def answer(self, aspect: str) -> str | None:
        return self.parts.get(_ANSWER + aspect)


@dataclass(frozen=True, slots=True)
class AnswerChange:
    aspect: str
    before: str | None
    after: str | None
    origin: str | None
    effect: Fraction | None = None
    """On the score."""
    q_alone: float | None = None
    """The TOPAAS Q if this had been the only change."""
    unsupported: bool = False
    """More favourable, with no new rationale or evidence."""


@dataclass(frozen=True, slots=True)
class Change:
    id: str
    title: str
    kind: ChangeKind
    before: Figures | None
    after: Figures | None
    answers: tuple[AnswerChange, ...] = ()
    others: tuple[str, ...] = ()
    """The other parts of its meaning that changed."""
    revalued: Fraction | None = None
    """What the unchanged answers add to the score, after a switch of column or edition."""
    requirement: tuple[float | None, float | None] | None = None
    """Before and after, if it changed."""
    is_merge: bool = False

    @property
    def q_moved(self) -> bool:
        return bool(self.before and self.after and self.before.q != self.after.q)

    @property
    def q_worse(self) -> bool:
        return bool(self.before and self.after and got_worse(self.before.q, self.after.q))


def got_worse(before: float | None, after: float | None) -> bool:
    """Losing a figure counts as worse."""
    if before is None:
        return False
    return after is None or after > before * (1 + _NOISE)


def compare(tub: str, before: State | None, after: State | None, only: Iterable[str] | None = None) -> Change | None:
    """None if nothing changed. `only` narrows the parts that are told, as for a merge."""
    if before is None or after is None:
        return _added_or_removed(tub, before, after)
    if not after.readable:
        return Change(tub, before.title, "unreadable", before.figures, after.figures) if before.readable else None
    names = changed_parts(before.parts, after.parts) if only is None else list(only)
    if not names and before.figures == after.figures and before.readable:
        return None
    return _changed(tub, before, after, names)


def _added_or_removed(tub: str, before: State | None, after: State | None) -> Change | None:
    if before:
        return Change(tub, before.title, "removed", before.figures, None)
    if after:
        return Change(tub, after.title, "added" if after.readable else "unreadable", None, after.figures)
    return None


def _changed(tub: str, before: State, after: State, names: Sequence[str]) -> Change:
    answers = []
    others = []
    for name in names:
        if name.startswith(_ANSWER):
            answers.append(_answer_change(name.removeprefix(_ANSWER), before, after))
        elif name != "q":
            others.append(name)
    requirement = None
    if REQUIREMENT in names:
        requirement = (before.parts.get(REQUIREMENT), after.parts.get(REQUIREMENT))
    return Change(
        id=tub,
        title=after.title,
        kind="changed",
        before=before.figures,
        after=after.figures,
        answers=tuple(answers),
        others=tuple(others),
        revalued=_revalued(before, after),
        requirement=requirement,
    )


def _revalued(before: State, after: State) -> Fraction | None:
    if not before.values:
        return None
    differences = []
    for key, value in after.values.items():
        # Values are shared objects, and comparing their identity is much faster than comparing fractions.
        if value is not before.values[key] and before.answer(key) == after.answer(key):
            differences.append(value - before.values[key])
    return topaas.total(differences) or None


def _answer_change(key: str, before: State, after: State) -> AnswerChange:
    old = before.answer(key)
    new = after.answer(key)
    origin = after.origins.get(key)
    if before.figures.score is None or not after.values:
        return AnswerChange(key, old, new, origin)
    effect = after.values[key] - before.values[key]
    q_alone = topaas.q_of(before.figures.score + effect)
    is_unsupported = effect < 0 and not _has_new_support(key, before, after)
    return AnswerChange(key, old, new, origin, effect, q_alone, is_unsupported)


def _has_new_support(key: str, before: State, after: State) -> bool:
    rationale = after.parts.get(f"rationale.{key}")
    if rationale is not None and rationale != before.parts.get(f"rationale.{key}"):
        return True
    known = _evidence_for(key, before)
    return any(each not in known for each in _evidence_for(key, after))


def _evidence_for(key: str, state: State) -> list[tuple[object, ...]]:
    """What an answer cites, each with the state of that item and its file."""
    texts: list[str] = []
    for name, slot in state.parts.get(f"fields.{key}", {}).items():
        if name.startswith("evidence.") and not name.startswith(f"evidence.{OWN_KEY_PREFIX}"):
            texts += [slot] if isinstance(slot, str) else slot
    found: list[tuple[object, ...]] = []
    for text in texts:
        if cited := item_and_place(text):
            item, _ = cited
            found.append((text, state.parts.get(f"evidence.{item}"), state.parts.get(f"file.{item}")))
    return found
