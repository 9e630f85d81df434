"""Reads back the workbook that `ramsfile export` writes."""

from collections.abc import Iterator, Sequence

from ramsfile.authoring.importing.sheets import Given, Record, Sheets
from ramsfile.base.texts import LANGUAGES, Language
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

_WRITTEN_BY_US = ("results", "matrix", "findings")


def read_own_workbook(grids: Sequence[Grid]) -> Sheets | None:
    """None if no sheet is our questionnaire."""
    if not any(_header(grid, QUESTIONNAIRE_COLUMNS[:4]) for grid in grids):
        return None
    sheets = Sheets()
    derived = {Language(code)(f"sheets.name.{name}") for code in LANGUAGES for name in _WRITTEN_BY_US}
    for grid in grids:
        if _header(grid, QUESTIONNAIRE_COLUMNS[:4]):
            for row in _rows(grid, QUESTIONNAIRE_COLUMNS, 4, sheets):
                _questionnaire_row(row, sheets)
        elif _header(grid, EVIDENCE_COLUMNS[:5]):
            for row in _rows(grid, EVIDENCE_COLUMNS, 5, sheets):
                record = sheets.add(sheets.evidence, Record(row["id"].text, row["id"]))
                if row["exported"].text == mark_of("|".join(row[key].text for key in EVIDENCE_ENTRIES)):
                    record.unedited["", ""] = row["id"]
                for key in EVIDENCE_ENTRIES:
                    sheets.put(record.values, (key,), row[key])
        elif grid.rows and grid.sheet not in derived:
            first = next(iter(next(iter(grid.rows.values())).values()))
            sheets.problems.append(Given(first.text, grid, first).problem("unused-cell.sheet"))
    return sheets


def _positions(cells: dict[int, Cell], keys: Sequence[str]) -> dict[str, int]:
    names = {fold(Language(code)(f"sheets.column.{key}")): key for code in LANGUAGES for key in keys}
    return {names[fold(cell.text)]: column for column, cell in cells.items() if fold(cell.text) in names}


def _header(grid: Grid, keys: Sequence[str]) -> int | None:
    return next((row for row, cells in list(grid.rows.items())[:20] if len(_positions(cells, keys)) == len(keys)), None)


def _rows(grid: Grid, keys: Sequence[str], required: int, sheets: Sheets) -> Iterator[dict[str, Given]]:
    header = _header(grid, keys[:required]) or 0
    positions = _positions(grid.rows[header], keys)
    for row, cells in grid.rows.items():
        unused = [
            cell
            for column, cell in cells.items()
            if row < header or (row > header and column not in positions.values())
        ]
        sheets.problems += [Given(cell.text, grid, cell).problem("unused-cell") for cell in unused]
        if row > header and len(unused) < len(cells):
            found = {key: cells.get(positions.get(key, 0), Cell("", row, positions.get(key, 1))) for key in keys}
            yield {key: Given(cell.text, grid, cell) for key, cell in found.items()}


def _questionnaire_row(row: dict[str, Given], sheets: Sheets) -> None:
    name, item, entry = row["tub"].text, row["item"].text, row["entry"]
    aspect = questionnaire().aspect_named(row["aspect"].text)
    if not name and item in DOSSIER_ITEMS:
        sheets.dossier = sheets.dossier or Record("index", entry)
        sheets.put(sheets.dossier.values, (item,), entry)
    elif not name and item == REVISION:
        sheets.revision = entry.text
    elif not name or not item or (row["aspect"].text and aspect is None):
        if entry.text:
            sheets.problems.append(entry.problem("unreadable-cell.row"))
    else:
        record = sheets.tubs.setdefault(name.casefold(), Record(name, row["tub"]))
        if row["exported"].text == mark_of(entry.text):
            record.unedited[aspect.key if aspect else "", item] = entry
            if not entry.text:
                return  # only a cell that someone emptied removes a value
        if aspect and item == RATIONALE:
            sheets.put(record.rationales, aspect.key, entry)
        elif not aspect and item.partition(" ")[0] == SECTION:
            sheets.put(record.sections, item.partition(" ")[2], entry)
        else:
            sheets.put(record.values, (*(("aspects", aspect.key) if aspect else ()), *item.split(".")), entry)
