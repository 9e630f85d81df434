"""A sheet's cells, whatever the format of its file."""

from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Literal

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.words import shorten

FAULT_KEYS = {"formula": "invalid-sheet.formula", "error": "invalid-sheet.error"}
"""The key of the problem for each `Cell.fault`."""

Withdrawal = Literal["sheet", "row", "column", "invisible", "covered", "conditional", "struck", "blank-format"]
"""What keeps a reader from seeing a value, or from taking it as valid."""


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    """A stored number is written so that it has one reading, and a stored date as year-month-day."""
    row: int
    column: int
    fault: str = ""
    """`formula` for one with no stored value, `error` for #DIV/0! and the like."""
    shown: str | None = None
    """What the cell's format makes of the value, where that is not `text`."""
    withdrawn: Withdrawal | None = None


@dataclass
class Grid:
    file: str
    sheet: str = ""
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    """Only cells with content, by row and column from 1. A merged cell stands at each position that it covers."""
    encoding_doubt: Problem | None = None
    """For a CSV file that does not tell its encoding: what it was read as."""

    def put(self, cell: Cell, row: int, column: int) -> None:
        """Show `cell` at this position, which need not be its own."""
        self.rows.setdefault(row, {})[column] = cell

    def place(self, cell: Cell) -> Place:
        """The cell's row and column, as a line and a column of the file."""
        return Place(self.file, cell.row, cell.column)

    def address(self, cell: Cell) -> str:
        """As a spreadsheet program writes it: `Sheet!B3`, or `B3` in a CSV file."""
        in_sheet = f"{_column_letters(cell.column)}{cell.row}"
        if self.sheet:
            return f"{self.sheet}!{in_sheet}"
        return in_sheet

    def text(self, cell: Cell) -> str:
        """The cell's text. Refuses a cell with a fault."""
        if cell.fault:
            key = FAULT_KEYS[cell.fault]
            raise RefusalError(key, self.place(cell), cell=self.address(cell), value=shorten(cell.text))
        return cell.text

    def transposed(self) -> "Grid":
        """Columns as rows. Each cell keeps its own address."""
        turned = Grid(self.file, self.sheet)
        for row, cells in self.rows.items():
            for column, cell in cells.items():
                turned.put(cell, column, row)
        turned.rows = dict(sorted(turned.rows.items()))
        return turned


def _column_letters(column: int) -> str:
    letters = ""
    while column:
        column, last = divmod(column - 1, len(ascii_uppercase))
        letters = ascii_uppercase[last] + letters
    return letters


class CellBudget:
    """Counts the cells of one file, and refuses the file when they are too many."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._left = limits.SHEET_CELLS

    def spend(self, cells: int) -> None:
        """Call this before the cells are stored."""
        self._left -= cells
        if self._left < 0:
            raise RefusalError("limit-exceeded.cells", Place(self._file), limit=limits.SHEET_CELLS)
