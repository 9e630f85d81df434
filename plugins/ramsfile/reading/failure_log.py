"""A log of failure dates, times, intervals or counts per period."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from functools import partial
from itertools import accumulate, pairwise
from typing import TypeVar

from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.words import fold, shorten
from ramsfile.methods.opinions.failures import Failures
from ramsfile.methods.opinions.residual import days_in
from ramsfile.reading import log_calendar, scalars
from ramsfile.reading.grids import Cell, Grid, read_grids
from ramsfile.reading.grids.notices import notices_about, refuse_unclear_encoding
from ramsfile.reading.log_columns import UNITS, Column, Header, header_in, unit_named

Value = TypeVar("Value")

_AMOUNT_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d_]+)")
_LONGEST_AMOUNT = 100
_ONE_DAY = timedelta(days=1)
_SUM_LABELS = ("total", "totals", "grandtotal", "sum", "totaal", "eindtotaal", "som")
_FEWEST_TELLING_COUNTS = 3


@dataclass(frozen=True)
class LogSettings:
    """What a TUB's `growth` entry says of its log, and where that entry stands."""

    place: Place
    unit: str | None = None
    start: str | None = None
    end: str | None = None
    duration: float | None = None
    counts: str | None = None
    """`per-period` or `running-total`."""
    encoding: str | None = None


@dataclass(frozen=True)
class FailureLog:
    failures: Failures
    unit: str
    may_be_totals: bool = False
    """Whether the counts look like running totals, while nothing says what they are."""
    notices: tuple[Problem, ...] = ()


class _OtherUnitError(Exception):
    """An amount has a unit behind it that is not the log's."""


def read_failure_log(file: str, content: bytes, settings: LogSettings) -> FailureLog:
    grids = read_grids(file, content, settings.encoding)
    for grid in grids:
        if header := header_in(grid):
            log = _Log(grid, header, settings).read()
            columns = [column.number for column in (header.axis, header.counts, header.year) if column]
            return replace(log, notices=notices_about(grid, header.row, columns))
    refuse_unclear_encoding(grids)
    raise RefusalError("invalid-failure-log.header", Place(file))


class _Log:
    def __init__(self, grid: Grid, header: Header, settings: LogSettings) -> None:
        self.grid = grid
        self.settings = settings
        self.header = grid.rows[header.row]
        self.rows = [row for number, row in grid.rows.items() if number > header.row]
        self.axis = header.axis
        self.year_column = header.year
        self.is_dated = self.axis is not None and self.axis.holds == "date"
        self.count_column = header.counts
        self._refuse_row_of_sums()
        if self._only_numbers_the_failures():
            self.count_column = None
        self.has_periods = self.count_column is not None
        self.unit = self._unit()
        self._refuse_unfit_settings()

    def _refuse_row_of_sums(self) -> None:
        if not self.rows or self.count_column is None:
            return
        last = self.rows[-1]
        label = last[min(last)]
        if fold(label.text) in _SUM_LABELS:
            raise self._refusal("invalid-failure-log.sum", label)

    @property
    def _has_totals(self) -> bool:
        if self.count_column is None:
            return False
        return self.count_column.holds == "total" or self.settings.counts == "running-total"

    def _only_numbers_the_failures(self) -> bool:
        """Totals of 1, 2, 3 and so on beside a time make each row one failure, and not a period."""
        if self.count_column is None or not self._has_totals or self.axis is None or self.axis.holds == "period":
            return False
        numbers = [str(number) for number in range(1, len(self.rows) + 1)]
        return self._values(self.count_column, str) == numbers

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
        if self.settings.counts == "per-period" and self.count_column and self._has_totals:
            raise self._refusal("invalid-failure-log.counts", self.header[self.count_column.number])

    def read(self) -> FailureLog:
        counts = self._counts()
        may_be_totals = self.settings.counts is None and not self._has_totals and _only_rise(counts or ())
        times, end = self._times_and_end()
        if times and end < times[-1]:
            raise RefusalError("invalid-failure-log.end", self.settings.place)
        if counts is not None and times and end > times[-1]:
            # The rest of the observation is a last period, with no failures.
            times.append(end)
            counts.append(0)
        return FailureLog(Failures(times, end, counts), self.unit, may_be_totals)

    def _counts(self) -> list[int] | None:
        if self.count_column is None:
            return None
        written = self._values(self.count_column, scalars.whole_number)
        if not self._has_totals:
            return written
        counts = []
        for row, (before, total) in zip(self.rows, pairwise([0, *written]), strict=True):
            if total < before:
                raise self._refusal("invalid-failure-log.falling", row[self.count_column.number])
            counts.append(total - before)
        return counts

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
        if axis.holds == "interval":
            times = list(accumulate(self._values(axis, self._amount)))
        elif axis.holds == "period" or self._is_time_by_calendar(axis):
            times = _from_the_first_period(self._positions(axis))
        else:
            times = self._values(axis, self._amount)
        self._refuse_disorder(axis, times)
        return times

    def _is_time_by_calendar(self, axis: Column) -> bool:
        if not log_calendar.is_by_calendar(self._values(axis, str), self.unit):
            return False
        if not self.has_periods:
            raise self._refusal("invalid-failure-log.no-time", self.rows[0][axis.number])
        return True

    def _positions(self, axis: Column) -> list[float]:
        texts = self._values(axis, str)
        if self.year_column:
            texts = self._with_years(texts, self.year_column)
        try:
            positions = log_calendar.calendar_positions(texts, self.unit)
        except log_calendar.CalendarError as error:
            cell = self.rows[error.index][axis.number]
            raise self._refusal("invalid-failure-log.calendar", cell, unit=self.unit) from None
        return positions or self._values(axis, self._amount)

    def _with_years(self, texts: list[str], year_column: Column) -> list[str]:
        """Only if each row has its year, and the weeks or months start anew in each."""
        if any(year_column.number not in row for row in self.rows):
            return texts
        dated = [f"{row[year_column.number].text}-{text}" for row, text in zip(self.rows, texts, strict=True)]
        if log_calendar.restarts_each_year(dated):
            return dated
        return texts

    def _dated(self, axis: Column) -> tuple[list[float], float]:
        day_first = scalars.order_of_day_and_month(self._values(axis, str))
        moments = self._values(axis, partial(_moment, day_first=day_first))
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
            end = (self._given_moment("end", self.settings.end) - start + _ONE_DAY) / unit
        if self.settings.start is None:
            return times[1:], end  # the first failure only starts the clock
        return times, end

    def _start(self, first_failure: datetime) -> datetime:
        if self.settings.start:
            return self._given_moment("start", self.settings.start)
        if self.has_periods:
            raise RefusalError("invalid-failure-log.start", self.settings.place)
        return first_failure

    def _given_moment(self, key: str, text: str) -> datetime:
        try:
            return _moment(text)
        except scalars.ScalarError as error:
            raise RefusalError(error.key, self.settings.place, field=key, value=text, **error.values) from None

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


def _only_rise(counts: Sequence[int]) -> bool:
    if len(counts) < _FEWEST_TELLING_COUNTS or counts[0] == counts[-1]:
        return False
    return all(before <= after for before, after in pairwise(counts))


def _from_the_first_period(positions: list[float]) -> list[float]:
    """Week numbers may start anywhere. The first period is taken to be as long as the second."""
    if len(positions) < 2:
        return [1.0] * len(positions)
    start = positions[0] - (positions[1] - positions[0])
    return [position - start for position in positions]


def _moment(text: str, day_first: bool | None = None) -> datetime:
    day, clock, zone = scalars.date_and_time(text, day_first)
    years = log_calendar.YEARS
    if day.year not in years:
        raise scalars.ScalarError("invalid-failure-log.year", first=str(years[0]), last=str(years[-1]))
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
