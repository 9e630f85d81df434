"""Reservations on a TUB's answers: where the guide asks for less than the answer is worth, or one is missing."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem
from ramsfile.base.words import is_placeholder
from ramsfile.methods.questionnaire import PROCESS, STRONG, UNKNOWN, Answer
from ramsfile.model.parties import related_organisations
from ramsfile.model.resolved import Entry, ResolvedTub
from ramsfile.results.tubs import CheckedTub

_DEVELOPMENT = "development"


def check_answers(tub: CheckedTub) -> Iterator[Problem]:
    resolved = tub.resolved
    if tub.q is None or tub.quantified_by not in ("topaas", "update"):
        return  # the answers have no part in its figure
    yield from _check_unanswered(resolved)
    for entry in resolved.entries.values():
        if entry.answer and entry.aspect.answers[entry.answer].normal <= STRONG:
            yield from _check_strong_answer(entry, entry.aspect.answers[entry.answer])
    yield from _check_unknowns(resolved)
    yield from _check_displaced(resolved)
    yield from _check_assessor(resolved)


def _check_unanswered(tub: ResolvedTub) -> Iterator[Problem]:
    """An unanswered aspect counts 0, which hides an unfavourable answer."""
    for key, aspect in tub.method.aspects.items():
        if key not in tub.answers:
            found = tub.document.problem("unanswered", ("aspects", key), aspect=key, names=list(aspect.answers))
            yield found.about(tub.id, key)


def _check_strong_answer(entry: Entry, answer: Answer) -> Iterator[Problem]:
    if not entry.citations:
        slot = next(iter(entry.aspect.slots))
        found = entry.problem("strong-answer.evidence", slot=slot)
        yield found.mended_at("aspects", entry.aspect.key, "evidence", slot)
    given = entry.given.filled_in()
    for field in answer.at_least:
        if field not in given:
            yield entry.problem("strong-answer.figure", field=field).mended_at("aspects", entry.aspect.key, field)
    coverage = entry.given.coverage
    if answer.point and isinstance(coverage, str) and not any(map(str.isdigit, coverage)):
        yield entry.problem("strong-answer.figure", ("coverage",), field="coverage")


def _check_unknowns(tub: ResolvedTub) -> Iterator[Problem]:
    """`cots` and `legacy` allow `unknown`, which counts 0. Those two switches need no evidence themselves."""
    if tub.document.is_custom:
        return  # a warning covers this
    if tub.document.cots and not _knows_the_development(tub):
        return
    for key, entry in tub.entries.items():
        if entry.answer == UNKNOWN and key != PROCESS and not entry.citations and _can_hide(entry):
            yield tub.problem(entry, "unknown-without-evidence").mended_at("aspects", key, "evidence", "other")


def _knows_the_development(tub: ResolvedTub) -> bool:
    """Whether the analyst could see how the software was made, which is not so for a closed product."""
    for key, entry in tub.entries.items():
        if entry.aspect.dimension == _DEVELOPMENT and key != PROCESS and entry.answer != UNKNOWN:
            return True
    return False


def _can_hide(entry: Entry) -> bool:
    return any(answer.normal > 0 for answer in entry.aspect.answers.values())


def _check_displaced(tub: ResolvedTub) -> Iterator[Problem]:
    for lost in tub.displaced:
        kept = tub.entries[lost.aspect.key]
        is_settled = kept.origin is tub.document or kept.origin is lost.origin
        if not is_settled and _value_of(kept) < _value_of(lost):
            found = tub.document.problem(
                "better-answer-returns",
                ("extends",),
                aspect=lost.aspect.key,
                worse=lost.answer,
                lost=lost.origin.id,
                better=kept.answer,
                kept=kept.origin.id,
            )
            yield found.about(tub.id, lost.aspect.key)


def _value_of(entry: Entry) -> float:
    if entry.answer is None:
        return 0
    return float(entry.aspect.answers[entry.answer].normal)


def _check_assessor(tub: ResolvedTub) -> Iterator[Problem]:
    """The rule on the assessor goes by the supplier's exact name. Without it, or with a variant, it says nothing."""
    entry = tub.entries.get(PROCESS)
    if entry is None or tub.document.cots or _value_of(entry) >= 0:
        return
    if is_placeholder(tub.supplier or ""):
        yield tub.document.problem("missing-supplier", ("supplier",), tub=tub.id)
    for supplier in tub.suppliers:
        if related_organisations(entry.given.assessor or "", supplier):
            yield tub.problem(entry, "assessor-not-independent", ("assessor",), supplier=supplier)
