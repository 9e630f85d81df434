"""Numbers, dates and yes-or-no, as people type them. What has two readings is refused, never guessed."""

import math
import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cache

from ramsfile.base.texts import translations
from ramsfile.base.words import fold

_LARGEST = Decimal("1e15")
_SMALLEST = Decimal("1e-100")
_LONGEST_NUMBER = 60
_MONTHS_IN_A_YEAR = 12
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
_PERCENT_SIGN_AT_END = re.compile(r"(?i) ?(?:%|％|percent|procent)$")
_MEANT_AS_PERCENTAGE = re.compile(r"%|％|^[\W\d]*\d[\W\d]*$|(?i:percent|procent)")
_YES = ("true", "yes", "y", "on", "ja", "j", "waar")
_NO = ("false", "no", "n", "off", "nee", "onwaar")


class ScalarError(Exception):
    """A text that cannot be read. `key` and `values` make the message, once the place is known."""

    def __init__(self, key: str, **values: object) -> None:
        super().__init__(key)
        self.key = key
        self.values = values


def whole_number(text: str) -> int:
    """In a whole number, a point or a comma before three digits can only group thousands."""
    if len(text) < 15 and text.isascii() and text.isdigit():
        return int(text)
    value = _readings(text)[0]
    if value != value.to_integral_value():
        raise ScalarError("invalid-value.whole-number")
    return int(value)


def number(text: str, below: float = math.inf) -> float:
    """A limit can rule out a reading: as a percentage, 99.999 has only one."""
    readings = _readings(text)
    if readings[0] >= below:
        return float(readings[-1])
    if len(readings) > 1:
        whole, decimal = readings
        raise ScalarError("invalid-value.ambiguous-number", whole=f"{whole:f}", decimal=spelled(float(decimal)))
    return float(readings[0])


def spelled(value: float) -> str:
    """A number as text with one reading: with a fourth decimal, 8.125 cannot be taken for 8125."""
    text = f"{value:.15g}"
    if "e" in text and "." not in text:
        return text.replace("e", ".0e")  # YAML 1.1 wants the point
    if _GROUPED.fullmatch(text):
        return f"{text}0"
    return text


def _readings(text: str) -> list[Decimal]:
    """The values that `text` may mean, the one with grouped thousands first."""
    text = text.strip()
    if len(text) > _LONGEST_NUMBER:
        raise ScalarError("invalid-value.number")
    text = _in_e_notation(text).translate(_ORDINARY)
    readings = [each for each in (_as_grouped(text), _as_simple(text)) if each is not None]
    if not readings:
        raise ScalarError("invalid-value.number")
    if readings[0] and not _SMALLEST <= abs(readings[0]) <= _LARGEST:
        raise ScalarError("invalid-value.magnitude")
    return readings


def _in_e_notation(text: str) -> str:
    """2×10⁻³ as 2e-3. Any other text stays as it is."""
    power = _POWER.fullmatch(text)
    if power is None:
        return text
    return f"{power[1] or 1}e{power[2].translate(_LOWERED)}"


def _as_grouped(text: str) -> Decimal | None:
    match = _GROUPED.fullmatch(text)
    if match is None:
        return None
    whole = match[1].replace(match["mark"], "")
    if match[3]:
        return Decimal(f"{whole}.{match[3]}")
    return Decimal(whole)


def _as_simple(text: str) -> Decimal | None:
    match = _SIMPLE.fullmatch(text)
    if match is None:
        return None
    sign, digits, exponent = match.groups()
    return Decimal(f"{sign}{digits.replace(',', '.')}e{exponent or 0}")


def coverage(text: str) -> float | str:
    """A percentage, or text such as a test level."""
    if not _is_meant_as_percentage(text):
        return text
    try:
        # Above 100 is no percentage, so 65.125 has one reading.
        value = float(_readings(_PERCENT_SIGN_AT_END.sub("", text))[-1])
    except ScalarError:
        raise ScalarError("invalid-value.percentage") from None
    if value.is_integer():
        return int(value)
    return value


def _is_meant_as_percentage(text: str) -> bool:
    return bool(_MEANT_AS_PERCENTAGE.search(text) or _SIMPLE.fullmatch(text) or _HEDGED.fullmatch(text))


def flag(text: str) -> bool:
    """Yes or no, in English or Dutch."""
    if fold(text) in _YES:
        return True
    if fold(text) in _NO:
        return False
    raise ScalarError("invalid-value.flag")


def calendar_date(text: str, day_first: bool | None = None) -> date:
    return date_and_time(text, day_first)[0]


def date_and_time(text: str, day_first: bool | None = None) -> tuple[date, str | None, str | None]:
    """The date, and the time of day and its zone as they were written."""
    text = " ".join(text.split())
    if match := _YEAR_FIRST.fullmatch(text):
        day = _date(year=int(match[1]), month=int(match[2]), day=int(match[3]))
    elif match := _YEAR_LAST.fullmatch(text):
        day = _date_with_year_last(match, day_first)
    elif match := _DAY_MONTH.fullmatch(text):
        day = _date(day=int(match[1]), month=_month(match[2]), year=int(match[3]))
    elif match := _MONTH_DAY.fullmatch(text):
        day = _date(month=_month(match[1]), day=int(match[2]), year=int(match[3]))
    else:
        raise ScalarError("invalid-value.date")
    return day, match["time"], match["zone"]


def _date_with_year_last(match: re.Match[str], day_first: bool | None) -> date:
    first, second, year = map(int, match.group(1, 2, 3))
    if day_first is None:
        day_first = is_day_first(match[0])
    if day_first is None and first != second:
        raise ScalarError("invalid-value.ambiguous-date")
    if day_first:
        return _date(day=first, month=second, year=year)
    return _date(month=first, day=second, year=year)


def _date(*, year: int, month: int, day: int) -> date:
    try:
        return date(year, month, day)
    except ValueError:
        raise ScalarError("invalid-value.no-such-date") from None


def is_day_first(text: str) -> bool | None:
    """Whether a date that ends in its year starts with the day. None if it does not show."""
    match = _YEAR_LAST.fullmatch(text.strip())
    if match is None:
        return None
    if int(match[1]) > _MONTHS_IN_A_YEAR:
        return True
    if int(match[2]) > _MONTHS_IN_A_YEAR:
        return False
    return None


def order_of_day_and_month(texts: Iterable[str]) -> bool | None:
    """Whether the day comes first, by the first of these dates that shows it."""
    for text in texts:
        day_first = is_day_first(text)
        if day_first is not None:
            return day_first
    return None


def _month(name: str) -> int:
    if name.lower() not in _months():
        raise ScalarError("invalid-value.date")
    return _months()[name.lower()]


@cache
def _months() -> dict[str, int]:
    """Each month's number, by its names and their abbreviations in each language."""
    months = {"mrt": 3, "sept": 9}
    for names in translations("words.months").values():
        for number, name in enumerate(names.lower().split(), start=1):
            months[name] = number
            months[name[:3]] = number
    return months
