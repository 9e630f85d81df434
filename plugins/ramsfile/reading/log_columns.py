"""The header of a failure log, and what its headings may say in English and Dutch."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ramsfile.base.words import fold
from ramsfile.reading.grids import Cell, Grid

Row = Mapping[int, Cell]

_HEADINGS = {
    "date": "date dates datum failuredate faaldatum timestamp datetime",
    "time": "time times tijd tijdstip failuretime failuretimes faaltijd cumulativetime",
    "interval": "interval intervals intervallen tussentijd timebetweenfailures tbf interfailuretime interfailuretimes",
    "count": "count counts failures aantal storingen fouten aantalstoringen failurecount failurecounts",
    "period": "period periode",
}
# As in published data sets. FN, the failure's number, says nothing that the order of the rows does not.
_ABBREVIATIONS = {"time": "ft", "interval": "if", "count": "fc", "total": "cfc", "end": "t"}
_SO_FAR = re.compile(r"cumulati(?:ve|ef|eve)|cumul|cum|runningtotal|lopendtotaal|todate|sofar|totnutoe")
_UNIT_NAMES = {
    "hours": "hours hour h hr hrs uur uren",
    "days": "days day d dag dagen",
    "weeks": "weeks week wk weken",
    "months": "months month maand maanden",
    "years": "years year jaar jaren",
    "demands": "demands demand aanspraken aanvragen vragen",
}
UNITS = tuple(_UNIT_NAMES)

_WITH_UNIT = re.compile(r"(.*?)[\s_(\[]+(?:in )?([^\W\d_]+)[)\]]?")
_FIGURE = re.compile(r"[-+.,]?\d|.*\d.*\D\d{4}\b")
"""A number, or a date that starts with a word."""
_LONGEST_HEADING = 100
_AXES = ("date", "time", "interval", "period")
"""The columns that can tell when a failure happened, the most exact one first."""


@dataclass(frozen=True)
class Column:
    number: int
    holds: str
    """`date`, `time`, `interval`, `period`, `count`, or `total` for the count so far."""
    unit: str | None = None
    """The unit that its heading names."""


@dataclass(frozen=True)
class Header:
    row: int
    axis: Column | None
    """When the failures happened."""
    counts: Column | None
    year: Column | None
    """Beside an axis of weeks or months."""


def header_in(grid: Grid) -> Header | None:
    """A title or a line such as "Date: 2 March" may look like a header too, so the one right above the figures wins."""
    found = None
    for number, row in grid.rows.items():
        header = _header_from(row, number)
        if found and _is_below(found, row):
            break
        if header and (found is None or not any(map(_is_figure, row.values()))):
            found = header
    return found


def _is_below(header: Header, row: Row) -> bool:
    """Whether the row has a figure in a column that is read."""
    for column in (header.axis, header.counts):
        if column and column.number in row and _is_figure(row[column.number]):
            return True
    return False


def _is_figure(cell: Cell) -> bool:
    return _FIGURE.match(cell.text[:_LONGEST_HEADING]) is not None


def _header_from(row: Row, number: int) -> Header | None:
    # A merged cell heads only its first column.
    headings = {column: cell.text[:_LONGEST_HEADING] for column, cell in row.items() if cell.column == column}
    columns = [*_spelled_out_columns(headings), *_abbreviated_columns(headings)]
    if all(column.holds == "period" for column in columns):
        return None
    axis = _first(columns, *_AXES)
    counts = _first(columns, "count", "total")
    years = _periods_in(columns, "years")
    within_year = _periods_in(columns, "weeks") or _periods_in(columns, "months")
    if axis and axis.holds == "period" and years and within_year:
        return Header(number, within_year[0], counts, years[0])
    return Header(number, axis, counts, year=None)


def _periods_in(columns: list[Column], unit: str) -> list[Column]:
    return [column for column in columns if column.holds == "period" and column.unit == unit]


def _first(columns: list[Column], *contents: str) -> Column | None:
    for holds in contents:
        for column in columns:
            if column.holds == holds:
                return column
    return None


def _spelled_out_columns(headings: Mapping[int, str]) -> Iterator[Column]:
    """Other columns, such as one with remarks, are not read."""
    for number, heading in headings.items():
        if _heads_running_totals(heading):
            yield Column(number, "total")
        elif unit := unit_named(fold(heading)):
            yield Column(number, "period", unit)
        elif column := _column_headed(heading, number, _HEADINGS):
            yield column


def _abbreviated_columns(headings: Mapping[int, str]) -> list[Column]:
    columns = []
    for number, heading in headings.items():
        column = _column_headed(heading, number, _ABBREVIATIONS)
        if column and column.unit in (None, *UNITS):
            columns.append(column)
    # A bare T can mean many things. Beside FC or CFC it is the time at which a period ends.
    end = _first(columns, "end")
    columns = [column for column in columns if column.holds != "end"]
    if end and _first(columns, "count", "total"):
        columns.append(replace(end, holds="time"))
    return columns


def _column_headed(heading: str, number: int, table: Mapping[str, str]) -> Column | None:
    if holds := _meaning_in(table, fold(heading)):
        return Column(number, holds)
    match = _WITH_UNIT.fullmatch(heading)
    if match is None:
        return None
    name, written_unit = match.groups()
    if holds := _meaning_in(table, fold(name)):
        return Column(number, holds, unit_named(fold(written_unit)) or written_unit)
    return None


def _heads_running_totals(heading: str) -> bool:
    rest, marks = _SO_FAR.subn("", fold(heading).replace("[", "").replace("]", ""))
    return marks > 0 and (not rest or _meaning_in(_HEADINGS, rest) == "count")


def unit_named(word: str) -> str | None:
    return _meaning_in(_UNIT_NAMES, word)


def _meaning_in(table: Mapping[str, str], word: str) -> str | None:
    for meaning, words in table.items():
        if word in words.split():
            return meaning
    return None
