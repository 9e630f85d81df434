"""Collects all that a change weakens."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ramsfile.base.texts import Message
from ramsfile.base.words import is_placeholder
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.task import Task
from ramsfile.model.evidence import Evidence
from ramsfile.review.sides import Side, Sides
from ramsfile.review.sign_off_changes import Entry, paired_entries
from ramsfile.review.weakening import dossiers, groups, trees, tubs
from ramsfile.review.weakening.weakening import Weakening, relaxed_requirement


def weakenings(sides: Sides) -> list[Weakening]:
    found = [
        *_of_documents(sides),
        *_of_tubs(sides),
        *_of_trees(sides),
        *_of_outcomes(sides),
        *_of_evidence(sides),
        *_of_acceptances(sides),
        *_of_approvals(sides),
    ]
    return sorted(found, key=lambda each: each.document)


def _about(name: str, messages: Iterable[Message]) -> list[Weakening]:
    return [Weakening(name, message) for message in messages]


def _of_documents(sides: Sides) -> Iterator[Weakening]:
    for old, new in sides.pairs(sides.before.documents, sides.after.documents):
        if old and old.readable:
            yield from _about((new or old).id, _of_document(old, new, sides))


def _of_document(old: Document, new: Document | None, sides: Sides) -> Iterator[Message]:
    if new is None or not new.readable:
        if isinstance(old, Dossier | Task | EventTree):
            yield Message("review.weaker.document-removed")
        return
    if new.is_draft and not old.is_draft:
        yield Message("review.weaker.draft")
    if isinstance(old, Dossier) and isinstance(new, Dossier):
        yield from dossiers.weakened(old, new, sides.before.analysis.tubs)
        yield from dossiers.surer_tubs(sides.before.analysis.library.settings, sides.after.analysis.library.settings)
    if isinstance(old, Task) and isinstance(new, Task):
        yield from trees.weakened_task(old, new, sides.id_now)
    if isinstance(old, EventTree) and isinstance(new, EventTree):
        judged = [each.id for each in sides.before.analysis.outcomes if each.requirement is not None]
        yield from trees.redirected_sequences(old, new, judged)
    if not isinstance(old, AnswerDocument):
        yield from _lost_citations(old, new)


def _lost_citations(old: Document, new: Document) -> Iterator[Message]:
    """Of the document as a whole, and of each entry that is still there."""
    for slot in dict.fromkeys(tuple(map(str, citation.path[:-1])) for citation in old.citations):
        entry = slot[:-1]
        is_still_there = not entry or entry in new.parts.entries
        if is_still_there and not new.citations_at(*slot):
            yield Message("review.weaker.citation-removed", name=".".join(entry or slot))


def _of_tubs(sides: Sides) -> Iterator[Weakening]:
    for old, new in sides.pairs(sides.before.tubs, sides.after.tubs):
        if old and new and new.document.readable:
            yield from _about(new.id, tubs.weakened(old, new))
        elif old and old.requirement is not None:
            yield Weakening(old.id, Message("review.weaker.document-removed"))


def _of_trees(sides: Sides) -> Iterator[Weakening]:
    for old, new in sides.pairs(sides.before.trees, sides.after.trees):
        if old and new and new.document and new.document.readable:
            yield from _about(new.id, trees.weakened(old, new, sides.id_now))
        elif old and old.requirement is not None:
            yield Weakening(old.id, Message("review.weaker.document-removed"))
    yield from groups.weakened_groups(sides)


def _of_outcomes(sides: Sides) -> Iterator[Weakening]:
    for old, new in sides.outcome_pairs():
        if old is None or old.requirement is None:
            continue
        if new:
            yield from _about(new.id, trees.weakened(old, new, sides.id_now))
        else:
            yield from _about(old.id, relaxed_requirement(old.requirement, None))


def _of_evidence(sides: Sides) -> Iterator[Weakening]:
    """For the items that are still cited."""
    for new in sides.after.analysis.library.citations.items:
        old = sides.before.analysis.library.evidence.get(new.id)
        if old is None:
            continue
        if new.confidential and not old.confidential:
            yield Weakening(new.register.id, Message("review.weaker.evidence-withheld", name=new.id))
        if _has_content(old) and not _has_content(new):
            yield Weakening(new.register.id, Message("review.weaker.evidence-file-removed", name=new.id))


def _has_content(item: Evidence) -> bool:
    return item.checksum is not None and item.checksum.size > 0


def _of_acceptances(sides: Sides) -> Iterator[Weakening]:
    """A new key under `accept` counts though it accepts nothing yet, and an old one if it now accepts more."""
    told = set()
    for old, new in sides.pairs(sides.before.documents, sides.after.documents):
        if new is None:
            continue
        for rule in sorted(_accepted_rules(new, sides.after) - _accepted_rules(old, sides.before)):
            told.add((new.id, rule))
            yield Weakening(new.id, Message("review.weaker.acceptance", rule=rule))
    counts = Counter(_accepted_cases(sides.after))
    counts.subtract((sides.id_now(name), rule) for name, rule in _accepted_cases(sides.before))
    for name, rule in +counts:
        if (name, rule) not in told:
            yield Weakening(name, Message("review.weaker.acceptance-widened", rule=rule))


def _accepted_rules(document: Document | None, side: Side) -> set[str]:
    """A TUB also has those of the documents that it inherits from."""
    if document is None:
        return set()
    tub = side.tubs.get(document.file)
    rules: set[str] = set()
    for each in tub.resolved.lineage if tub else [document]:
        rules.update(rule for rule, reason in each.accept.items() if not is_placeholder(reason))
    return rules


def _accepted_cases(side: Side) -> list[tuple[str, str]]:
    """The document and the rule of each accepted warning and reservation. Some are both, and those count once."""
    warnings = Counter((each.document or "", each.rule) for each in side.analysis.accepted)
    reservations = Counter((each.document or "", each.rule) for each in side.verdict.accepted)
    return list((warnings | reservations).elements())


def _of_approvals(sides: Sides) -> Iterator[Weakening]:
    for old, new in paired_entries(sides):
        if old is None:
            continue
        by = old.approval.by
        if new is None or _has_escaped(old, new):
            yield Weakening(old.id, Message("review.weaker.approval-removed", by=by, date=old.approval.date))
        elif old.weighed and old.weighed.objection and new.weighed and new.weighed.counts:
            yield Weakening(new.id, Message("review.weaker.approval-now-counts", by=by))


def _has_escaped(old: Entry, new: Entry) -> bool:
    """A document that gets a new id leaves a stale approval behind, and the reservation with it."""
    return old.weighed is not None and bool(old.stale_parts) and new.weighed is None
