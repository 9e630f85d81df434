"""How one TUB differs between two states. The diff and the history both tell it in these terms."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from ramsfile.methods import topaas
from ramsfile.model.evidence import item_and_place
from ramsfile.model.fingerprints import changed_parts
from ramsfile.results.rating import Rating

Kind = Literal["added", "removed", "changed", "unreadable"]
REQUIREMENT = "tub.requirement"


@dataclass(frozen=True, slots=True)
class Figures:
    score: Fraction | None
    q: float | None
    method: str


@dataclass(frozen=True, slots=True)
class State:
    title: str
    figures: Figures
    parts: Mapping[str, Any]
    values: Mapping[str, Fraction]
    origins: Mapping[str, str]
    readable: bool

    @staticmethod
    def of(rating: Rating) -> "State":
        tub = rating.tub
        return State(
            title=tub.document.title,
            figures=Figures(rating.score, rating.q, tub.quantified_by),
            parts=rating.meaning.parts,
            values=rating.values or {},
            origins={key: entry.origin.id for key, entry in tub.entries.items()},
            readable=all(document.readable for document in tub.lineage) and not rating.library.in_doubt,
        )


@dataclass(frozen=True, slots=True)
class AnswerChange:
    aspect: str
    before: str | None
    after: str | None
    origin: str | None
    effect: Fraction | None
    """On the score."""
    q_alone: float | None
    """The TOPAAS Q if this had been the only change."""
    unsupported: bool
    """More favourable, with no new rationale or evidence."""


@dataclass(frozen=True, slots=True)
class Change:
    id: str
    title: str
    kind: Kind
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
    return before is not None and (after is None or after > before * (1 + 1e-9))


def compare(tub: str, before: State | None, after: State | None, only: Iterable[str] | None = None) -> Change | None:
    """`only` narrows the parts that are told, as for a merge."""
    if after is None:
        return Change(tub, before.title, "removed", before.figures, None) if before else None
    if before is None:
        return Change(tub, after.title, "added" if after.readable else "unreadable", None, after.figures)
    if not after.readable:
        return Change(tub, before.title, "unreadable", before.figures, after.figures) if before.readable else None
    names = changed_parts(before.parts, after.parts) if only is None else list(only)
    if not names and before.figures == after.figures and before.readable:
        return None
    keys = [name.partition(".")[2] for name in names if name.startswith("answer.")]
    same = [key for key in after.values if before.parts.get(f"answer.{key}") == after.parts.get(f"answer.{key}")]
    revalued = [
        after.values[key] - before.values[key]
        for key in same
        if before.values and after.values[key] is not before.values[key]
    ]
    return Change(
        id=tub,
        title=after.title,
        kind="changed",
        before=before.figures,
        after=after.figures,
        answers=tuple(_answer_change(key, before, after) for key in keys),
        others=tuple(name for name in names if name != "q" and not name.startswith("answer.")),
        revalued=topaas.total(revalued) or None,
        requirement=(before.parts.get(REQUIREMENT), after.parts.get(REQUIREMENT)) if REQUIREMENT in names else None,
    )


def _answer_change(key: str, before: State, after: State) -> AnswerChange:
    effect = after.values[key] - before.values[key] if before.values and after.values else None
    score = before.figures.score
    rationale = after.parts.get(f"rationale.{key}")
    new_rationale = rationale is not None and rationale != before.parts.get(f"rationale.{key}")
    new_evidence = bool(_support(after, key) - _support(before, key))
    return AnswerChange(
        aspect=key,
        before=before.parts.get(f"answer.{key}"),
        after=after.parts.get(f"answer.{key}"),
        origin=after.origins.get(key),
        effect=effect,
        q_alone=topaas.q_of(score + effect) if score is not None and effect is not None else None,
        unsupported=effect is not None and effect < 0 and not new_rationale and not new_evidence,
    )


def _support(state: State, key: str) -> set[str]:
    """What an answer cites, each with the state of that item and its file."""
    slots = state.parts.get(f"fields.{key}", {}).get("evidence", {})
    cited = [
        (text, found[0])
        for name, slot in slots.items()
        if not name.startswith("x_")
        for text in slot
        if (found := item_and_place(text))
    ]
    return {
        repr((text, sorted(state.parts.get(f"evidence.{item}", {}).items()), state.parts.get(f"file.{item}")))
        for text, item in cited
    }
