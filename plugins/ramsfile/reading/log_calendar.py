"""Periods that a failure log names by the calendar: 202552 and 202601 are one week apart, and not 49."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ramsfile.methods.opinions.residual import days_in
from ramsfile.reading import scalars

YEARS = range(1950, 2200)
"""A date outside these is a slip, or stands for "unknown", as 9999-12-31 does in many databases."""

_MONTHS_IN_A_YEAR = 12
_LAST_OF_A_YEAR = {"weeks": (52, 53), "months": (_MONTHS_IN_A_YEAR,)}
_YEAR = r"(?P<year>(?:19|20|21)\d\d)"
_MARK = r"(?:w|wk|week|m)"
_YEAR_FIRST = re.compile(rf"{_YEAR}(?:[-/ ]?{_MARK} ?|[-/ ]|[.,](?=\d\d))?(?P<number>\d\d?)", re.IGNORECASE)
_YEAR_LAST = re.compile(rf"(?:{_MARK} ?)?(?P<number>\d\d?)[-/ ]{_YEAR}", re.IGNORECASE)
_SHORT_YEAR = re.compile(r"(?P<year>\d\d)(?P<number>\d\d)")


class CalendarError(Exception):
    """The period at `index` cannot be placed."""

    def __init__(self, index: int) -> None:
        super().__init__(index)
        self.index = index


class _Period(NamedTuple):
    year: int
    number: int
    """Of the week or the month."""


def calendar_positions(texts: Sequence[str], unit: str) -> list[float] | None:
    """Where each period lies on one line of `unit`s. None if the texts are plain numbers."""
    if unit == "demands" or not texts:
        return None
    texts = [_without_grouping(text) for text in texts]
    if days := _dates(texts):
        return [_position_of_day(day, unit) for day in days]
    if periods := _periods(texts, unit):
        return _positions_of_periods(periods, unit)
    return _counted_on(texts, unit)


def is_by_calendar(texts: Sequence[str], unit: str) -> bool:
    """Whether these can hardly be times since a start: a log does not begin after 200,000 weeks."""
    if unit == "demands" or not texts:
        return False
    texts = [_without_grouping(text) for text in texts]
    if all(map(_date, texts)):
        return True
    return unit in _LAST_OF_A_YEAR and all(map(_period, texts))


def restarts_each_year(texts: Sequence[str]) -> bool:
    """Whether these are years with weeks or months, whose number falls where a new year starts."""
    periods = [period for period in map(_period, texts) if period]
    if len(periods) < len(texts):
        return False
    return any(after.year > before.year and after.number <= before.number for before, after in pairwise(periods))


def _without_grouping(text: str) -> str:
    """A spreadsheet may have made 202,527 or 202527.0 of 202527."""
    try:
        return str(scalars.whole_number(text))
    except scalars.ScalarError:
        return text


def _dates(texts: Sequence[str]) -> list[date] | None:
    """None unless the first text is a date. The others must then be dates too."""
    day_first = scalars.order_of_day_and_month(texts)
    if _date(texts[0], day_first) is None:
        return None
    days = []
    for index, text in enumerate(texts):
        day = _date(text, day_first)
        if day is None:
            raise CalendarError(index)
        days.append(day)
    return days


def _date(text: str, day_first: bool | None = None) -> date | None:
    try:
        day = scalars.calendar_date(text, day_first)
    except scalars.ScalarError:
        return None
    if day.year not in YEARS:
        return None
    return day


def _position_of_day(day: date, unit: str) -> float:
    if unit == "years":
        return day.year
    if unit == "months":
        return day.year * _MONTHS_IN_A_YEAR + day.month
    return day.toordinal() / days_in(unit)


def _period(text: str) -> _Period | None:
    match = _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text)
    if match:
        return _Period(int(match["year"]), int(match["number"]))
    first_day = _date(f"1 {text}")  # the month may have its name
    if first_day is None:
        return None
    return _Period(first_day.year, first_day.month)


def _periods(texts: Sequence[str], unit: str) -> list[_Period] | None:
    """None unless each text has a year and a week or a month."""
    if unit not in _LAST_OF_A_YEAR:
        _refuse_weeks_in_another_unit(texts)
        return None
    periods = [_period(text) for text in texts]
    if not any(periods):
        return _with_short_years(texts, unit)
    for index, period in enumerate(periods):
        if period is None:
            raise CalendarError(index)
    return [period for period in periods if period]


def _refuse_weeks_in_another_unit(texts: Sequence[str]) -> None:
    periods = [_period(text) for text in texts]
    if all(periods):
        _refuse_turn_of_year([period for period in periods if period], after=(12, 52, 53))


def _with_short_years(texts: Sequence[str], unit: str) -> list[_Period] | None:
    """As in 2552 and 2601. Within one year these are as good as plain numbers."""
    periods = []
    for text in texts:
        match = _SHORT_YEAR.fullmatch(text)
        if match is None or not 1 <= int(match["number"]) <= max(_LAST_OF_A_YEAR[unit]):
            return None
        periods.append(_Period(2000 + int(match["year"]), int(match["number"])))
    return periods


def _refuse_turn_of_year(periods: Sequence[_Period], after: Sequence[int]) -> None:
    """A year that ends on such a number shows that the periods are of another unit than the log's."""
    for index, (last, first) in enumerate(pairwise(periods), start=1):
        if last.number in after and first == (last.year + 1, 1):
            raise CalendarError(index)


def _positions_of_periods(periods: Sequence[_Period], unit: str) -> list[float]:
    if len({period.year for period in periods}) == 1:
        return [period.number for period in periods]
    if unit == "weeks":
        _refuse_turn_of_year(periods, after=_LAST_OF_A_YEAR["months"])
    positions = []
    for index, period in enumerate(periods):
        try:
            positions.append(_position_of_day(_first_day(period, unit), unit))
        except ValueError:
            raise CalendarError(index) from None
    # Mondays are whole weeks apart, which rounding would blur.
    return [round(position) for position in positions]


def _first_day(period: _Period, unit: str) -> date:
    if unit == "weeks":
        return date.fromisocalendar(period.year, period.number, 1)
    return date(period.year, period.number, 1)


def _counted_on(texts: Sequence[str], unit: str) -> list[float] | None:
    """Weeks 51, 52, 1 and 2, with no year, are 51, 52, 53 and 54."""
    if unit not in _LAST_OF_A_YEAR or not all(text.isdecimal() and len(text) <= 2 for text in texts):
        return None
    numbers = [int(text) for text in texts]
    positions: list[float] = [numbers[0]]
    for before, after in pairwise(numbers):
        if after == 1 and before in _LAST_OF_A_YEAR[unit]:
            positions.append(positions[-1] + 1)
        else:
            positions.append(positions[-1] + after - before)
    return positions
