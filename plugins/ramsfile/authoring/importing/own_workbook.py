"""Reads back the workbook that `ramsfile export` writes."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ramsfile.authoring.importing.evidence_rows import EvidenceRow
from ramsfile.authoring.importing.fields import for_field
from ramsfile.authoring.importing.sheets import Given, Record, RowName, Sheets
from ramsfile.base.texts import TextKeys, translations
from ramsfile.base.words import fold
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.register import Register
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.outputs.workbook_rows import (
    EVIDENCE_COLUMNS,
    EVIDENCE_ENTRIES,
    QUESTIONNAIRE_COLUMNS,
)
from ramsfile.outputs.workbook_stamps import read_stamp
from ramsfile.outputs.workbook_words import DOSSIER_ITEMS, REVISION, Term, dossier_vocabulary, tub_vocabulary
from ramsfile.reading.grids import Cell, Grid
from ramsfile.reading.grids.withdrawn_cells import TAKEN_BACK, withdrawn_among

_Row = Mapping[str, Given]
"""By the name of the column. One that the user has deleted is not in it."""

_HEADER_ROWS = 20
_HEADINGS = TextKeys("sheets.column.{}", (*QUESTIONNAIRE_COLUMNS, *EVIDENCE_COLUMNS))
_COMPUTED_SHEETS = ("sheets.name.results", "sheets.name.matrix", "sheets.name.findings", "sheets.name.verdict")
_STAMP = "exported"
_NO_ITEMS = ("", "id", "kind")


@dataclass(frozen=True)
class _Layout:
    """The columns of one of our sheets."""

    columns: Sequence[str]
    required: Sequence[str]
    """Those by which we know the sheet."""

    @cached_property
    def _by_heading(self) -> dict[str, str]:
        names = {}
        for name in self.columns:
            for heading in translations(_HEADINGS[name]).values():
                names[fold(heading)] = name
        return names

    def positions(self, header: Mapping[int, Cell]) -> dict[str, int]:
        """Where each of our columns stands in this row of headings."""
        found = {}
        for position, cell in header.items():
            if name := self._by_heading.get(fold(cell.text)):
                found[name] = position
        return found

    def header_row(self, grid: Grid) -> int | None:
        for row, cells in islice(grid.rows.items(), _HEADER_ROWS):
            if self.positions(cells).keys() >= set(self.required):
                return row
        return None


_QUESTIONNAIRE = _Layout(QUESTIONNAIRE_COLUMNS, required=QUESTIONNAIRE_COLUMNS[:4])
_EVIDENCE = _Layout(EVIDENCE_COLUMNS, required=EVIDENCE_COLUMNS[:5])


def read_own_workbook(grids: Sequence[Grid]) -> Sheets | None:
    """None if no sheet is our questionnaire."""
    if not any(map(_QUESTIONNAIRE.header_row, grids)):
        return None
    sheets = Sheets()
    for grid in grids:
        _read_sheet(grid, sheets)
    return sheets


def _read_sheet(grid: Grid, sheets: Sheets) -> None:
    if header := _QUESTIONNAIRE.header_row(grid):
        rows = list(_rows(grid, _QUESTIONNAIRE, header, sheets))
        edited = [_read_questionnaire_row(row, sheets) for row in rows]
        _report_withdrawn(grid, zip(rows, edited, strict=True), ("entry", "item", "tub"), sheets)
    elif header := _EVIDENCE.header_row(grid):
        rows = list(_rows(grid, _EVIDENCE, header, sheets))
        edited = [_read_evidence_row(row, sheets) for row in rows]
        _report_withdrawn(grid, zip(rows, edited, strict=True), ("id", *EVIDENCE_ENTRIES), sheets)
    elif grid.rows and not _is_computed(grid.sheet):
        sheets.report_unused_sheet(grid)


def _report_withdrawn(grid: Grid, rows: Iterable[tuple[_Row, bool]], columns: Sequence[str], sheets: Sheets) -> None:
    """Each row comes with whether it was edited. A filter hides many that were not, and one notice does for those."""
    at_stake = []
    others = []
    for row, is_edited in rows:
        for cell in (row[name].cell for name in columns if name in row):
            if is_edited or cell.withdrawn in TAKEN_BACK:
                at_stake.append(cell)
            elif cell.withdrawn:
                others.append(cell)
    sheets.problems += withdrawn_among(grid, at_stake)
    sheets.problems += [found.at_level("notice") for found in withdrawn_among(grid, others[:1])]


def _is_computed(sheet: str) -> bool:
    return any(sheet in translations(key).values() for key in _COMPUTED_SHEETS)


def _rows(grid: Grid, layout: _Layout, header: int, sheets: Sheets) -> Iterator[_Row]:
    """The rows of the table. Cells above it or beside it are reported."""
    positions = layout.positions(grid.rows[header])
    for row, cells in grid.rows.items():
        if row < header:
            sheets.report_unused_cells(grid, cells.values())
        elif row > header:
            beside = _cells_beside(cells, positions.values())
            sheets.report_unused_cells(grid, beside)
            if len(beside) < len(cells):
                yield _row_at(grid, row, positions)


def _cells_beside(cells: Mapping[int, Cell], our_columns: Collection[int]) -> list[Cell]:
    return [cell for column, cell in cells.items() if column not in our_columns]


def _row_at(grid: Grid, row: int, positions: Mapping[str, int]) -> _Row:
    cells = {name: grid.rows[row].get(column) or Cell("", row, column) for name, column in positions.items()}
    stamp = read_stamp(cells[_STAMP].text) if _STAMP in cells else None
    return {name: Given(cell.text, grid, cell, stamp=stamp) for name, cell in cells.items()}


def _read_evidence_row(row: _Row, sheets: Sheets) -> bool:
    """Returns whether it was edited."""
    if not any(row[name].text for name in ("id", *EVIDENCE_ENTRIES) if name in row):
        return False
    name = row["id"].as_shown()
    record = sheets.add(sheets.evidence, Record(name.text, name))
    for column in filter(row.__contains__, EVIDENCE_ENTRIES):
        sheets.put(record.values, (column,), for_field(Register.kind, ("items", "", column), row[column]))
    return not EvidenceRow(record).is_unedited


def _read_questionnaire_row(row: _Row, sheets: Sheets) -> bool:
    """Returns whether it was edited."""
    entry = row["entry"]
    aspect = questionnaire().aspect_named(row["aspect"].text)
    if not row["tub"].text:
        term = dossier_vocabulary().term_named(row["item"].text)
        entry = _read_dossier_row(term.item, _with_values(entry, term), sheets)
    elif row["item"].text in _NO_ITEMS or (row["aspect"].text and not aspect):
        _report_unplaced(entry, sheets)
    else:
        aspect_key = aspect.key if aspect else ""
        term = tub_vocabulary(aspect_key).term_named(row["item"].text)
        entry = _read_tub_row(row["tub"].as_shown(), RowName(aspect_key, term.item), _with_values(entry, term), sheets)
    return not entry.is_unedited


def _with_values(entry: Given, term: Term) -> Given:
    """A Dutch choice becomes the value that documents have, which is also what the row's stamp marks."""
    values = term.read(entry.text)
    if values == entry.text:
        return entry
    return entry.read_as(values)


def _report_unplaced(entry: Given, sheets: Sheets) -> None:
    if entry.text:
        sheets.problems.append(entry.problem("unreadable-cell.row"))


def _read_dossier_row(item: str, entry: Given, sheets: Sheets) -> Given:
    """Returns the entry as it was read."""
    entry = for_field(Dossier.kind, (item,), entry)
    if item in DOSSIER_ITEMS:
        sheets.dossier = sheets.dossier or Record("index", entry)
        sheets.put(sheets.dossier.values, (item,), entry)
    elif item == REVISION:
        sheets.revision = entry.text
    else:
        _report_unplaced(entry, sheets)
    return entry


def _read_tub_row(tub: Given, name: RowName, entry: Given, sheets: Sheets) -> Given:
    """Returns the entry as it was read."""
    record = sheets.tubs.setdefault(tub.text.casefold(), Record(tub.text, tub))
    entry = entry.as_shown() if name.is_prose else for_field(Tub.kind, name.path, entry)
    sheets.put(record.rows, name, entry)
    return entry
