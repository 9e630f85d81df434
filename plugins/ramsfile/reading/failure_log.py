"""A log of failure dates, times, intervals or counts per period."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from itertools import accumulate
from typing import Any, TypeVar

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import fold, shorten
from ramsfile.methods.opinions.failures import Failures
from ramsfile.methods.opinions.residual import days_in
from ramsfile.reading import scalars
from ramsfile.reading.grids import Cell, Grid, read_grids

Value = TypeVar("Value")

_COLUMNS = {
    "date": "date dates datum failuredate faaldatum timestamp datetime",
    "time": "time times tijd tijdstip failuretime failuretimes faaltijd cumulativetime",
    "interval": "interval intervals intervallen tussentijd timebetweenfailures tbf",
    "count": "count counts failures aantal storingen fouten aantalstoringen",
    "period": "period periode",
}
_UNITS = {
    "hours": "hours hour h hr hrs uur uren",
    "days": "days day d dag dagen",
    "weeks": "weeks week wk weken",
    "months": "months month maand maanden",
    "years": "years year jaar jaren",
    "demands": "demands demand vragen",
}
_COLUMN_BY_NAME = {name: column for column, names in _COLUMNS.items() for name in names.split()}
_UNIT_BY_NAME = {name: unit for unit, names in _UNITS.items() for name in names.split()}
_WITH_UNIT = re.compile(r"(.*?)[\s_(\[]+(?:in )?([^\W\d_]+)[)\]]?")


@dataclass(frozen=True)
class FailureLog:
    failures: Failures
    unit: str


def read_failure_log(file: str, content: bytes, block: Mapping[str, Any], place: Place) -> FailureLog:
    """`block` is the TUB's `growth` entry, which stands at `place`."""
    for grid in read_grids(file, content):
        for row, cells in grid.rows.items():
            names = {column: _column(cell.text) for column, cell in cells.items() if cell.column == column}
            if any(name in ("date", "time", "interval", "count") for name, _ in names.values()):
                return _Log(grid, row, names, block, place).read()
    raise RefusalError("invalid-failure-log.header", Place(file))


def _column(heading: str) -> tuple[str | None, str | None]:
    """What a column holds, and the unit that its heading names."""
    if fold(heading) in _COLUMN_BY_NAME:
        return _COLUMN_BY_NAME[fold(heading)], None
    if fold(heading) in _UNIT_BY_NAME:
        return "period", _UNIT_BY_NAME[fold(heading)]
    match = _WITH_UNIT.fullmatch(heading[:100])
    if match and fold(match[1]) in _COLUMN_BY_NAME:
        return _COLUMN_BY_NAME[fold(match[1])], _UNIT_BY_NAME.get(fold(match[2]), match[2])
    return None, None


class _Log:
    def __init__(
        self,
        grid: Grid,
        header: int,
        names: dict[int, tuple[str | None, str | None]],
        block: Mapping[str, Any],
        place: Place,
    ) -> None:
        self.grid, self.block, self.place = grid, block, place
        self.header = grid.rows[header]
        self.rows = [cells for row, cells in grid.rows.items() if row > header]
        self.columns = {name: column for column, (name, _) in reversed(names.items()) if name}
        self.axis = next((name for name in ("date", "time", "interval", "period") if name in self.columns), None)
        named_unit = names[self.columns[self.axis]][1] if self.axis else None
        self.unit: str = block.get("unit") or named_unit or ("days" if self.axis == "date" else "")
        if self.unit not in _UNITS or (self.axis == "date" and self.unit == "demands"):
            raise RefusalError("invalid-failure-log.no-unit", place)
        if self.axis and self.axis != "date" and named_unit not in (None, self.unit):
            raise self.refusal("mixed-units", self.header[self.columns[self.axis]], unit=self.unit)
        for key in ("duration",) if self.axis == "date" else ("start", "end"):
            if key in block:
                raise RefusalError("invalid-failure-log.setting", place, key=key)

    def read(self) -> FailureLog:
        counts = self.values("count", scalars.whole_number) if "count" in self.columns else None
        if self.axis == "date":
            times, end = self.dated(counts is not None)
        else:
            times = self.numbered(counts is not None)
            end = self.block.get("duration", times[-1] if times else 0)
        if times and end < times[-1]:
            raise RefusalError("invalid-failure-log.end", self.place)
        if counts is not None and times and end > times[-1]:
            times, counts = [*times, end], [*counts, 0]
        return FailureLog(Failures(times, end, counts), self.unit)

    def numbered(self, periods: bool) -> list[float]:
        if self.axis is None:
            return [float(number) for number in range(1, len(self.rows) + 1)]
        times = self.values(self.axis, self.amount)
        if self.axis == "interval":
            times = list(accumulate(times))
        elif self.axis == "period" and times:
            # Week numbers may start anywhere.
            times = [each - times[0] + (times[1] - times[0] if times[1:] else 1) for each in times]
        return self.ordered(times, strictly=periods)

    def dated(self, periods: bool) -> tuple[list[float], float]:
        texts = (cells[self.columns["date"]].text for cells in self.rows if self.columns["date"] in cells)
        day_first = next((first for text in texts if (first := scalars.is_day_first(text)) is not None), None)
        moments = self.values("date", lambda text: _moment(text, day_first))
        if not moments:
            return [], 0
        if periods and "start" not in self.block:
            raise RefusalError("invalid-failure-log.start", self.place)
        start = _moment(self.block["start"], None) if "start" in self.block else moments[0]
        unit = timedelta(days=days_in(self.unit))
        if periods and all(moment.time() == time() for moment in moments):
            moments = [moment + timedelta(days=1) for moment in moments]
        times = self.ordered([(moment - start) / unit for moment in moments], strictly=periods)
        # A day that ends a period, or the observation, counts to its end.
        end = (
            (_moment(self.block["end"], None) - start + timedelta(days=1)) / unit if "end" in self.block else times[-1]
        )
        return (times if "start" in self.block else times[1:]), end

    def ordered(self, times: list[float], strictly: bool) -> list[float]:
        previous = 0.0
        for cells, moment in zip(self.rows, times, strict=True):
            if moment < previous or (strictly and moment == previous):
                raise self.refusal("order", cells[self.columns[self.axis or ""]])
            previous = moment
        return times

    def amount(self, text: str) -> float:
        if text[-1].isalpha() and (match := re.fullmatch(r"(.*\d) ?([^\W\d_]+)", text[:100])):
            if _UNIT_BY_NAME.get(match[2].lower()) != self.unit:
                raise scalars.ScalarError("unit")
            text = match[1]
        return float(scalars.whole_number(text)) if text.isdigit() or self.unit == "demands" else scalars.number(text)

    def values(self, name: str, convert: Callable[[str], Value]) -> list[Value]:
        column, last = self.columns[name], max(self.header)
        found = []
        for cells in self.rows:
            if column not in cells:
                raise self.refusal("empty", Cell("", next(iter(cells.values())).row, column))
            if max(cells) > last:
                raise self.refusal("extra", cells[max(cells)])
            cell = cells[column]
            try:
                value = convert(self.grid.text(cell))
            except scalars.ScalarError as error:
                if error.key == "unit":
                    raise self.refusal("mixed-units", cell, unit=self.unit) from None
                field, text = self.grid.address(cell), shorten(cell.text)
                raise RefusalError(
                    f"invalid-value.{error.key}", self.grid.place(cell), field=field, value=text, **error.values
                ) from None
            if isinstance(value, int | float) and value < 0:
                raise self.refusal("negative", cell)
            found.append(value)
        return found

    def refusal(self, cause: str, cell: Cell, **values: object) -> RefusalError:
        address, text = self.grid.address(cell), shorten(cell.text)
        return RefusalError(f"invalid-failure-log.{cause}", self.grid.place(cell), cell=address, value=text, **values)


def _moment(text: str, day_first: bool | None) -> datetime:
    day, clock, zone = scalars.date_and_time(text, day_first)
    clock = clock or "00:00"
    try:
        moment = datetime.fromisoformat(f"{day}T{'0' * (clock[1] == ':')}{clock}{zone or ''}")
    except ValueError:
        raise scalars.ScalarError("no-such-date") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
