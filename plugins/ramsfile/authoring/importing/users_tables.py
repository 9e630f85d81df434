"""Reads the TUBs in a user's own tables."""

import re
from collections.abc import Iterable, Sequence

from ramsfile.authoring.importing.fields import for_field
from ramsfile.authoring.importing.headings import Role, meaning_of
from ramsfile.authoring.importing.sheets import TITLE, Given, Record, Sheets, has_errors
from ramsfile.authoring.importing.table_layout import Cells, Table, find_table
from ramsfile.base.problems import Place, problem
from ramsfile.base.words import fold
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.converters import ID
from ramsfile.reading.grids import Cell, Grid
from ramsfile.reading.grids.withdrawn_cells import withdrawn_among
from ramsfile.reading.typed_text import as_markdown

_WORDS_FOR_NUMBER = ("nr", "no", "number", "nummer")
_LONGEST_ID = 60
_ID_FOR_NO_LETTERS = "tub"


def read_users_tables(grids: Sequence[Grid]) -> Sheets:
    """Each sheet may have one table. A file with no TUB in it is an error."""
    sheets = Sheets()
    for grid in grids:
        _read_sheet(grid, sheets)
    if not sheets.tubs and not has_errors(sheets.problems):
        file = grids[0].file if grids else ""
        sheets.problems = [problem("invalid-sheet.no-table", Place(file))]
    return sheets


def _read_sheet(grid: Grid, sheets: Sheets) -> None:
    if not grid.rows:
        return
    if table := find_table(grid):
        _TableReader(table, sheets).read()
    else:
        sheets.report_unused_sheet(grid)


class _TableReader:
    def __init__(self, table: Table, sheets: Sheets) -> None:
        self._table = table
        self._sheets = sheets
        self._last_tub: Record | None = None
        """The one that a row of rationales belongs to."""
        self._read_cells: list[Cell] = []

    def read(self) -> None:
        self._report_cells_above()
        self._report_unknown_headings()
        for cells in self._table.rows:
            self._read_row(cells)
        self._sheets.problems += withdrawn_among(self._table.grid, self._read_cells)

    def _given(self, cell: Cell) -> Given:
        return Given.of(self._table.grid, cell)

    def _report(self, cell: Cell, rule: str, /, **values: object) -> None:
        self._sheets.problems.append(self._given(cell).problem(rule, **values))

    def _report_unused(self, cells: Iterable[Cell]) -> None:
        """A merged cell is reported once."""
        self._sheets.report_unused_cells(self._table.grid, dict.fromkeys(cells))

    def _report_cells_above(self) -> None:
        """The aspects' numbers and dimensions often stand there, and nothing is lost with them."""
        labels = _labels_above_aspects()
        for cell in dict.fromkeys(self._table.above):
            is_label = cell.text.isdigit() or fold(cell.text) in labels
            if not is_label and cell not in self._table.headings.values():
                self._report(cell, "unused-cell")

    def _report_unknown_headings(self) -> None:
        table = self._table
        for column, role in table.roles.items():
            if role.kind != "other" or column == table.name_column:
                continue
            if any(column in cells for cells in table.rows):
                self._report(table.headings[column], "unused-cell.heading", key=role.key[0])

    def _read_row(self, cells: Cells) -> None:
        name = self._name_in(cells)
        answers = self._answers_in(cells, name)
        meaning = meaning_of(name.text) if name else None
        if meaning == "rationale" and self._last_tub:
            self._read_rationales(self._last_tub, answers)
            self._report_unused(_other_cells(cells, name, answers))
        elif not answers or _is_one_merged_cell(cells):
            self._report_unused(cells.values())
        else:
            self._last_tub = self._read_answers_row(cells, name, answers)

    def _name_in(self, cells: Cells) -> Cell | None:
        if self._table.name_column is None:
            return None
        return cells.get(self._table.name_column)

    def _answers_in(self, cells: Cells, name: Cell | None) -> Cells:
        answers = {}
        for column, cell in cells.items():
            role = self._table.roles.get(column)
            if role and role.is_answer and cell is not name:
                answers[column] = cell
        return answers

    def _read_rationales(self, record: Record, cells: Cells) -> None:
        for column, cell in cells.items():
            aspect = self._table.roles[column].key[1]
            self._read_cells.append(cell)
            self._keep_rationale(record, aspect, self._given(cell))

    def _keep_rationale(self, record: Record, aspect: str, given: Given) -> None:
        given = given.as_shown()
        self._sheets.put(record.rationales, aspect, given.read_as(as_markdown(given.text)))

    def _read_answers_row(self, cells: Cells, name: Cell | None, answers: Cells) -> Record | None:
        if name is None or meaning_of(name.text) in ("answer", "total"):
            first_answer = next(iter(answers.values()))
            self._report(first_answer, "unreadable-cell.no-name")
            return None
        named = self._given(name).as_shown()
        record = self._sheets.add(self._sheets.tubs, Record(_id_for(named.text), named))
        for column, cell in cells.items():
            self._read_cell(record, column, cell)
        if record.id != named.text:
            record.values.setdefault(TITLE, named)
        return record

    def _read_cell(self, record: Record, column: int, cell: Cell) -> None:
        is_name = column == self._table.name_column
        if not is_name and column not in self._table.roles:
            self._report(cell, "unused-cell")
            return
        self._read_cells.append(cell)
        if column in self._table.headings:
            self._read_cells.append(self._table.headings[column])
        if cell.fault:
            self._sheets.report_fault(self._given(cell))
        elif not is_name:
            self._keep(record, self._table.roles[column], self._given(cell))

    def _keep(self, record: Record, role: Role, given: Given) -> None:
        if role.kind == "total":
            record.total = given
        elif role.kind == "q":
            record.q = given
        elif role.kind == "rationale":
            self._keep_rationale(record, role.key[0], given)
        elif role.kind == "name" and TITLE not in record.values:
            self._sheets.put(record.values, TITLE, given.as_shown())
        else:
            self._sheets.put(record.values, role.key, for_field(Tub.kind, role.key, given))


def _labels_above_aspects() -> set[str]:
    labels = set(_WORDS_FOR_NUMBER)
    for titles in questionnaire().dimensions.values():
        labels.update(map(fold, titles.values()))
    return labels


def _other_cells(cells: Cells, name: Cell | None, answers: Cells) -> list[Cell]:
    return [cell for column, cell in cells.items() if column not in answers and cell is not name]


def _is_one_merged_cell(cells: Cells) -> bool:
    first, *others = cells.values()
    return bool(others) and all(cell is first for cell in others)


def _id_for(name: str) -> str:
    if ID.fullmatch(name) and not name.startswith("-"):
        return name
    hyphenated = re.sub(r"[\W_]+", "-", name.lower())
    return hyphenated[:_LONGEST_ID].strip("-") or _ID_FOR_NO_LETTERS
