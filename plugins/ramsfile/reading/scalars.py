"""Numbers, dates and yes-or-no, as people type them. What has two readings is refused, never guessed."""

import math
import re
from datetime import date
from decimal import Decimal
from functools import cache

from ramsfile.base.texts import catalogue
from ramsfile.base.words import fold

_LARGEST, _SMALLEST = Decimal("1e15"), Decimal("1e-100")
_ORDINARY = str.maketrans("−–\u00a0\u202f\u2009’", "--   '")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER = re.compile(r"(?:(.+?) ?[x×·*] ?)?10 ?(?:\^|\*\*|(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]))\(?([-−–+⁻⁺]?[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})\)?")
_SIMPLE = re.compile(r"([+-]?)(\d+|\d*[.,]\d+|\d+\.)(?:e([+-]?\d{1,3}))?", re.ASCII | re.IGNORECASE)
_GROUPED = re.compile(
    r"([+-]?[1-9]\d{0,2}(?P<mark>[., '_])\d{3}(?:(?P=mark)\d{3})*)(?:(?!(?P=mark))[.,](\d+))?", re.ASCII
)

_TIME = r"(?:[T ,]+(?P<time>\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?) ?(?P<zone>Z|[+-]\d\d(?::?\d\d)?)?)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/.]?(\d\d|(?<=\D)\d(?=\D))[-/.]?(\d\d|(?<=\D)\d)" + _TIME, re.ASCII)
_YEAR_LAST = re.compile(r"(\d{1,2})[-/. ](\d{1,2})[-/. ](\d{4})" + _TIME, re.ASCII)
_DAY_MONTH = re.compile(
    r"(?:[a-z]+,? )?(\d{1,2})(?:st|nd|rd|th|e|\.)?[ -]([a-z]+)\.?,?[ -](\d{4})" + _TIME, re.IGNORECASE
)
_MONTH_DAY = re.compile(r"(?:[a-z]+,? )?([a-z]+)\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})" + _TIME, re.IGNORECASE)
_HEDGE = r"circa|ca|about|approx\w*|around|over|under|at least|ongeveer|ruim|bijna|minstens|pct|per ?c\w*|proc"
_HEDGED = re.compile(rf"(?i)(?:{_HEDGE}|\W)*+\d(?:{_HEDGE}|[\W\d])*+")
_FLAGS = dict.fromkeys(("true", "yes", "y", "on", "ja", "j", "waar"), True) | dict.fromkeys(
    ("false", "no", "n", "off", "nee", "onwaar"), False
)


class ScalarError(Exception):
    """`key` is a message of the rule `invalid-value`."""

    def __init__(self, key: str, **values: object) -> None:
        super().__init__(key)
        self.key, self.values = key, values


def whole_number(text: str) -> int:
    """In a whole number, a point or a comma before three digits can only group thousands."""
    if len(text) < 15 and text.isascii() and text.isdigit():
        return int(text)
    value = _readings(text)[0]
    if value != value.to_integral_value():
        raise ScalarError("whole-number")
    return int(value)


def number(text: str) -> float:
    readings = _readings(text)
    if len(readings) > 1:
        raise ScalarError("ambiguous-number", whole=f"{readings[0]:f}", decimal=spelled(float(readings[1])))
    return float(readings[0])


def spelled(value: float) -> str:
    """A number as text with one reading: with a fourth decimal, 8.125 cannot be taken for 8125."""
    text = f"{value:.15g}"
    text = text.replace("e", ".0e") if "e" in text and "." not in text else text  # YAML 1.1 wants the point
    return f"{text}0" if _GROUPED.fullmatch(text) else text


def _readings(text: str) -> list[Decimal]:
    """The values that `text` may mean, the one with grouped thousands first."""
    text = text.strip()
    if len(text) > 60:
        raise ScalarError("number")
    if power := _POWER.fullmatch(text):
        text = f"{power[1] or 1}e{power[2].translate(_LOWERED)}"
    text = text.translate(_ORDINARY)
    readings = []
    if grouped := _GROUPED.fullmatch(text):
        readings.append(Decimal(grouped[1].replace(grouped["mark"], "") + (f".{grouped[3]}" if grouped[3] else "")))
    if simple := _SIMPLE.fullmatch(text):
        readings.append(Decimal(f"{simple[1]}{simple[2].replace(',', '.')}e{simple[3] or 0}"))
    if not readings:
        raise ScalarError("number")
    if readings[0] and not _SMALLEST <= abs(readings[0]) <= _LARGEST:
        raise ScalarError("magnitude")
    return readings


def coverage(text: str) -> float | str:
    """A percentage, or text such as a test level."""
    bare = re.sub(r"(?i) ?(?:%|％|percent|procent)$", "", text)
    if (
        bare == text
        and not re.search(r"%|％|^[\W\d]*\d[\W\d]*$|(?i:percent|procent)", text)
        and not _SIMPLE.fullmatch(text)
        and not _HEDGED.fullmatch(text)
    ):
        return text
    try:
        # Above 100 is no percentage, so 65.125 has one reading.
        value = float(_readings(bare)[-1])
    except ScalarError:
        raise ScalarError("percentage") from None
    return int(value) if value == math.floor(value) else value


def flag(text: str) -> bool:
    if fold(text) not in _FLAGS:
        raise ScalarError("flag")
    return _FLAGS[fold(text)]


def calendar_date(text: str, day_first: bool | None = None) -> date:
    return date_and_time(text, day_first)[0]


def date_and_time(text: str, day_first: bool | None = None) -> tuple[date, str | None, str | None]:
    """The date, and the time of day and its zone as they were written."""
    text = " ".join(text.split())
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = int(match[1]), int(match[2]), int(match[3])
    elif match := _YEAR_LAST.fullmatch(text):
        day, month, year = int(match[1]), int(match[2]), int(match[3])
        day_first = is_day_first(text) if day_first is None else day_first
        if day_first is None and day != month:
            raise ScalarError("ambiguous-date")
        day, month = (day, month) if day_first else (month, day)
    elif match := _DAY_MONTH.fullmatch(text):
        day, month, year = int(match[1]), _month(match[2]), int(match[3])
    elif match := _MONTH_DAY.fullmatch(text):
        month, day, year = _month(match[1]), int(match[2]), int(match[3])
    else:
        raise ScalarError("date")
    try:
        return date(year, month, day), match["time"], match["zone"]
    except ValueError:
        raise ScalarError("no-such-date") from None


def is_day_first(text: str) -> bool | None:
    """Whether a date that ends in its year starts with the day. None if it does not show."""
    match = _YEAR_LAST.fullmatch(text.strip())
    if not match or max(int(match[1]), int(match[2])) <= 12:
        return None
    return int(match[1]) > 12


def _month(name: str) -> int:
    if name.lower() not in _months():
        raise ScalarError("date")
    return _months()[name.lower()]


@cache
def _months() -> dict[str, int]:
    names = catalogue("words")["months"].values()
    full = {name.lower(): number for row in names for number, name in enumerate(row.split(), start=1)}
    return full | {name[:3]: number for name, number in full.items()} | {"mrt": 3, "sept": 9}
