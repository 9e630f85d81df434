"""The verdict in plain sentences. Each output takes them from here, so that all say the same."""

from collections.abc import Iterator, Sequence
from typing import get_args

from ramsfile.base.texts import NO_VALUE, Language, TextKeys
from ramsfile.verdict.verdict import Outcome, Requirement, Verdict

OUTCOMES = TextKeys("verdict.outcome.{}", get_args(Outcome))
_MOST_NAMED = 8


def headline(t: Language, verdict: Verdict) -> str:
    return t("verdict.headline", outcome=t(OUTCOMES[verdict.outcome]))


def explanation(t: Language, verdict: Verdict) -> list[str]:
    """Paragraphs: why the verdict is what it is, what it leaves out, and who has approved."""
    paragraphs = [
        [*_on_figures(t, verdict), *_on_reservations(t, verdict)],
        list(_on_scope(t, verdict)),
        list(_on_approvals(t, verdict)),
    ]
    return [" ".join(sentences) for sentences in paragraphs if sentences]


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


def _on_figures(t: Language, verdict: Verdict) -> Iterator[str]:
    total = len(verdict.requirements)
    if total == 0:
        yield t("verdict.why.no-requirements")
    elif verdict.outcome == "met":
        yield t("verdict.why.met", total=total)
    elif missed := [each.id for each in verdict.missed]:
        yield t("verdict.why.missed", count=len(missed), total=total, names=_names(t, missed))
    elif not verdict.without_figure:
        yield t("verdict.why.none-above")
    if without_figure := [each.id for each in verdict.without_figure]:
        yield t("verdict.why.no-figure", names=_names(t, without_figure))


def _on_reservations(t: Language, verdict: Verdict) -> Iterator[str]:
    if len(verdict.reservations) == 1:
        yield t("verdict.why.one-open")
    elif verdict.reservations:
        yield t("verdict.why.open", count=len(verdict.reservations))
    if len(verdict.accepted) == 1:
        yield t("verdict.why.one-accepted")
    elif verdict.accepted:
        yield t("verdict.why.accepted", count=len(verdict.accepted))


def _on_scope(t: Language, verdict: Verdict) -> Iterator[str]:
    if verdict.requirements and verdict.unjudged:
        yield t("verdict.scope.unjudged", names=_names(t, verdict.unjudged))
    if verdict.other_methods:
        yield t("verdict.scope.other-method", names=_names(t, verdict.other_methods))
    for name, hours in verdict.mission_times.items():
        yield t("verdict.scope.mission-time", name=name, hours=t.exact(hours))
    for name, average in verdict.met_by_staggering.items():
        yield t("verdict.scope.staggered", name=name, average=t.probability(average))


def _on_approvals(t: Language, verdict: Verdict) -> Iterator[str]:
    approvers = verdict.approvers
    total = len(verdict.standings)
    if not approvers:
        yield t("verdict.approved.nobody")
        return
    for name, count in approvers.items():
        if count == total:
            yield t("verdict.approved.all", name=name, total=total)
        else:
            yield t("verdict.approved.some", name=name, count=count, total=total)
    if not any(standing.required for standing in verdict.standings.values()):
        yield t("verdict.approved.not-required")
    if any(standing.rests_on_algorithm_1 for standing in verdict.standings.values()):
        yield t("verdict.approved.narrow")


def _names(t: Language, names: Sequence[str]) -> str:
    listed = ", ".join(names[:_MOST_NAMED])
    if len(names) <= _MOST_NAMED:
        return listed
    return t("verdict.scope.and-more", names=listed, count=len(names) - _MOST_NAMED)
