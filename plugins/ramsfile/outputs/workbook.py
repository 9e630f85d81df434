"""The workbook: results for a client to read, and a questionnaire for a supplier to fill in."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ramsfile.base.texts import Language, Probability, TextKeys
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.model.citation_index import CitationIndex
from ramsfile.outputs.long_texts import refusal_of
from ramsfile.outputs.own_files import stamped
from ramsfile.outputs.spreadsheet import (
    ENTRY,
    FIRST_ENTRY,
    FIRST_PLAIN,
    HIDDEN,
    MISSING,
    NEEDED,
    PLAIN,
    UNMARKED_ENTRY,
    Book,
    Column,
    Sheet,
    TooLongError,
)
from ramsfile.outputs.verdict_sheet import add_verdict_sheet
from ramsfile.outputs.workbook_marks import ENTRY_COLUMN, marks
from ramsfile.outputs.workbook_rows import (
    EVIDENCE_COLUMNS,
    QUESTIONNAIRE_COLUMNS,
    Row,
    evidence_stamp,
    evidence_texts,
    questionnaire_rows,
)
from ramsfile.outputs.workbook_words import ANSWER, Term, aspect_name, dossier_vocabulary, term_in, tub_vocabulary
from ramsfile.pages.answers import answer_label, aspect_title
from ramsfile.pages.phrases import SHORT_METHOD_NAMES, status_text
from ramsfile.pages.verdict_phrases import headline
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.results.trees import Judged
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.history import History
from ramsfile.verdict.judging import verdict_of
from ramsfile.verdict.verdict import Verdict

_COLUMN_TITLES = TextKeys("sheets.column.{}", (*QUESTIONNAIRE_COLUMNS, *EVIDENCE_COLUMNS))

_RESULT_WIDTHS = {
    "pages.label.id": 26,
    "pages.label.title": 52,
    "pages.label.score": 9,
    "pages.label.q": 11,
    "pages.label.method": 16,
    "pages.label.requirement": 14,
    "pages.label.substantiated": 15,
    "pages.label.status": 30,
}
_FINDING_WIDTHS = {
    "pages.label.document": 24,
    "pages.label.status": 12,
    "pages.label.rule": 26,
    "pages.label.place": 30,
    "pages.label.description": 80,
    "pages.label.reason": 50,
}
_WIDTHS = {"tub": 24, "aspect": 17, "item": 34, "entry": 62, "explanation": 62, "title": 48, "exported": HIDDEN}
_USUAL_WIDTH = 20


def errors_that_stop_export(analysis: Analysis) -> list[Finding]:
    """Missing documentation is what a workbook is sent out for. What could not be read would be missing from it."""
    unread = {document.file for document in analysis.library.documents.all if not document.is_whole}
    return [error for error in analysis.errors if error.file in unread]


def revision_of(history: History) -> str | None:
    """The commit that a workbook would be of, if the files are as that has them."""
    if history.head is None or history.uncommitted:
        return None
    return history.head.id


def workbook(analysis: Analysis, revision: str | None = None) -> bytes:
    """`revision` is the commit, if the documents are exactly as it has them."""
    book = Book(analysis.language)
    try:
        _add_sheets(book, analysis, revision)
    except TooLongError as error:
        book.discard()
        raise refusal_of(error, analysis.library.documents.all) from None
    return stamped(book.saved())


def _add_sheets(book: Book, analysis: Analysis, revision: str | None) -> None:
    t = analysis.language
    settings = analysis.library.settings
    verdict = verdict_of(analysis)
    _add_results(book, analysis, verdict)
    _add_matrix(book, t, settings.method.aspects.values(), analysis.tubs)
    _add_questionnaire(book, t, settings.method, questionnaire_rows(analysis, revision))
    _add_evidence(book, t, analysis.library.citations)
    _add_findings(book, t, analysis.all_findings)
    add_verdict_sheet(book, t, verdict)


def _labelled_columns(t: Language, widths: Mapping[str, int]) -> list[Column]:
    return [Column(t(key), width) for key, width in widths.items()]


def _named_columns(t: Language, names: Sequence[str]) -> list[Column]:
    """The columns of a sheet that `ramsfile import` reads back."""
    return [Column(t(_COLUMN_TITLES[name]), _WIDTHS.get(name, _USUAL_WIDTH)) for name in names]


def _add_results(book: Book, analysis: Analysis, verdict: Verdict) -> None:
    t = analysis.language
    early = analysis.library.settings.is_early
    sheet = book.add_sheet(t("sheets.name.results"), _labelled_columns(t, _RESULT_WIDTHS))
    for outcome in analysis.outcomes:
        status = status_text(t, outcome, early, outcome.id in verdict.reserved)
        sheet.add_values([*_tree_result(outcome, t("event-trees.outcome-per-year")), status])
    for tree in analysis.trees:
        status = status_text(t, tree, early, tree.id in verdict.reserved)
        sheet.add_values([*_tree_result(tree, t("sheets.fault-tree")), status])
    for tub in analysis.tubs:
        status = status_text(t, tub, early, tub.id in verdict.reserved)
        sheet.add_values([*_tub_result(t, tub), status])
    sheet.add_values([])
    sheet.add_values([None, headline(t, verdict)])
    sheet.add_values([None, t("sheets.computed")])


def _tree_result(tree: Judged, source: str) -> list[object]:
    no_score = None
    return [
        tree.id,
        tree.title,
        no_score,
        _probability(tree.judged),
        source,
        _probability(tree.requirement),
        no_score,
    ]


def _tub_result(t: Language, tub: CheckedTub) -> list[object]:
    return [
        tub.id,
        tub.title,
        tub.score,
        _probability(tub.q),
        t(SHORT_METHOD_NAMES[tub.quantified_by]),
        _probability(tub.requirement),
        tub.substantiated_score,
    ]


def _probability(value: float | None) -> Probability | None:
    if value is None:
        return None
    return Probability(value)


def _add_matrix(book: Book, t: Language, aspects: Collection[Aspect], tubs: Sequence[CheckedTub]) -> None:
    aspect_columns = [Column(aspect_title(t, aspect), 17) for aspect in aspects]
    columns = [Column(t("pages.label.tub"), 26), *aspect_columns, Column(t("pages.label.score"), 9)]
    sheet = book.add_sheet(t("sheets.name.matrix"), columns)
    for tub in tubs:
        answers = [_answer_with_value(t, tub, aspect) for aspect in aspects]
        sheet.add_values([tub.id, *answers, tub.score])


def _answer_with_value(t: Language, tub: CheckedTub, aspect: Aspect) -> str:
    label = answer_label(t, aspect, tub.resolved.answers.get(aspect.key))
    if not tub.values:
        return label
    return f"{label} ({t.show(tub.values[aspect.key])})"


def _add_questionnaire(book: Book, t: Language, method: Questionnaire, rows: Iterable[Row]) -> None:
    sheet = book.add_sheet(t("sheets.name.questionnaire"), _named_columns(t, QUESTIONNAIRE_COLUMNS))
    sheet.add_values([None, None, None, None, t("sheets.legend")])
    cells_by_choices: dict[tuple[str, ...], list[str]] = {}
    rows_by_tub: dict[str, dict[tuple[str, str], int]] = {}
    for row in rows:
        term = _term_of(t, row)
        aspect = aspect_name(t, method.aspects[row.aspect]) if row.aspect else ""
        _add_question(sheet, row, aspect, term)
        if row.tub:
            rows_by_tub.setdefault(row.tub, {})[row.aspect, row.item] = sheet.row_count
        if row.choices:
            choices = tuple(map(term.shown, row.choices))
            cells_by_choices.setdefault(choices, []).append(f"{ENTRY_COLUMN}{sheet.row_count}")
    for choices, cells in cells_by_choices.items():
        sheet.offer_choices(choices, cells)
    for mark in marks(t, method, rows_by_tub.values()):
        sheet.mark_if(mark.is_missing, mark.cells, MISSING)
        sheet.mark_if(mark.is_needed, mark.cells, NEEDED)
    sheet.add_filter()


def _term_of(t: Language, row: Row) -> Term:
    if row.tub:
        return term_in(t, tub_vocabulary(row.aspect), row.item)
    return term_in(t, dossier_vocabulary(), row.item)


def _add_question(sheet: Sheet, row: Row, aspect: str, term: Term) -> None:
    look = PLAIN
    entry_look = UNMARKED_ENTRY
    if row.item == ANSWER:
        look = FIRST_PLAIN
        entry_look = FIRST_ENTRY
    cells = [
        sheet.cell(row.tub, look),
        sheet.cell(aspect, look),
        sheet.cell(term.label, look),
        sheet.cell(term.shown(row.entry), entry_look),
        sheet.cell("" if term.label.endswith(row.explanation) else row.explanation, look),
        sheet.cell(row.origin, look),
    ]
    sheet.add_cells(cells, hidden=[row.stamp.written()])


def _add_evidence(book: Book, t: Language, citations: CitationIndex) -> None:
    sheet = book.add_sheet(t("sheets.name.evidence"), _named_columns(t, EVIDENCE_COLUMNS))
    for item in citations.items:
        texts = evidence_texts(t, item, citations)
        cells = [sheet.cell(text, ENTRY) for text in (item.id, *texts.values())]
        cells.append(sheet.cell(item.checksum.sha256 if item.checksum else None))
        sheet.add_cells(cells, hidden=[evidence_stamp(item.id, texts).written()])


def _add_findings(book: Book, t: Language, findings: Sequence[Finding]) -> None:
    sheet = book.add_sheet(t("sheets.name.findings"), _labelled_columns(t, _FINDING_WIDTHS))
    for finding in findings:
        status = _finding_status(t, finding)
        place = f"{finding.file}:{finding.line}"
        sheet.add_values([finding.document, status, finding.rule, place, finding.message, finding.accepted])


def _finding_status(t: Language, finding: Finding) -> str:
    if finding.accepted:
        return t("pages.badge.accepted")
    if finding.severity == "error":
        return t("pages.badge.error")
    return t("pages.badge.warning")
