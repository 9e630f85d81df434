"""Fixed texts from the catalogue in `texts/`, and numbers and dates, in English or Dutch.

A text's key is `FILE.TABLE.NAME`. Code writes a key out in full, or takes it from `TextKeys`. A test can therefore
find each key in use.
"""

import math
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cache
from pathlib import PurePath
from typing import Any

from ramsfile.base.resources import PACKAGE
from ramsfile.base.user_language import LANGUAGES as LANGUAGES

NO_VALUE = "–"
Translated = Mapping[str, str]
"""One text by language code."""

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FRACTION_SIGNS = {(1, 2): "½", (1, 3): "⅓", (2, 3): "⅔", (1, 6): "⅙", (5, 6): "⅚"}
_SWAP_SEPARATORS = str.maketrans(",.", ".,")


@cache
def catalogue(name: str) -> dict[str, Any]:
    """One file of `texts/`."""
    return tomllib.loads((PACKAGE / "texts" / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def translations(key: str) -> Translated:
    """A text in each language."""
    name, *path = key.split(".")
    entry = catalogue(name)
    for step in path:
        entry = entry[step]
    return entry


class TextKeys:
    """The keys of texts that data chooses between, such as the name of each method.

    `pattern` has `{}` for the name. Make it a constant of its module: the test of the catalogue looks there.
    """

    def __init__(self, pattern: str, names: Iterable[str] | Callable[[], Iterable[str]]) -> None:
        self._pattern = pattern
        self._names = names

    def __getitem__(self, name: str) -> str:
        return self._pattern.format(name)

    def all(self) -> list[str]:
        names = self._names() if callable(self._names) else self._names
        return [self[name] for name in names]


class Message:
    """A text whose language is not yet known."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values


class Probability(float):
    """A value in a message that is shown as a power of ten."""


@dataclass(frozen=True)
class Language:
    """Call it with a key and values to get a text. Code names it `t`, for "translate"."""

    code: str = "en"

    def __call__(self, key: str, /, **values: object) -> str:
        text = translations(key)[self.code]
        if not values:
            return text
        return text.format_map({name: self.show(value) for name, value in values.items()})

    def show(self, value: object) -> str:
        """Any value as a reader of this language writes it."""
        match value:
            case str():
                return value
            case None:
                return NO_VALUE
            case Message():
                return self(value.key, **value.values)
            case bool():
                return self("words.yes" if value else "words.no")
            case Fraction():
                return fraction(value)
            case Probability():
                return self.probability(value)
            case int() | float():
                return self.number(value)
            case PurePath():
                return str(value)
            case date():
                return self._date(value)
            case Mapping():
                return str(value[self.code])
            case list() | tuple():
                return ", ".join(map(self.show, value))
        raise TypeError(f"no text for {value!r}")

    def number(self, value: float) -> str:
        """Whole numbers in full, others to three digits; what is small or huge as a power of ten."""
        if math.isinf(value):
            return "∞"
        if isinstance(value, int) or value == 0 or 1000 <= abs(value) < 1e9:
            return self._local(f"{round(value):,}")
        if 0.01 <= abs(value) < 1000:
            rounded = float(f"{value:.3g}")
            return self._local(f"{rounded:,g}")
        return self.probability(value)

    def exact(self, value: float) -> str:
        """A figure that the user gave, with no digit lost."""
        return self._local(f"{value:,.15g}")

    def fixed(self, value: float, decimals: int) -> str:
        return self._local(f"{value:z.{decimals}f}")

    def probability(self, value: float | None) -> str:
        """Three digits and a power of ten: 7.20·10⁻⁴."""
        if value is None:
            return NO_VALUE
        if value in (0, 1):
            return str(int(value))
        mantissa, written_exponent = f"{value:.2e}".split("e")
        exponent = int(written_exponent)
        if mantissa == "1.00" and math.isclose(value, 10.0**exponent, rel_tol=1e-12):
            return power_of_ten(exponent)
        if exponent == 0:
            return self._local(mantissa)
        return f"{self._local(mantissa)}·{power_of_ten(exponent)}"

    def short_probability(self, value: float) -> str:
        """For a round figure on an axis: 2·10⁻⁴ or 0.2, with no zeros at the end."""
        if value == 0 or 0.1 <= value < 1000:
            return self._local(f"{value:.6g}")
        mantissa, exponent = f"{value:.5e}".split("e")
        if float(mantissa) == 1:
            return power_of_ten(int(exponent))
        return f"{self._local(f'{float(mantissa):g}')}·{power_of_ten(int(exponent))}"

    def percent(self, share: float | None, digits: int = 1) -> str:
        """A share of 1. Rounding never turns "nearly all" into "all", or "a little" into "none"."""
        if share is None:
            return NO_VALUE
        step = 10.0**-digits
        percentage = share * 100
        if 0 < percentage < step:
            return self._local(f"<{step:.{digits}f}%")
        if 100 - step < percentage < 100:
            return self._local(f">{100 - step:.{digits}f}%")
        return self._local(f"{percentage:.{digits}f}%")

    def _date(self, day: date) -> str:
        month = self("words.months").split()[day.month - 1]
        return f"{day.day} {month} {day.year}"

    def _local(self, number: str) -> str:
        number = number.replace("-", "−")
        if self.code == "nl":
            return number.translate(_SWAP_SEPARATORS)
        return number


ENGLISH = Language()


def power_of_ten(exponent: int) -> str:
    if exponent == 0:
        return "1"
    return "10" + str(exponent).translate(_SUPERSCRIPT)


@cache
def fraction(value: Fraction, signed: bool = False) -> str:
    """A score as the guide prints it: −2⅚."""
    if value < 0:
        return "−" + _mixed_number(-value)
    if signed and value > 0:
        return "+" + _mixed_number(value)
    return _mixed_number(value)


def _mixed_number(value: Fraction) -> str:
    whole, rest = divmod(value.numerator, value.denominator)
    if rest == 0:
        return str(whole)
    part = _FRACTION_SIGNS.get((rest, value.denominator), f" {rest}/{value.denominator}")
    if whole == 0:
        return part.strip()
    return f"{whole}{part}"
