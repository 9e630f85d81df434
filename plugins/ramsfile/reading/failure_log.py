"""A log of failure dates, times, intervals or counts per period."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from functools import partial
from itertools import accumulate
from typing import TypeVar

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import shorten
from ramsfile.methods.opinions.failures import Failures
from ramsfile.methods.opinions.residual import days_in
from ramsfile.reading import scalars
from ramsfile.reading.grids import Cell, Grid, read_grids
from ramsfile.reading.log_columns import UNITS, Column, column_headed, unit_named

Value = TypeVar("Value")
Row = Mapping[int, Cell]

_AXES = ("date", "time", "interval", "period")
"""The columns that can tell when a failure happened, the most exact one first."""
_AMOUNT_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d_]+)")
_LONGEST_AMOUNT = 100
_ONE_DAY = timedelta(days=1)


@dataclass(frozen=True)
class LogSettings:
    """What a TUB's `growth` entry says of its log, and where that entry stands."""

    place: Place
    unit: str | None = None
    start: str | None = None
    end: str | None = None
    duration: float | None = None


@dataclass(frozen=True)
class FailureLog:
    failures: Failures
    unit: str


class _OtherUnitError(Exception):
    """An amount has a unit behind it that is not the log's."""


def read_failure_log(file: str, content: bytes, settings: LogSettings) -> FailureLog:
    for grid in read_grids(file, content):
        for number, row in grid.rows.items():
            columns = _columns_in(row)
            if columns.keys() - {"period"}:
                return _Log(grid, number, columns, settings).read()
    raise RefusalError("invalid-failure-log.header", Place(file))


def _columns_in(header: Row) -> dict[str, Column]:
    """The columns by what they hold. Of two that hold the same, the first counts."""
    columns: dict[str, Column] = {}
    for number, cell in header.items():
        # A merged cell heads only its first column.
        column = column_headed(cell.text, number) if cell.column == number else None
        if column:
            columns.setdefault(column.holds, column)
    return columns


def _axis_among(columns: Mapping[str, Column]) -> Column | None:
    for name in _AXES:
        if name in columns:
            return columns[name]
    return None


class _Log:
    def __init__(self, grid: Grid, header_row: int, columns: Mapping[str, Column], settings: LogSettings) -> None:
        self.grid = grid
        self.settings = settings
        self.header = grid.rows[header_row]
        self.rows = [row for number, row in grid.rows.items() if number > header_row]
        self.count_column = columns.get("count")
        self.has_periods = self.count_column is not None
        self.axis = _axis_among(columns)
        self.is_dated = "date" in columns
        self.unit = self._unit()
        self._refuse_unfit_settings()

    def _unit(self) -> str:
        in_heading = self.axis.unit if self.axis else None
        unit = self.settings.unit or in_heading
        if self.is_dated:
            unit = unit or "days"
        if unit is None or unit not in UNITS or (self.is_dated and unit == "demands"):
            raise RefusalError("invalid-failure-log.no-unit", self.settings.place)
        if self.axis and not self.is_dated and in_heading not in (None, unit):
            raise self._refusal("invalid-failure-log.mixed-units", self.header[self.axis.number], unit=unit)
        return unit

    def _refuse_unfit_settings(self) -> None:
        unfit: dict[str, object] = {"start": self.settings.start, "end": self.settings.end}
        if self.is_dated:
            unfit = {"duration": self.settings.duration}
        for key, value in unfit.items():
            if value is not None:
                raise RefusalError("invalid-failure-log.setting", self.settings.place, key=key)

    def read(self) -> FailureLog:
        counts = None
        if self.count_column:
            counts = self._values(self.count_column, scalars.whole_number)
        times, end = self._times_and_end()
        if times and end < times[-1]:
            raise RefusalError("invalid-failure-log.end", self.settings.place)
        if counts is not None and times and end > times[-1]:
            # The rest of the observation is a last period, with no failures.
            times.append(end)
            counts.append(0)
        return FailureLog(Failures(times, end, counts), self.unit)

    def _times_and_end(self) -> tuple[list[float], float]:
        if self.axis is None:
            times = [float(number) for number in range(1, len(self.rows) + 1)]
        elif self.is_dated:
            return self._dated(self.axis)
        else:
            times = self._numbered(self.axis)
        last = times[-1] if times else 0
        return times, self.settings.duration or last

    def _numbered(self, axis: Column) -> list[float]:
        times = self._values(axis, self._amount)
        if axis.holds == "interval":
            times = list(accumulate(times))
        elif axis.holds == "period" and times:
            # Week numbers may start anywhere.
            length = times[1] - times[0] if len(times) > 1 else 1
            times = [each - times[0] + length for each in times]
        self._refuse_disorder(axis, times)
        return times

    def _dated(self, axis: Column) -> tuple[list[float], float]:
        moments = self._values(axis, partial(_moment, day_first=self._is_day_first(axis)))
        if not moments:
            return [], 0
        start = self._start(moments[0])
        unit = timedelta(days=days_in(self.unit))
        # A day that ends a period, or the observation, counts to its end.
        if self.has_periods and all(moment.time() == time() for moment in moments):
            moments = [moment + _ONE_DAY for moment in moments]
        times = [(moment - start) / unit for moment in moments]
        self._refuse_disorder(axis, times)
        end = times[-1]
        if self.settings.end:
            end = (_moment(self.settings.end) - start + _ONE_DAY) / unit
        if self.settings.start is None:
            return times[1:], end  # the first failure only starts the clock
        return times, end

    def _start(self, first_failure: datetime) -> datetime:
        if self.settings.start:
            return _moment(self.settings.start)
        if self.has_periods:
            raise RefusalError("invalid-failure-log.start", self.settings.place)
        return first_failure

    def _is_day_first(self, axis: Column) -> bool | None:
        """What the first date that shows it says of the order of day and month."""
        for row in self.rows:
            if axis.number in row:
                day_first = scalars.is_day_first(row[axis.number].text)
                if day_first is not None:
                    return day_first
        return None

    def _refuse_disorder(self, axis: Column, times: list[float]) -> None:
        previous = 0.0
        for row, moment in zip(self.rows, times, strict=True):
            if moment < previous or (self.has_periods and moment == previous):
                raise self._refusal("invalid-failure-log.order", row[axis.number])
            previous = moment

    def _amount(self, text: str) -> float:
        with_unit = text[-1].isalpha() and _AMOUNT_WITH_UNIT.fullmatch(text[:_LONGEST_AMOUNT])
        if with_unit:
            text, unit = with_unit.groups()
            if unit_named(unit.lower()) != self.unit:
                raise _OtherUnitError
        if text.isdigit() or self.unit == "demands":
            return float(scalars.whole_number(text))
        return scalars.number(text)

    def _values(self, column: Column, convert: Callable[[str], Value]) -> list[Value]:
        last_column = max(self.header)
        values = []
        for row in self.rows:
            if column.number not in row:
                empty = Cell("", row[min(row)].row, column.number)
                raise self._refusal("invalid-failure-log.empty", empty)
            if max(row) > last_column:
                raise self._refusal("invalid-failure-log.extra", row[max(row)])
            values.append(self._value(row[column.number], convert))
        return values

    def _value(self, cell: Cell, convert: Callable[[str], Value]) -> Value:
        try:
            value = convert(self.grid.text(cell))
        except _OtherUnitError:
            raise self._refusal("invalid-failure-log.mixed-units", cell, unit=self.unit) from None
        except scalars.ScalarError as error:
            raise self._refusal(error.key, cell, field=self.grid.address(cell), **error.values) from None
        if isinstance(value, int | float) and value < 0:
            raise self._refusal("invalid-failure-log.negative", cell)
        return value

    def _refusal(self, key: str, cell: Cell, /, **values: object) -> RefusalError:
        address = self.grid.address(cell)
        return RefusalError(key, self.grid.place(cell), cell=address, value=shorten(cell.text), **values)


def _moment(text: str, day_first: bool | None = None) -> datetime:
    day, clock, zone = scalars.date_and_time(text, day_first)
    clock = clock or "00:00"
    if clock[1] == ":":
        clock = f"0{clock}"
    try:
        moment = datetime.fromisoformat(f"{day}T{clock}{zone or ''}")
    except ValueError:
        raise scalars.ScalarError("invalid-value.no-such-date") from None
    if moment.tzinfo is None:
        return moment.replace(tzinfo=UTC)
    return moment
