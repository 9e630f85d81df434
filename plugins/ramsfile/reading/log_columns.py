"""What the headings of a failure log may say, in English and Dutch."""

import re
from dataclasses import dataclass

from ramsfile.base.words import fold

_HEADINGS = {
    "date": "date dates datum failuredate faaldatum timestamp datetime",
    "time": "time times tijd tijdstip failuretime failuretimes faaltijd cumulativetime",
    "interval": "interval intervals intervallen tussentijd timebetweenfailures tbf",
    "count": "count counts failures aantal storingen fouten aantalstoringen",
    "period": "period periode",
}
_UNIT_NAMES = {
    "hours": "hours hour h hr hrs uur uren",
    "days": "days day d dag dagen",
    "weeks": "weeks week wk weken",
    "months": "months month maand maanden",
    "years": "years year jaar jaren",
    "demands": "demands demand vragen",
}
UNITS = tuple(_UNIT_NAMES)

_WITH_UNIT = re.compile(r"(.*?)[\s_(\[]+(?:in )?([^\W\d_]+)[)\]]?")
_LONGEST_HEADING = 100


@dataclass(frozen=True)
class Column:
    number: int
    holds: str
    """`date`, `time`, `interval`, `count` or `period`."""
    unit: str | None = None
    """The unit that its heading names."""


def column_headed(heading: str, number: int) -> Column | None:
    """None for a column that is not read, such as one with remarks."""
    if holds := _meaning_in(_HEADINGS, fold(heading)):
        return Column(number, holds)
    if unit := unit_named(fold(heading)):
        return Column(number, "period", unit)
    match = _WITH_UNIT.fullmatch(heading[:_LONGEST_HEADING])
    if match is None:
        return None
    name, written_unit = match.groups()
    if holds := _meaning_in(_HEADINGS, fold(name)):
        return Column(number, holds, unit_named(fold(written_unit)) or written_unit)
    return None


def unit_named(word: str) -> str | None:
    return _meaning_in(_UNIT_NAMES, word)


def _meaning_in(table: dict[str, str], word: str) -> str | None:
    for meaning, words in table.items():
        if word in words.split():
            return meaning
    return None
