"""Reads a workbook row by row, with the values that were stored for its formulas."""

import io
import warnings
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time
from functools import cached_property
from itertools import product, repeat
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import printable, shorten
from ramsfile.reading.grids.cells import Cell, CellBudget, Grid
from ramsfile.reading.grids.workbook_layout import Layout, MergedRange, read_layout, worksheet_parts
from ramsfile.reading.scalars import spelled

# The `data_type` of a cell in openpyxl.
_ERROR = "e"
_FORMULA = "f"
_TEXT_OF_FORMULA = "str"

_ESCAPED_CARRIAGE_RETURN = "_x000D_"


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
        for sheet, part in zip(self._with_values.worksheets, worksheet_parts(archive), strict=True):
            grids.append(self._grid(sheet, read_layout(archive, part)))
        return grids

    def _grid(self, sheet: Any, layout: Layout) -> Grid:
        grid = Grid(self._file, printable(sheet.title))
        formula_rows: Iterator[Sequence[Any]] = repeat(())
        if layout.has_formulas:
            formula_rows = _rows_of(self._with_formulas[sheet.title])
        for row, formula_row in zip(_rows_of(sheet), formula_rows, strict=False):
            self._budget.spend(max(1, len(row)))
            for cell in _cells_with_value(row) + _formulas_without_value(row, formula_row):
                grid.put(cell, cell.row, cell.column)
        for merged in layout.merged:
            self._spread(grid, merged)
        grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(grid.rows.items())}
        return grid

    def _spread(self, grid: Grid, merged: MergedRange) -> None:
        """Put the first cell of a merged range at each of its positions."""
        cell = grid.rows.get(merged.first_row, {}).get(merged.first_column)
        if cell is None:
            return
        rows = range(merged.first_row, merged.last_row + 1)
        columns = range(merged.first_column, merged.last_column + 1)
        self._budget.spend(len(rows) * len(columns))
        for row, column in product(rows, columns):
            grid.put(cell, row, column)


def _rows_of(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # the stated size is often wrong
    yield from sheet.iter_rows()


def _cells_with_value(row: Sequence[Any]) -> list[Cell]:
    cells = []
    for stored in row:
        if stored.value is None:
            continue
        if text := _text(stored):
            fault = "error" if stored.data_type == _ERROR else ""
            cells.append(Cell(text, stored.row, stored.column, fault))
    return cells


def _formulas_without_value(row: Sequence[Any], formula_row: Sequence[Any]) -> list[Cell]:
    cells = []
    for stored, written in zip(row, formula_row, strict=False):
        # A formula that gave empty text has no value either, but it was worked out.
        if written.data_type == _FORMULA and stored.value is None and stored.data_type != _TEXT_OF_FORMULA:
            cells.append(Cell(str(written.value), stored.row, stored.column, "formula"))
    return cells


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _number_text(value, cell.number_format or "")
    if isinstance(value, date):
        return _date_text(value)
    text = str(value).replace(_ESCAPED_CARRIAGE_RETURN, "").replace("\r\n", "\n")
    return printable(text).strip()


def _number_text(number: float, number_format: str) -> str:
    if "%" in number_format:
        return f"{spelled(number * 100)}%"
    return spelled(number)


def _date_text(moment: date) -> str:
    midnight = time()
    if isinstance(moment, datetime) and moment.time() == midnight:
        return moment.date().isoformat()
    return moment.isoformat()
