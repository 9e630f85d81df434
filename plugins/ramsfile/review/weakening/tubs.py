"""The keys of a TUB that ask less of it, or that leave out what counts against it."""

from collections.abc import Iterator

from msgspec import structs

from ramsfile.base.texts import Message, Probability
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.parties import same_organisation
from ramsfile.model.resolved import Entry
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.weakening.code import weakened_code
from ramsfile.review.weakening.weakening import evidence_in, has_new_evidence, improved, lowered, relaxed_requirement


def weakened(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    yield from relaxed_requirement(old.requirement, new.requirement)
    yield from _switches(old.document, new.document)
    yield from _suppliers(old, new)
    yield from weakened_code(old, new)
    for key, entry in old.resolved.entries.items():
        yield from _weakened_entry(entry, new.resolved.entries.get(key))
    yield from _cross_checks(old.document, new.document)
    yield from _failures(old, new)
    yield from _quantification(old, new)


def _switches(old: Tub, new: Tub) -> Iterator[Message]:
    if new.cots and not old.cots:
        yield Message("review.weaker.waiver", name="cots")
    if new.legacy and not old.legacy:
        yield Message("review.weaker.waiver", name="legacy")
    if lowered(old.unforeseen_input, new.unforeseen_input):
        before = Probability(old.unforeseen_input or 0)
        after = Probability(new.unforeseen_input or 0)
        yield Message("review.weaker.figure-lowered", name="unforeseen_input", before=before, after=after)


def _suppliers(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    """The supplier decides whose approval counts, who may assess, and which TUBs need a common cause."""
    for supplier in dict.fromkeys(old.resolved.suppliers):
        if not any(same_organisation(supplier, each) for each in new.resolved.suppliers):
            yield Message("review.weaker.supplier-changed", name=supplier)


def _weakened_entry(old: Entry, new: Entry | None) -> Iterator[Message]:
    aspect = old.aspect.key
    if new is None or new.answer in (None, UNKNOWN):
        if _value(old, old.answer) > 0:
            yield Message("review.weaker.answer-withdrawn", name=aspect, before=old.answer)
        return
    if old.given.basis == "measured" and new.given.basis != "measured":
        yield Message("review.weaker.no-longer-measured", name=aspect)
    if new.answer != old.answer:
        return
    if _worst_value(new) < _worst_value(old):
        yield Message("review.weaker.range-narrowed", name=aspect)
    for slot in old.citations:
        if slot not in new.citations:
            yield Message("review.weaker.citation-removed", name=f"{aspect}.{slot}")


def _value(entry: Entry, answer: str | None) -> float:
    if answer is None or answer not in entry.aspect.answers:
        return 0
    return float(entry.aspect.answers[answer].normal)


def _worst_value(entry: Entry) -> float:
    """Of its answer and of the ends of its range."""
    return max(_value(entry, answer) for answer in (entry.answer, *(entry.given.range or ())))


def _cross_checks(old: Tub, new: Tub) -> Iterator[Message]:
    kept = structs.asdict(new.cross_checks)
    for name, check in structs.asdict(old.cross_checks).items():
        if check is not None and kept[name] is None:
            yield Message("review.weaker.cross-check-removed", name=name)
        elif old.citations_at("cross_checks", name) and not new.citations_at("cross_checks", name):
            yield Message("review.weaker.citation-removed", name=f"cross_checks.{name}")


def _failures(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    """Failures that have happened cannot become fewer."""
    after = _failures_of(new)
    for name, count in _failures_of(old).items():
        if name in after and after[name] < count:
            yield Message("review.weaker.fewer-failures", name=name, before=count, after=after[name])


def _failures_of(tub: CheckedTub) -> dict[str, float]:
    checks = tub.document.cross_checks
    counts: dict[str, float] = {}
    if checks.operation:
        counts["operation"] = checks.operation.failures
    if tub.opinions.growth:
        counts["growth"] = tub.opinions.growth.failures.total
    if checks.project:
        counts["project"] = checks.project.defects_found or 0
    return counts


def _quantification(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    """The method and the strength of its prior are choices, and no findings of fact."""
    if not improved(old.q, new.q):
        return
    before = old.document.cross_checks.prior_strength
    after = new.document.cross_checks.prior_strength
    if before != after:
        yield Message("review.weaker.other-prior", before=before, after=after)
    if old.quantified_by != new.quantified_by and not has_new_evidence(_evidence_of(old), _evidence_of(new)):
        yield Message("review.weaker.other-method", before=old.quantified_by, after=new.quantified_by)


def _evidence_of(tub: CheckedTub) -> list[object]:
    return evidence_in(tub.resolved.citations, tub.scored.library)
