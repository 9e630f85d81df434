"""How the answers of a TUB or a profile differ between two states, and what that does to the score."""

from dataclasses import dataclass
from fractions import Fraction

from ramsfile.documents.citations import item_and_place
from ramsfile.methods import topaas
from ramsfile.reading.schemas import OWN_KEY_PREFIX
from ramsfile.review.states import State

ANSWER = "answer."
"""Stands before an aspect in the name of the part that is its answer."""
_CITATIONS = "evidence."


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


def answer_change(aspect: str, before: State, after: State) -> AnswerChange:
    old = _answer(aspect, before)
    new = _answer(aspect, after)
    origin = after.origins.get(aspect)
    if before.figures is None or before.figures.score is None or not after.values:
        return AnswerChange(aspect, old, new, origin)
    effect = after.values[aspect] - before.values[aspect]
    q_alone = topaas.q_of(before.figures.score + effect)
    is_unsupported = effect < 0 and not _has_new_support(aspect, before, after)
    return AnswerChange(aspect, old, new, origin, effect, q_alone, is_unsupported)


def revalued(before: State, after: State) -> Fraction | None:
    """What the unchanged answers add to the score, after a switch of column or edition."""
    if not before.values:
        return None
    differences = []
    for aspect, value in after.values.items():
        # Values are shared objects, and comparing their identity is much faster than comparing fractions.
        if value is not before.values[aspect] and _answer(aspect, before) == _answer(aspect, after):
            differences.append(value - before.values[aspect])
    return topaas.total(differences) or None


def has_moved_answer(before: State, after: State) -> bool:
    """Whether an unchanged answer now stands in another document. The TUB's page says where."""
    for aspect, origin in after.origins.items():
        earlier = before.origins.get(aspect, origin)
        stays_its_own = earlier == before.id and origin == after.id
        if earlier != origin and not stays_its_own and _answer(aspect, before) == _answer(aspect, after):
            return True
    return False


def _answer(aspect: str, state: State) -> str | None:
    return state.parts.get(ANSWER + aspect)


def _has_new_support(aspect: str, before: State, after: State) -> bool:
    rationale = after.parts.get(f"rationale.{aspect}")
    if rationale is not None and rationale != before.parts.get(f"rationale.{aspect}"):
        return True
    known = _evidence_for(aspect, before)
    return any(each not in known for each in _evidence_for(aspect, after))


def _evidence_for(aspect: str, state: State) -> list[tuple[object, ...]]:
    """What an answer cites, each with the state of that item and its file."""
    texts: list[str] = []
    for key, slot in state.parts.get(f"fields.{aspect}", {}).items():
        if key.startswith(_CITATIONS) and not key.startswith(_CITATIONS + OWN_KEY_PREFIX):
            texts += [slot] if isinstance(slot, str) else slot
    found: list[tuple[object, ...]] = []
    for text in texts:
        if cited := item_and_place(text):
            item, _ = cited
            found.append((text, state.parts.get(f"evidence.{item}"), state.parts.get(f"file.{item}")))
    return found
