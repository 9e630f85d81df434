"""Reads back the workbook that `ramsfile export` writes."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ramsfile.authoring.importing.sheets import Given, Record, Sheets
from ramsfile.base.texts import TextKeys, translations
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.outputs.workbook_rows import (
    DOSSIER_ITEMS,
    EVIDENCE_COLUMNS,
    EVIDENCE_ENTRIES,
    QUESTIONNAIRE_COLUMNS,
    RATIONALE,
    REVISION,
    SECTION,
    mark_of,
)
from ramsfile.reading.grids import Cell, Grid

_Row = Mapping[str, Given]
"""By the name of the column."""

_HEADER_ROWS = 20
_HEADINGS = TextKeys("sheets.column.{}", (*QUESTIONNAIRE_COLUMNS, *EVIDENCE_COLUMNS))
_COMPUTED_SHEETS = ("sheets.name.results", "sheets.name.matrix", "sheets.name.findings", "sheets.name.verdict")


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
        for row in _rows(grid, _QUESTIONNAIRE, header, sheets):
            _read_questionnaire_row(row, sheets)
    elif header := _EVIDENCE.header_row(grid):
        for row in _rows(grid, _EVIDENCE, header, sheets):
            _read_evidence_row(row, sheets)
    elif grid.rows and not _is_computed(grid.sheet):
        sheets.report_unused_sheet(grid)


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
                yield {name: _given_at(grid, row, positions.get(name)) for name in layout.columns}


def _cells_beside(cells: Mapping[int, Cell], our_columns: Collection[int]) -> list[Cell]:
    return [cell for column, cell in cells.items() if column not in our_columns]


def _given_at(grid: Grid, row: int, column: int | None) -> Given:
    """A column that the user has deleted reads as blank."""
    if column is None:
        return Given.of(grid, Cell("", row, 1))
    return Given.of(grid, grid.rows[row].get(column, Cell("", row, column)))


def _read_evidence_row(row: _Row, sheets: Sheets) -> None:
    record = sheets.add(sheets.evidence, Record(row["id"].text, row["id"]))
    entries = "|".join(row[name].text for name in EVIDENCE_ENTRIES)
    if row["exported"].text == mark_of(entries):
        record.is_unedited = True
    for name in EVIDENCE_ENTRIES:
        sheets.put(record.values, (name,), row[name])


def _read_questionnaire_row(row: _Row, sheets: Sheets) -> None:
    if not row["tub"].text:
        _read_dossier_row(row["item"].text, row["entry"], sheets)
    elif not row["item"].text:
        _report_unplaced(row["entry"], sheets)
    elif aspect := questionnaire().aspect_named(row["aspect"].text):
        _read_tub_row(row, aspect.key, sheets)
    elif row["aspect"].text:
        _report_unplaced(row["entry"], sheets)
    else:
        _read_tub_row(row, "", sheets)


def _report_unplaced(entry: Given, sheets: Sheets) -> None:
    if entry.text:
        sheets.problems.append(entry.problem("unreadable-cell.row"))


def _read_dossier_row(item: str, entry: Given, sheets: Sheets) -> None:
    if item in DOSSIER_ITEMS:
        sheets.dossier = sheets.dossier or Record("index", entry)
        sheets.put(sheets.dossier.values, (item,), entry)
    elif item == REVISION:
        sheets.revision = entry.text
    else:
        _report_unplaced(entry, sheets)


def _read_tub_row(row: _Row, aspect: str, sheets: Sheets) -> None:
    """`aspect` is empty for a row about the TUB as a whole."""
    name = row["tub"].text
    item = row["item"].text
    entry = row["entry"]
    record = sheets.tubs.setdefault(name.casefold(), Record(name, row["tub"]))
    if row["exported"].text == mark_of(entry.text):
        record.unedited[aspect, item] = entry
        if not entry.text:
            return  # only a cell that someone emptied removes a value
    first_word, _, title = item.partition(" ")
    if aspect and item == RATIONALE:
        sheets.put(record.rationales, aspect, entry)
    elif aspect:
        sheets.put(record.values, ("aspects", aspect, *item.split(".")), entry)
    elif first_word == SECTION:
        sheets.put(record.sections, title, entry)
    else:
        sheets.put(record.values, tuple(item.split(".")), entry)
