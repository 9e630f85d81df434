"""Spreadsheets and CSV files as grids of cells."""

import csv
import io
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import Any

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import printable, shorten
from ramsfile.reading.decoding import decode
from ramsfile.reading.scalars import spelled

_OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"
_DELIMITERS = ";\t,|"


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    """A stored number is written so that it has one reading, and a stored date as year-month-day."""
    row: int
    column: int
    fault: str = ""
    """`formula` for one with no stored value, `error` for #DIV/0! and the like."""


@dataclass
class Grid:
    file: str
    sheet: str = ""
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    """Only cells with content, by row and column from 1. A merged cell stands at each position that it covers."""

    def put(self, cell: Cell, row: int, column: int) -> None:
        self.rows.setdefault(row, {})[column] = cell

    def place(self, cell: Cell) -> Place:
        return Place(self.file, cell.row, cell.column)

    def address(self, cell: Cell) -> str:
        letters, column = "", cell.column
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{self.sheet}!{letters}{cell.row}" if self.sheet else f"{letters}{cell.row}"

    def text(self, cell: Cell) -> str:
        if cell.fault:
            raise RefusalError(
                f"invalid-sheet.{cell.fault}", self.place(cell), cell=self.address(cell), value=shorten(cell.text)
            )
        return cell.text

    def transposed(self) -> "Grid":
        """Columns as rows. Each cell keeps its own address."""
        turned = Grid(self.file, self.sheet)
        for row, cells in self.rows.items():
            for column, cell in cells.items():
                turned.put(cell, column, row)
        turned.rows = dict(sorted(turned.rows.items()))
        return turned


def read_grids(file: str, content: bytes) -> list[Grid]:
    if content.startswith(_OLD_OR_ENCRYPTED):
        raise RefusalError("invalid-sheet.encrypted", Place(file))
    if not content.startswith(b"PK\x03\x04") and not file.lower().endswith((".xlsx", ".xlsm")):
        return [_read_csv(file, content)]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features of the workbook that are not read
            return _read_workbook(file, content)
    except RefusalError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise RefusalError(
            "invalid-sheet.damaged", Place(file), cause=shorten(str(error) or type(error).__name__)
        ) from None


def _too_many_cells(file: str) -> RefusalError:
    return RefusalError("limit-exceeded.cells", Place(file), limit=limits.SHEET_CELLS)


def _read_csv(file: str, content: bytes) -> Grid:
    text = decode(content)
    first, _, rest = text.partition("\n")
    declared = first[4:] if first.lower().startswith("sep=") and len(first) == 5 else None
    delimiter = declared or _delimiter(text)
    if text.count(delimiter) + text.count("\n") > limits.SHEET_CELLS:
        raise _too_many_cells(file)
    grid = Grid(file)
    reader = csv.reader(
        io.StringIO(rest if declared else text), delimiter=delimiter, strict=True, skipinitialspace=True
    )
    try:
        for row, texts in enumerate(reader, start=1):
            for column, cell_text in enumerate(texts, start=1):
                if cell_text.strip():
                    grid.put(Cell(cell_text.strip(), row, column), row, column)
    except csv.Error as error:
        raise RefusalError("invalid-sheet.csv", Place(file, max(1, reader.line_num)), cause=str(error)) from None
    return grid


def _delimiter(text: str) -> str:
    """The one that splits most lines alike. A comma must split a line with words too, or it is a decimal comma."""
    head = text[:100_000]

    def evenness(delimiter: str) -> int:
        try:
            rows = [row for row in csv.reader(io.StringIO(head), delimiter=delimiter) if len(row) > 1]
        except csv.Error:
            return 0
        width, lines = next(iter(Counter(map(len, rows)).most_common(1)), (0, 0))
        has_header = any(len(row) >= width and sum(any(map(str.isalpha, cell)) for cell in row) > 1 for row in rows)
        return lines if has_header or delimiter != "," else 0

    return max(_DELIMITERS, key=evenness)


def _read_workbook(file: str, content: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
            limit = limits.WORKBOOK_UNPACKED_BYTES // limits.MEGABYTE
            raise RefusalError("limit-exceeded.unpacked", Place(file), limit=limit)
    values, formulas = (load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False))
    budget = limits.SHEET_CELLS
    grids = []
    for sheet in values.worksheets:
        grid = Grid(file, printable(sheet.title))
        merged, has_formulas = _layout(sheet)
        budget = _fill(grid, sheet, formulas[sheet.title] if has_formulas else None, budget)
        for first_column, first_row, last_column, last_row in merged:
            if cell := grid.rows.get(first_row, {}).get(first_column):
                budget -= (last_row - first_row + 1) * (last_column - first_column + 1)
                if budget < 0:
                    raise _too_many_cells(file)
                for row in range(first_row, last_row + 1):
                    for column in range(first_column, last_column + 1):
                        grid.put(cell, row, column)
        grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(grid.rows.items())}
        grids.append(grid)
    return grids


def _layout(sheet: Any) -> tuple[list[Any], bool]:
    """The merged ranges, and whether there are formulas: openpyxl's streaming mode tells neither."""
    from openpyxl.utils import range_boundaries
    from openpyxl.xml.functions import iterparse

    merged, has_formulas = [], False
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            has_formulas |= element.tag.endswith("}f")
            if element.tag.endswith("}mergeCell"):
                merged.append(range_boundaries(element.get("ref")))
            element.clear()
    return merged, has_formulas


def _fill(grid: Grid, sheet: Any, formulas: Any, budget: int) -> int:
    sheet.reset_dimensions()  # the stated size is often wrong
    if formulas:
        formulas.reset_dimensions()
    written = formulas.iter_rows() if formulas else iter(tuple, None)
    for cells, sources in zip(sheet.iter_rows(), written, strict=False):
        budget -= max(1, len(cells))
        if budget < 0:
            raise _too_many_cells(grid.file)
        for index, cell in enumerate(cells):
            if cell.value is not None:
                if text := _text(cell):
                    fault = "error" if cell.data_type == "e" else ""
                    grid.put(Cell(text, cell.row, cell.column, fault), cell.row, cell.column)
            elif sources and sources[index].data_type == "f" and cell.data_type != "str":
                grid.put(Cell(str(sources[index].value), cell.row, cell.column, "formula"), cell.row, cell.column)
    return budget


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        is_percentage = "%" in (cell.number_format or "")
        return f"{spelled(value * 100)}%" if is_percentage else spelled(value)
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    return printable(str(value).replace("_x000D_", "").replace("\r\n", "\n")).strip()
