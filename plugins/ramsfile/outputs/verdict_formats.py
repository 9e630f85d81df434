"""The verdict for a terminal and for programs."""

from collections.abc import Iterator
from dataclasses import asdict

from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.outputs.finding_formats import reservation_line, reservations_data
from ramsfile.outputs.serialising import Json
from ramsfile.pages.verdict_phrases import explanation, figure_and_requirement, headline, met_text
from ramsfile.verdict.verdict import Requirement, Verdict

_INDENT = "  "


def verdict_data(verdict: Verdict) -> Json:
    return {
        "verdict": verdict.outcome,
        "requirements": [_requirement_data(each) for each in verdict.requirements],
        "reservations": reservations_data(verdict.reservations),
        "accepted": reservations_data(verdict.accepted),
    }


def _requirement_data(requirement: Requirement) -> Json:
    """Only an outcome has `per_year`."""
    data = asdict(requirement)
    if not requirement.per_year:
        del data["per_year"]
    return data


def verdict_lines(t: Language, verdict: Verdict) -> Iterator[str]:
    yield headline(t, verdict)
    yield from explanation(t, verdict)
    if verdict.requirements:
        yield ""
        yield from aligned(list(_requirement_rows(t, verdict)))
    if verdict.reservations:
        yield ""
        yield t("verdict.reservations")
        yield from map(reservation_line, verdict.reservations)
    if verdict.accepted:
        yield ""
        yield t("verdict.accepted")
    for each in verdict.accepted:
        yield reservation_line(each)
        yield f"{_INDENT}{t('pages.findings.reason')} {one_line(each.accepted or '')}"


def _requirement_rows(t: Language, verdict: Verdict) -> Iterator[list[str]]:
    yield [t("pages.label.id"), t("verdict.figure"), t("pages.label.requirement"), t("pages.label.status")]
    for each in verdict.requirements:
        yield [each.id, *figure_and_requirement(t, each), met_text(t, each)]
