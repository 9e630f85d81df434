"""One way in which a change lowers the bar, and the comparisons that several kinds of document share."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ramsfile.base.texts import Message, Probability
from ramsfile.documents.citations import Citation
from ramsfile.model.library import Library
from ramsfile.model.meaning import evidence_parts
from ramsfile.review.changes import got_worse


@dataclass(frozen=True)
class Weakening:
    document: str
    message: Message

    @property
    def rule(self) -> str:
        """Its name for programs: the last step of its text's key."""
        return self.message.key.rpartition(".")[2]


def lowered(before: float | None, after: float | None) -> bool:
    """Leaving a figure out lowers it to nothing."""
    return (after or 0) < (before or 0)


def improved(before: float | None, after: float | None) -> bool:
    """For a probability of failure."""
    return before is not None and got_worse(after, before)


def relaxed_requirement(before: float | None, after: float | None) -> Iterator[Message]:
    if before is None:
        return
    if after is None:
        yield Message("review.weaker.requirement-removed", before=Probability(before))
    elif after > before:
        yield Message("review.weaker.requirement-relaxed", before=Probability(before), after=Probability(after))


def evidence_in(citations: Iterable[Citation], library: Library) -> list[object]:
    """Each citation with what it leads to. One that the other revision lacks is new evidence."""
    found: list[object] = []
    for citation in citations:
        if item := library.evidence.get(citation.item):
            found.append((citation.where, evidence_parts(item)))
    return found


def has_new_evidence(before: list[object], after: list[object]) -> bool:
    return any(each not in before for each in after)
