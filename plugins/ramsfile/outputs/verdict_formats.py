"""The verdict for a terminal and for programs."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict

from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.outputs.serialising import Json, without_keys
from ramsfile.pages.verdict_phrases import explanation, figure_and_requirement, headline, met_text
from ramsfile.verdict.verdict import Requirement, Reservation, Verdict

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


def reservations_data(reservations: Iterable[Reservation]) -> list[Json]:
    return [without_keys(asdict(each)) for each in reservations]


def reservation_line(reservation: Reservation) -> str:
    """In the form of a finding, so that editors can jump to its place."""
    place = f"{reservation.file}:{reservation.line}:{reservation.column}"
    return f"{place}: reservation[{reservation.rule}] {reservation.message}"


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
