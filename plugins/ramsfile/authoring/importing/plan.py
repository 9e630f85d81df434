"""Works out which files an import would write, and what it read on the way."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ramsfile.authoring.importing.answers import Numbers
from ramsfile.authoring.importing.changes import Descent
from ramsfile.authoring.importing.dossier import check_edition, report_edits, start_dossier
from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.importing.evidence import import_evidence
from ramsfile.authoring.importing.own_workbook import read_own_workbook
from ramsfile.authoring.importing.saved_form import import_saved_form
from ramsfile.authoring.importing.sheets import TITLE, Record, Sheets, has_errors
from ramsfile.authoring.importing.totals import compare_totals
from ramsfile.authoring.importing.tubs import TubImporter
from ramsfile.authoring.importing.users_tables import read_users_tables
from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.texts import Language
from ramsfile.model.library import Library, read_library
from ramsfile.reading.git import Git
from ramsfile.reading.grids import read_grids
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import is_document_name, read_file
from ramsfile.results.analysing import analyse
from ramsfile.results.tubs import CheckedTub


@dataclass(frozen=True)
class ImportedTub:
    record: Record
    result: CheckedTub
    """The TUB as it would be."""


@dataclass(frozen=True)
class Plan:
    language: Language
    problems: Sequence[Problem]
    files: Mapping[str, bytes] = field(default_factory=dict)
    tubs: Sequence[ImportedTub] = ()
    clashing: Mapping[str, bytes] = field(default_factory=dict)
    """Files that are shown, and not written."""

    @property
    def failed(self) -> bool:
        return has_errors(self.problems)


def plan_import(
    sheet: Path, location: Location, numbers: Numbers | None, chosen: Mapping[str, Any], encoding: str | None = None
) -> Plan:
    """`chosen` has the edition and the language that the user gave for a new RAMS file. Nothing is written."""
    first_language = Language(chosen.get("language", "en"))
    try:
        if is_document_name(sheet.name):
            return _plan_for_form(sheet, location)
        grids = read_grids(sheet.name, read_file(sheet, sheet.name, limits.DATA_BYTES), encoding)
    except RefusalError as refusal:
        return Plan(first_language, [refusal.problem])
    doubts = [grid.encoding_doubt for grid in grids if grid.encoding_doubt]
    if has_errors(doubts):
        return Plan(first_language, doubts)
    sheets = read_own_workbook(grids) or read_users_tables(grids)
    sheets.problems += doubts
    return _plan_for_sheets(sheets, sheet.stem, location, numbers, chosen)


def _plan_for_form(file: Path, location: Location) -> Plan:
    content = read_file(file, file.name, limits.DOCUMENT_BYTES)
    library = read_library(location.source())
    draft = Draft(location.root, [])
    clashing = import_saved_form(file.name, content, library, draft)
    return Plan(library.settings.language, draft.problems, draft.files, clashing=clashing)


def _plan_for_sheets(
    sheets: Sheets, title: str, location: Location, numbers: Numbers | None, chosen: Mapping[str, Any]
) -> Plan:
    """`title` is for a new RAMS file whose sheets give it none."""
    library = read_library(location.source())
    draft = Draft(location.root, list(sheets.problems))
    if library.documents.dossier is None:
        settings = start_dossier(sheets.dossier, title, chosen, draft)
    else:
        settings = library.settings
        check_edition(sheets.dossier, title, settings.method.edition, draft)
        report_edits(sheets.dossier, draft)

    descent = _descent(sheets, location, library)
    importer = TubImporter(library, settings, draft, numbers, descent)
    for record in sheets.tubs.values():
        importer.add(record)
    import_evidence(sheets.evidence.values(), library, settings.language, descent, draft)
    return _finished(draft, importer.records.values(), location, settings.language)


def _descent(sheets: Sheets, location: Location, library: Library) -> Descent:
    shares_a_tub = any(record.id in library.documents.by_id for record in sheets.tubs.values())
    is_related = shares_a_tub or _shares_title_and_evidence(sheets, library)
    if not sheets.revision or location.repository is None or library.documents.dossier is None:
        return Descent(is_related, is_older=False)
    with Git(location.repository) as git:
        is_older = git.leads_to_head(sheets.revision)
    return Descent(is_related, is_older)


def _shares_title_and_evidence(sheets: Sheets, library: Library) -> bool:
    dossier = library.documents.dossier
    title = sheets.dossier.values.get(TITLE) if sheets.dossier else None
    if dossier is None or title is None or title.text != dossier.given_title:
        return False
    return any(library.evidence.get(record.id) for record in sheets.evidence.values())


def _finished(draft: Draft, records: Iterable[Record], location: Location, language: Language) -> Plan:
    """Scores the RAMS file as it would be, and compares that with the sheet's own totals."""
    if draft.failed:
        return Plan(language, draft.problems)
    analysis = analyse(location, draft.files)
    tubs = [ImportedTub(record, analysis.tubs_by_id[record.id]) for record in records]
    problems = list(draft.problems)
    for tub in tubs:
        problems += compare_totals(tub.record, tub.result)
    return Plan(language, problems, draft.files, tubs)
