"""Reads a workbook row by row, with the values that were stored for its formulas."""

import io
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product, repeat
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import printable, shorten
from ramsfile.reading.grids.cell_values import shown_text, stored_text
from ramsfile.reading.grids.cells import Cell, CellBudget, Grid
from ramsfile.reading.grids.withdrawing import Withdrawals
from ramsfile.reading.grids.workbook_layout import Layout, Range, read_layout, struck_strings, worksheet_parts

# The `data_type` of a cell in openpyxl.
_ERROR = "e"
_FORMULA = "f"
_TEXT_OF_FORMULA = "str"

_BARE_FORMATS = ("General", "@")


def read_workbook(file: str, content: bytes) -> list[Grid]:
    """One grid for each sheet that has cells."""
    try:
        with warnings.catch_warnings(), ZipFile(io.BytesIO(content)) as archive:
            warnings.simplefilter("ignore")  # about features of the workbook that are not read
            _check_unpacked_size(file, archive)
            return _Workbook(file, content).grids(archive)
    except RefusalError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        cause = shorten(str(error) or type(error).__name__)
        raise RefusalError("invalid-sheet.damaged", Place(file), cause=cause) from None


def _check_unpacked_size(file: str, archive: ZipFile) -> None:
    size = sum(entry.file_size for entry in archive.infolist())
    if size > limits.WORKBOOK_UNPACKED_BYTES:
        megabytes = limits.WORKBOOK_UNPACKED_BYTES // limits.MEGABYTE
        raise RefusalError("limit-exceeded.unpacked", Place(file), limit=megabytes)


class _Workbook:
    """openpyxl gives either a formula or its stored value, so a workbook with formulas is opened twice."""

    def __init__(self, file: str, content: bytes) -> None:
        self._file = file
        self._content = content
        self._budget = CellBudget(file)
        self._with_values = load_workbook(io.BytesIO(content), read_only=True, data_only=True)

    @cached_property
    def _with_formulas(self) -> Any:
        return load_workbook(io.BytesIO(self._content), read_only=True, data_only=False)

    def grids(self, archive: ZipFile) -> list[Grid]:
        """`archive` is this same workbook, opened as a ZIP file."""
        grids = []
        struck = struck_strings(archive)
        for sheet, part in zip(self._with_values.worksheets, worksheet_parts(archive), strict=True):
            grids.append(self._grid(sheet, read_layout(archive, part, struck)))
        return grids

    def _grid(self, sheet: Any, layout: Layout) -> Grid:
        grid = Grid(self._file, printable(sheet.title))
        rule_styles = self._with_values._differential_styles.styles  # type: ignore[attr-defined]
        withdrawals = Withdrawals(layout, sheet.sheet_state != "visible", rule_styles)
        formula_rows: Iterator[Sequence[Any]] = repeat(())
        if layout.has_formulas:
            formula_rows = _rows_of(self._with_formulas[sheet.title])
        for row, formula_row in zip(_rows_of(sheet), formula_rows, strict=False):
            self._budget.spend(max(1, len(row)))
            for cell in _cells_with_value(row, withdrawals) + _formulas_without_value(row, formula_row):
                grid.put(cell, cell.row, cell.column)
        for merged in layout.merged:
            self._spread(grid, merged)
        grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(grid.rows.items())}
        return grid

    def _spread(self, grid: Grid, merged: Range) -> None:
        """Put the first cell of a merged range at each of its positions."""
        cell = grid.rows.get(merged.first_row, {}).get(merged.first_column)
        rows = range(merged.first_row, merged.last_row + 1)
        columns = range(merged.first_column, merged.last_column + 1)
        if cell is None:
            self._mark_covered(grid, rows, columns)
            return
        self._budget.spend(len(rows) * len(columns))
        for row, column in product(rows, columns):
            grid.put(cell, row, column)

    def _mark_covered(self, grid: Grid, rows: range, columns: range) -> None:
        """Merging can leave values under an empty first cell."""
        filled_rows = rows if len(rows) < len(grid.rows) else [row for row in grid.rows if row in rows]
        for row in filled_rows:
            cells = grid.rows.get(row, {})
            for column in filter(columns.__contains__, cells):
                cells[column] = replace(cells[column], withdrawn="covered")


def _rows_of(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # the stated size is often wrong
    yield from sheet.iter_rows()


def _cells_with_value(row: Sequence[Any], withdrawals: Withdrawals) -> list[Cell]:
    cells = []
    for stored in row:
        if stored.value is None:
            continue
        code = stored.number_format or ""
        if text := stored_text(stored.value, code):
            fault = "error" if stored.data_type == _ERROR else ""
            is_bare_text = isinstance(stored.value, str) and code in _BARE_FORMATS
            shown = text if is_bare_text else shown_text(stored.value, code)
            withdrawn = withdrawals.of(stored, shown)
            cells.append(Cell(text, stored.row, stored.column, fault, shown if shown != text else None, withdrawn))
    return cells


def _formulas_without_value(row: Sequence[Any], formula_row: Sequence[Any]) -> list[Cell]:
    cells = []
    for stored, written in zip(row, formula_row, strict=False):
        # A formula that gave empty text has no value either, but it was worked out.
        if written.data_type == _FORMULA and stored.value is None and stored.data_type != _TEXT_OF_FORMULA:
            cells.append(Cell(str(written.value), stored.row, stored.column, "formula"))
    return cells
