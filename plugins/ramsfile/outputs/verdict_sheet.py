"""The workbook's sheet with the verdict."""

from ramsfile.base.texts import Language
from ramsfile.outputs.spreadsheet import Book, Column
from ramsfile.pages.verdict_phrases import explanation, figure_and_requirement, headline, met_text
from ramsfile.verdict.verdict import Requirement, Verdict


def add_verdict_sheet(book: Book, t: Language, verdict: Verdict) -> None:
    columns = [
        Column(t("pages.label.status"), 24),
        Column(t("pages.label.document"), 24),
        Column(t("pages.label.description"), 80),
        Column(t("pages.label.rule"), 26),
        Column(t("pages.label.reason"), 50),
    ]
    sheet = book.add_sheet(t("sheets.name.verdict"), columns)
    sheet.add_values([headline(t, verdict), None, " ".join(explanation(t, verdict))])
    for each in verdict.accepted:
        sheet.add_values([t("pages.badge.accepted"), each.document, each.message, each.rule, each.accepted])
    for each in verdict.reservations:
        sheet.add_values([t("pages.badge.open"), each.document, each.message, each.rule])
    for requirement in verdict.requirements:
        sheet.add_values([met_text(t, requirement), requirement.id, _figures(t, requirement)])


def _figures(t: Language, requirement: Requirement) -> str:
    figure, allowed = figure_and_requirement(t, requirement)
    return t("verdict.against", figure=figure, requirement=allowed)
