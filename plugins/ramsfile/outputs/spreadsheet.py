"""Writes an XLSX file row by row, with the looks that our sheets have. It knows nothing of a RAMS file."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ramsfile.base.texts import Language, Probability
from ramsfile.base.words import printable

HIDDEN = 0
"""The width of a column that is not shown."""
CELL_CHARACTERS = 32_767

_LINE_POINTS = 15
_ROW_MARGIN_POINTS = 2
_HIGHEST_ROW_POINTS = 409
_WRAPPING_LOSS = 1.05
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_DARK_BLUE = "17395C"
_PALE_YELLOW = "FFF9E5"
_YELLOW = "FFF2B3"
_ORANGE = "F9B872"
_GREY = "BFBFBF"
_WHITE = "FFFFFF"


class TooLongError(Exception):
    """A text that no cell can hold."""

    def __init__(self, text: str, sheet: str) -> None:
        super().__init__(sheet)
        self.text = text
        self.sheet = sheet


@dataclass(frozen=True)
class Column:
    title: str
    width: float
    """In characters."""


@dataclass(frozen=True, eq=False)
class Look:
    font: Font | None = None
    fill: PatternFill | None = None
    border: Border | None = None
    is_entry: bool = False
    """Whether it is there to be filled in. What is typed in it then stays text."""


def _font(bold: bool, color: str | None = None) -> Font:
    return Font(name="Calibri", size=11, bold=bold, color=color)


_ENTRY_FILL = PatternFill("solid", fgColor=_PALE_YELLOW)
_DARK_LINE = Side("thin", color=_DARK_BLUE)
_GREY_LINE = Side("thin", color=_GREY)
_LINE_ABOVE = Border(top=_DARK_LINE)
_HEADER = Look(_font(bold=True, color=_WHITE), PatternFill("solid", fgColor=_DARK_BLUE))

PLAIN = Look()
ENTRY = Look(fill=_ENTRY_FILL, is_entry=True)
UNMARKED_ENTRY = Look(border=Border(_GREY_LINE, _GREY_LINE, bottom=_GREY_LINE), is_entry=True)
# For the first row of a group of rows.
FIRST_PLAIN = Look(_font(bold=False), border=_LINE_ABOVE)
FIRST_ENTRY = Look(_font(bold=True), border=Border(_GREY_LINE, _GREY_LINE, _DARK_LINE, _GREY_LINE), is_entry=True)
# For `mark_if`. Conditional formatting takes a solid fill's colour from its background.
NEEDED = PatternFill("solid", bgColor=_YELLOW)
MISSING = PatternFill("solid", bgColor=_ORANGE)


class Book:
    def __init__(self, t: Language) -> None:
        self._t = t
        self._workbook = Workbook(write_only=True)

    def add_sheet(self, title: str, columns: Sequence[Column]) -> "Sheet":
        """A sheet that has its header row."""
        return Sheet(self._t, self._workbook.create_sheet(title), columns)

    def saved(self) -> bytes:
        file = io.BytesIO()
        self._workbook.save(file)
        return file.getvalue()

    def discard(self) -> None:
        """Call this if the book will not be saved. A sheet that is left open prints a traceback when Python ends."""
        for worksheet in self._workbook.worksheets:
            worksheet.close()


class Sheet:
    def __init__(self, t: Language, worksheet: Any, columns: Sequence[Column]) -> None:
        self._t = t
        self._worksheet = worksheet
        self._columns = columns
        self._styles: dict[tuple[Look, str], Any] = {}
        self.row_count = 0
        _lay_out(worksheet, columns)
        self.add_cells([self.cell(column.title, _HEADER) for column in columns])

    def add_values(self, values: Iterable[object]) -> None:
        """Add a row with the plain look."""
        self.add_cells([self.cell(value) for value in values])

    def add_cells(self, cells: Sequence[Cell], hidden: Sequence[str] = ()) -> None:
        """Add a row. The `hidden` texts go in the columns after the cells."""
        self.row_count += 1
        lines = self._lines_needed(cells)
        if lines > 1:
            # Not each program fits a row to its wrapped text on opening, so a high row gets its height here.
            height = lines * _LINE_POINTS + _ROW_MARGIN_POINTS
            self._worksheet.row_dimensions[self.row_count].height = min(_HIGHEST_ROW_POINTS, height)
        self._worksheet.append([*cells, *hidden])

    def _lines_needed(self, cells: Sequence[Cell]) -> int:
        most = 1
        for cell, column in zip(cells, self._columns, strict=False):
            if isinstance(cell.value, str) and column.width != HIDDEN:
                most = max(most, _lines_of(cell.value, column.width))
        return most

    def cell(self, value: object, look: Look = PLAIN) -> Cell:
        """A cell for `add_cells`. Text is never a formula."""
        cell = self._cell_with(value)
        self._set_style(cell, look, _number_format(value, look))
        return cell

    def _cell_with(self, value: Any) -> Cell:
        if isinstance(value, bool | str):
            cell = WriteOnlyCell(self._worksheet, _cell_text(self._t.show(value), self._worksheet.title))
            cell.data_type = "s"
            return cell
        if isinstance(value, Fraction):
            value = float(value)
        return WriteOnlyCell(self._worksheet, value)

    def _set_style(self, cell: Any, look: Look, number_format: str) -> None:
        """Cells share a style through openpyxl's private `_style`. Styling each one makes an export twice as slow."""
        key = (look, number_format)
        if key not in self._styles:
            _apply(cell, look, number_format)
            self._styles[key] = cell._style
        cell._style = self._styles[key]

    def offer_choices(self, choices: Sequence[str], cells: Sequence[str]) -> None:
        """Give cells, named as "D2", a drop-down list."""
        rule = DataValidation(
            type="list",
            formula1=f'"{",".join(choices)}"',
            allow_blank=True,
            showErrorMessage=True,
            sqref=" ".join(cells),
        )
        self._worksheet.data_validations.append(rule)

    def mark_if(self, formula: str, cells: str, fill: PatternFill) -> None:
        """Colour each of `cells` for which the formula holds. It is written for the first. The earliest mark wins."""
        rule = FormulaRule(formula=[formula], fill=fill, stopIfTrue=True)  # type: ignore[no-untyped-call]
        self._worksheet.conditional_formatting.add(cells, rule)

    def add_filter(self) -> None:
        """Let the reader filter the rows that the sheet has by now."""
        last_column = get_column_letter(len(self._columns))
        self._worksheet.auto_filter.ref = f"A1:{last_column}{self.row_count}"


def _lay_out(worksheet: Any, columns: Sequence[Column]) -> None:
    worksheet.freeze_panes = "B2"
    worksheet.page_setup.orientation = "landscape"
    # On paper it is one page wide, and as long as it needs.
    worksheet.page_setup.fitToHeight = 0
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    for number, column in enumerate(columns, start=1):
        dimension = worksheet.column_dimensions[get_column_letter(number)]
        dimension.width = column.width
        dimension.hidden = column.width == HIDDEN


def _lines_of(text: str, width: float) -> int:
    return sum(1 + int(len(line) / width * _WRAPPING_LOSS) for line in text.split("\n"))


def _cell_text(text: str, sheet: str) -> str | None:
    # A spreadsheet reads _x0041_ as an escaped character, unless its underscore is escaped too.
    escaped = _ESCAPE.sub("_x005F_", printable(text))
    # It also counts an emoji as two characters.
    if len(escaped.encode("utf-16-le")) > 2 * CELL_CHARACTERS:
        raise TooLongError(text, sheet)
    return escaped or None


def _number_format(value: object, look: Look) -> str:
    if isinstance(value, Fraction):
        return "0.00"
    if isinstance(value, Probability):
        return "0.00E+00"
    if look.is_entry:
        return "@"
    return "General"


def _apply(cell: Cell, look: Look, number_format: str) -> None:
    cell.number_format = number_format
    cell.alignment = Alignment(wrap_text=True, horizontal="left", vertical="top")
    if look.font:
        cell.font = look.font
    if look.fill:
        cell.fill = look.fill
    if look.border:
        cell.border = look.border
