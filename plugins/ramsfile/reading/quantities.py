"""Reads a score or an answer's value as people write it."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

_FRACTION = re.compile(r"([+-]?) ?(?:(\d{1,3}) +)?(\d{1,3})/([1-9]\d{0,2})")
_DECIMAL = re.compile(r"[+-]? ?(?:\d{1,9}|\d{0,9}[.,]\d{1,20})(?:e[+-]?\d\d?)?", re.IGNORECASE)
_BEFORE_FRACTION_SIGN = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_PLAIN_SIGNS = str.maketrans("⁄−–", "/--")
_MOST_DECIMALS = 9
_SLACK_IN_LAST_DIGIT = Fraction(7, 10)
"""More than a half, so that ⅔ may be cut off to 0.66 as well as rounded to 0.67."""


@dataclass(frozen=True)
class Quantity:
    value: Fraction
    slack: Fraction = Fraction(0)
    """How far off its rounding may have left it."""

    def may_be(self, exact: Fraction | None) -> bool:
        """Whether this is a way to write `exact`."""
        return exact is not None and abs(exact - self.value) <= self.slack


def read_quantity(text: str) -> Quantity | None:
    """A number such as −1½, -3/2 or -0,33. None for other text."""
    text = _BEFORE_FRACTION_SIGN.sub(" ", text.strip())
    text = unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS)
    if match := _FRACTION.fullmatch(text):
        return Quantity(_mixed_number(match))
    if not _DECIMAL.fullmatch(text):
        return None
    decimal = text.replace(",", ".").replace(" ", "")
    return Quantity(Fraction(decimal), _slack(decimal))


def _mixed_number(match: re.Match[str]) -> Fraction:
    sign, whole, numerator, denominator = match.groups()
    size = int(whole or 0) + Fraction(int(numerator), int(denominator))
    if sign == "-":
        return -size
    return size


def _slack(decimal: str) -> Fraction:
    decimals = min(len(decimal.partition(".")[2]), _MOST_DECIMALS)
    if "e" in decimal.lower():
        decimals = _MOST_DECIMALS
    if decimals == 0:
        return Fraction(0)
    return _SLACK_IN_LAST_DIGIT * Fraction(1, 10**decimals)
