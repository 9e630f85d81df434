"""Fixed texts from the catalogue in `texts/`, and numbers and dates, in English or Dutch."""

import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cache
from typing import Any

from ramsfile.base.resources import PACKAGE

LANGUAGES = ("en", "nl")
Translated = Mapping[str, str]
"""One text by language code."""

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_VULGAR = {(1, 2): "½", (1, 3): "⅓", (2, 3): "⅔", (1, 6): "⅙", (5, 6): "⅚"}
_SWAP_SEPARATORS = str.maketrans(",.", ".,")


@cache
def catalogue(name: str) -> dict[str, Any]:
    return tomllib.loads((PACKAGE / "texts" / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def _lookup(key: str) -> Translated:
    name, *path = key.split(".")
    entry = catalogue(name)
    for step in path:
        entry = entry[step]
    return entry


class Message:
    """A text whose language is not yet known. Its key is `FILE.TABLE.NAME` in the catalogue."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key, self.values = key, values


class Probability(float):
    """A value in a message that is shown as a power of ten."""


@dataclass(frozen=True)
class Language:
    code: str = "en"

    def __call__(self, key: str, /, **values: object) -> str:
        text = _lookup(key)[self.code]
        return text.format_map({name: self.show(value) for name, value in values.items()}) if values else text

    def show(self, value: object) -> str:
        """Any value as a reader of this language writes it."""
        match value:
            case str():
                return value
            case None:
                return "–"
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
            case date():
                return f"{value.day} {self('words.months').split()[value.month - 1]} {value.year}"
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
        return self._local(f"{float(f'{value:.3g}'):,g}") if 0.01 <= abs(value) < 1000 else self.probability(value)

    def exact(self, value: float) -> str:
        """A figure that the user gave, with no digit lost."""
        return self._local(f"{value:,.15g}")

    def probability(self, value: float | None) -> str:
        if value is None or value in (0, 1):
            return "–" if value is None else str(int(value))
        mantissa, exponent = f"{value:.2e}".split("e")
        if mantissa == "1.00" and math.isclose(value, 10.0 ** int(exponent), rel_tol=1e-12):
            return power_of_ten(int(exponent))
        return f"{self._local(mantissa)}·{power_of_ten(int(exponent))}" if int(exponent) else self._local(mantissa)

    def percent(self, share: float | None, digits: int = 1) -> str:
        if share is None:
            return "–"
        step = 10.0**-digits
        # Rounding must not turn "nearly all" into "all", or "a little" into "none".
        if 0 < share * 100 < step or 100 - step < share * 100 < 100:
            bound = f"<{step:.{digits}f}%" if share < 0.5 else f">{100 - step:.{digits}f}%"
            return self._local(bound)
        return self._local(f"{share * 100:.{digits}f}%")

    def _local(self, number: str) -> str:
        number = number.replace("-", "−")
        return number.translate(_SWAP_SEPARATORS) if self.code == "nl" else number


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPT) if exponent else "1"


@cache
def fraction(value: Fraction, signed: bool = False) -> str:
    """A score as the guide prints it: −2⅚."""
    whole, rest = divmod(abs(value.numerator), value.denominator)
    part = _VULGAR.get((rest, value.denominator), f" {rest}/{value.denominator}") if rest else ""
    sign = "−" if value < 0 else "+" if signed and value else ""
    return sign + (f"{whole}{part}" if whole or not part else part.strip())
