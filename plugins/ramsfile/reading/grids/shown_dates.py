"""A date, a time or a duration as its cell shows it."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from ramsfile.base.texts import Language
from ramsfile.reading.grids.format_codes import Section, literal

_DAY_ZERO = datetime(1899, 12, 30)
_DUTCH = re.compile(r"\[\$-(?:0*[48]13|nl-\w+)\]", re.IGNORECASE)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]")
_SECONDS_IN = {"h": 3600, "m": 60, "s": 1}
_CLOCK_HALVES = ("am/pm", "a/p")
_SHORT_NAME = 3
_SHORT_DUTCH_DAY = 2


def shown_date(value: date | time | timedelta, section: Section) -> str:
    moment = _moment(value)
    t = Language("nl" if any(map(_DUTCH.fullmatch, section.tokens)) else "en")
    has_twelve_hours = any(map(section.has, _CLOCK_HALVES))
    codes = [token.lower() for token in section.tokens]
    text = ""
    for index, code in enumerate(codes):
        if _is_minutes(codes, index):
            text += f"{moment.minute:0{len(code)}}"
        else:
            part = _date_part(moment, code, t) or _time_part(moment, code, has_twelve_hours)
            text += part or literal(section.tokens[index])
    return text.strip()


def _moment(value: date | time | timedelta) -> datetime:
    if isinstance(value, datetime):
        return value
    if isinstance(value, timedelta):
        return _DAY_ZERO + value
    if isinstance(value, time):
        return datetime.combine(_DAY_ZERO, value)
    return datetime.combine(value, time())


def _is_minutes(codes: Sequence[str], index: int) -> bool:
    """An m is a month, unless it follows hours or comes before seconds."""
    if codes[index] not in ("m", "mm"):
        return False
    return _last_unit(codes[:index]) == "h" or _last_unit(codes[:index:-1]) == "s"


def _last_unit(codes: Sequence[str]) -> str:
    for code in reversed(codes):
        if _ELAPSED.fullmatch(code):
            return code[1]
        if code[0] in "ymdhs":
            return code[0]
    return ""


def _date_part(moment: datetime, code: str, t: Language) -> str | None:
    match code[0], len(code):
        case "y", 1 | 2:
            return f"{moment.year % 100:02}"
        case "y", _:
            return str(moment.year)
        case "m", 1 | 2:
            return f"{moment.month:0{len(code)}}"
        case "m", 3:
            return t("sheets.short-months").split()[moment.month - 1]
        case "m", _:
            return t("words.months").split()[moment.month - 1]
        case "d", 1 | 2:
            return f"{moment.day:0{len(code)}}"
        case "d", 3:
            length = _SHORT_DUTCH_DAY if t.code == "nl" else _SHORT_NAME
            return t("sheets.weekdays").split()[moment.weekday()][:length]
        case "d", _:
            return t("sheets.weekdays").split()[moment.weekday()]
    return None


def _time_part(moment: datetime, code: str, has_twelve_hours: bool) -> str | None:
    if elapsed := _ELAPSED.fullmatch(code):
        units = int((moment - _DAY_ZERO).total_seconds()) // _SECONDS_IN[code[1]]
        return f"{units:0{len(elapsed[1])}}"
    if code in _CLOCK_HALVES:
        return code.upper().split("/")[moment.hour // 12]
    if code[0] == "h" and has_twelve_hours:
        return f"{moment.hour % 12 or 12:0{len(code)}}"
    if code[0] == "h":
        return f"{moment.hour:0{len(code)}}"
    if code[0] == "s":
        return f"{moment.second:0{len(code)}}"
    return None
