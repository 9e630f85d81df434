"""The verdict in plain sentences. Each output takes them from here, so that all say the same."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import get_args

from ramsfile.base.texts import NO_VALUE, Language, TextKeys
from ramsfile.documents.document import Document
from ramsfile.pages.wording import Wording
from ramsfile.verdict.verdict import Outcome, Requirement, Verdict

OUTCOMES = TextKeys("verdict.outcome.{}", get_args(Outcome))


def headline(t: Language, verdict: Verdict) -> str:
    return t("verdict.headline", outcome=t(OUTCOMES[verdict.outcome]))


def explanation(t: Language, verdict: Verdict) -> list[str]:
    """Paragraphs: why the verdict is what it is, what it leaves out, and who has approved."""
    paragraphs = [grounds(t, verdict, {}), scope(t, verdict, {}), who_approved(t, verdict)]
    return [paragraph for paragraph in paragraphs if paragraph]


def grounds(t: Language, verdict: Verdict, titles: Mapping[str, str]) -> str:
    """`titles` stand in for the ids."""
    names = _Names(Wording(t.code), titles)
    return " ".join([*_on_figures(names, verdict), *_on_reservations(names.t, verdict)])


def scope(t: Language, verdict: Verdict, titles: Mapping[str, str]) -> str:
    return " ".join(_on_scope(_Names(Wording(t.code), titles), verdict))


def who_approved(t: Language, verdict: Verdict) -> str:
    return " ".join(_on_approvals(Wording(t.code), verdict))


def met_text(t: Language, requirement: Requirement) -> str:
    if requirement.met is None:
        return t("pages.badge.no-figure")
    if requirement.met:
        return t("pages.badge.met")
    return t("pages.badge.not-met")


def figure_and_requirement(t: Language, requirement: Requirement) -> tuple[str, str]:
    """Those of an outcome have their unit."""
    if requirement.per_year:
        return per_year(t, requirement.figure), per_year(t, requirement.requirement)
    return t.probability(requirement.figure), t.probability(requirement.requirement)


def per_year(t: Language, frequency: float | None) -> str:
    if frequency is None:
        return NO_VALUE
    return t("event-trees.per-year", frequency=t.probability(frequency))


@dataclass(frozen=True)
class _Names:
    t: Wording
    titles: Mapping[str, str]

    def of(self, *ids: str) -> str:
        return self.t.listed([self._name(each) for each in ids])

    def _name(self, name: str) -> str:
        if name in self.titles:
            return self.t("words.quoted", title=self.titles[name])
        return name


def _on_figures(names: _Names, verdict: Verdict) -> Iterator[str]:
    t = names.t
    total = len(verdict.requirements)
    missed = [each.id for each in verdict.missed]
    if total == 0:
        yield t("verdict.why.no-requirements")
    elif verdict.outcome == "met":
        yield t("verdict.why.met")
    elif len(missed) == 1:
        yield t("verdict.why.one-missed", name=names.of(*missed))
    elif missed:
        yield t("verdict.why.missed", count=t.count(len(missed)), total=t.count(total), names=names.of(*missed))
    elif not verdict.without_figure:
        yield t("verdict.why.none-above")
    if without_figure := [each.id for each in verdict.without_figure]:
        yield t("verdict.why.no-figure", names=names.of(*without_figure))


def _on_reservations(t: Wording, verdict: Verdict) -> Iterator[str]:
    if verdict.reservations:
        yield t.counted(len(verdict.reservations), "verdict.why.one-open", "verdict.why.open")
    if verdict.accepted:
        yield t.counted(len(verdict.accepted), "verdict.why.one-accepted", "verdict.why.accepted")
    if verdict.requirements and not verdict.reservations and not verdict.accepted:
        yield t("verdict.why.no-reservations")


def _on_scope(names: _Names, verdict: Verdict) -> Iterator[str]:
    t = names.t
    if verdict.requirements and verdict.unjudged:
        yield t("verdict.scope.unjudged", names=names.of(*verdict.unjudged))
    if verdict.other_methods:
        yield t("verdict.scope.other-method", names=names.of(*verdict.other_methods))
    if verdict.bought_or_old:
        yield t("verdict.scope.bought-or-old", names=names.of(*verdict.bought_or_old))
    if never := [name for name, state in verdict.house_events.items() if not state]:
        yield t("verdict.scope.never", names=names.of(*never))
    if always := [name for name, state in verdict.house_events.items() if state]:
        yield t("verdict.scope.always", names=names.of(*always))
    for name, hours in verdict.mission_times.items():
        yield t("verdict.scope.mission-time", name=names.of(name), hours=t.exact(hours))
    for name, average in verdict.met_by_staggering.items():
        yield t("verdict.scope.staggered", name=names.of(name), average=t.probability(average))


def _on_approvals(t: Wording, verdict: Verdict) -> Iterator[str]:
    if not verdict.approvers:
        yield t("verdict.approved.nobody")
        return
    for documents, names in _approvers_by_documents(verdict).items():
        key = "verdict.approved.one" if len(names) == 1 else "verdict.approved.several"
        yield t(key, names=t.listed(names), documents=share_of_documents(t, len(documents), len(verdict.standings)))
    if not any(standing.required for standing in verdict.standings.values()):
        yield t("verdict.approved.not-required")
    if any(standing.rests_on_algorithm_1 for standing in verdict.standings.values()):
        yield t("verdict.approved.narrow")


def _approvers_by_documents(verdict: Verdict) -> dict[tuple[Document, ...], list[str]]:
    """Those who approved the same documents stand together."""
    approved: dict[str, list[Document]] = {}
    for document, standing in verdict.standings.items():
        for name in standing.approvers:
            approved.setdefault(name, []).append(document)
    groups: dict[tuple[Document, ...], list[str]] = {}
    for name, documents in approved.items():
        groups.setdefault(tuple(documents), []).append(name)
    return groups


def share_of_documents(t: Language, count: int, total: int) -> str:
    """How many of the documents that can be approved."""
    if total == 1:
        return t("verdict.approved.the-only")
    if count == total:
        return t("verdict.approved.all", total=total)
    return t("verdict.approved.some", count=count, total=total)
