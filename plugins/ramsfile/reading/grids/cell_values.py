"""A workbook cell's value as text: as it is stored, and as it is shown."""

import re
from datetime import date, datetime, time, timedelta

from openpyxl.styles.numbers import BUILTIN_FORMATS

from ramsfile.base.words import printable
from ramsfile.reading.grids.format_codes import TEXT, Section, literal, section_for_number, section_for_text
from ramsfile.reading.grids.shown_dates import shown_date
from ramsfile.reading.grids.shown_numbers import shown_number
from ramsfile.reading.scalars import spelled

_ESCAPED = re.compile(r"_x(000[9ADad]|005[Ff])_")
# These two follow the settings of each computer, which a workbook does not store.
_LOCAL_DATES = {BUILTIN_FORMATS[14]: "yyyy-mm-dd", BUILTIN_FORMATS[22]: "yyyy-mm-dd hh:mm"}
_ANY_DAY = 1


def stored_text(value: object, code: str) -> str:
    """A number so that it has one reading, and a date as year-month-day. `code` is the cell's format."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _number_text(value, code)
    if isinstance(value, date):
        return _date_text(value)
    text = _ESCAPED.sub(lambda escape: chr(int(escape[1], 16)), str(value))
    return printable(text.replace("\r", "")).strip()


def shown_text(value: object, code: str) -> str:
    """Empty if the format hides the value."""
    try:
        return _formatted(value, code)
    except ArithmeticError:
        return stored_text(value, code)  # no calendar or format reaches that far


def _formatted(value: object, code: str) -> str:
    section = section_for(value, code)
    if isinstance(value, bool):
        return _in_section(str(value).upper(), section)
    if isinstance(value, int | float):
        return printable(shown_number(value, section))
    if isinstance(value, date | time | timedelta):
        return printable(shown_date(value, section))
    return _in_section(stored_text(value, code), section)


def section_for(value: object, code: str) -> Section:
    """The part of the format that applies to this value."""
    if isinstance(value, str | bool):
        return section_for_text(code)
    if isinstance(value, int | float):
        return section_for_number(code, value)
    return section_for_number(_LOCAL_DATES.get(code, code), _ANY_DAY)


def _in_section(text: str, section: Section) -> str:
    if section.tokens == (TEXT,):
        return text
    parts = [text if token == TEXT else literal(token) for token in section.tokens]
    return printable("".join(parts)).strip()


def _number_text(number: float, code: str) -> str:
    """A % in quotes is only a label: such a format shows 65 as 65%."""
    if "%" in code and section_for_number(code, number).has("%"):
        return f"{spelled(number * 100)}%"
    return spelled(number)


def _date_text(moment: date) -> str:
    midnight = time()
    if isinstance(moment, datetime) and moment.time() == midnight:
        return moment.date().isoformat()
    return moment.isoformat()
