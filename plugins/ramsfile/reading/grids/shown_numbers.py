"""A number as its cell shows it. A workbook does not store its user's separators, so these are the English ones."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from itertools import takewhile

from ramsfile.reading.grids.format_codes import GENERAL, TEXT, Section, literal

_Tokens = Sequence[str]

_PADDING = {"0": "0", "?": " ", "#": ""}
"""What each placeholder for a digit shows if there is no digit for it."""
_EXPONENTS = ("E+", "E-", "e+", "e-")
_ROUNDING = Context(prec=1000, rounding=ROUND_HALF_UP)


def shown_number(number: float, section: Section) -> str:
    size = Decimal(f"{abs(number):.15g}") * 100 ** section.tokens.count("%")
    text = _unsigned(size, section).strip()
    is_not_zero = any(digit in text for digit in "123456789")
    if number < 0 and section.adds_minus and is_not_zero:
        return f"-{text}"
    return text


def _unsigned(size: Decimal, section: Section) -> str:
    tokens = section.tokens
    if not _places(tokens) or section.has(GENERAL):
        return "".join(_general_or_literal(size, token) for token in tokens)
    for index, token in enumerate(tokens):
        if token in _EXPONENTS:
            return _scientific(size, tokens[:index], token, tokens[index + 1 :])
        if token == "/" and _places(tokens[:index][-1:]):
            return _fraction(size, tokens[:index], tokens[index + 1 :])
    return _decimal(size, tokens)


def _general_or_literal(size: Decimal, token: str) -> str:
    if token.lower() not in (GENERAL, TEXT):
        return literal(token)
    if size and size.adjusted() < -9:
        return f"{float(size):.15G}"
    return f"{size.normalize():f}"


def _places(tokens: _Tokens) -> int:
    return sum(token in _PADDING for token in tokens)


def _around_point(tokens: _Tokens) -> tuple[_Tokens, _Tokens]:
    if "." not in tokens:
        return tokens, ()
    point = tokens.index(".")
    return tokens[:point], tokens[point + 1 :]


def _rounded(size: Decimal, decimals: int) -> Decimal:
    return _ROUNDING.quantize(size, Decimal(1).scaleb(-decimals))


def _decimal(size: Decimal, tokens: _Tokens) -> str:
    # A comma after the last digit divides by a thousand. One among the digits groups them.
    last_digit = max((index for index, token in enumerate(tokens) if token in _PADDING), default=0)
    thousands = len(list(takewhile(",".__eq__, tokens[last_digit + 1 :])))
    tokens = [*tokens[: last_digit + 1], *tokens[last_digit + 1 + thousands :]]
    before, after = _around_point(tokens)
    whole, _, decimals = f"{_rounded(size / 1000**thousands, _places(after)):f}".partition(".")
    text = _whole_part(whole.lstrip("0"), before)
    if "." in tokens:
        text += "." + _decimal_part(decimals.rstrip("0"), after)
    return text


def _whole_part(digits: str, tokens: _Tokens) -> str:
    """Placeholders are filled from the right, and the first one takes all digits that are left."""
    places = [index for index, token in enumerate(tokens) if token in _PADDING]
    shown = list(map(literal, tokens))
    if not places:
        return "".join(shown) + digits
    first, last = places[0], places[-1]
    if "," in tokens[first:last]:
        grouped = f"{int(digits or 0):0{tokens.count('0')},}"
        return "".join([*shown[:first], grouped, *shown[last + 1 :]])
    for index in reversed(places):
        shown[index] = digits[-1:] or _PADDING[tokens[index]]
        digits = digits[:-1]
    shown[first] = digits + shown[first]
    return "".join(shown)


def _decimal_part(digits: str, tokens: _Tokens) -> str:
    left = iter(digits)
    text = ""
    for token in tokens:
        text += next(left, _PADDING[token]) if token in _PADDING else literal(token)
    return text


def _scientific(size: Decimal, mantissa: _Tokens, marker: str, exponent: _Tokens) -> str:
    before, after = _around_point(mantissa)
    step = max(1, _places(before))
    power = size.adjusted() // step * step if size else 0
    if _rounded(size.scaleb(-power), _places(after)) >= 10**step:
        power += step
    sign = "-" if power < 0 else marker[1].strip("-")
    return _decimal(size.scaleb(-power), mantissa) + marker[0] + sign + _whole_part(str(abs(power)), exponent)


def _fraction(size: Decimal, before: _Tokens, after: _Tokens) -> str:
    numerator_places = len(list(takewhile(_PADDING.__contains__, reversed(before))))
    leading = before[:-numerator_places]
    below = "".join(takewhile(lambda token: token in _PADDING or token.isdecimal(), after))
    rest = "".join(map(literal, after[len(below) :]))
    numerator, denominator = _ratio(Fraction(size), below)
    if not _places(leading):
        return "".join(map(literal, leading)) + f"{numerator}/{denominator}{rest}"
    whole, numerator = divmod(numerator, denominator)
    if numerator == 0:
        return _whole_part(str(whole), leading) + rest
    return _whole_part(str(whole).lstrip("0"), leading) + f"{numerator}/{denominator}{rest}"


def _ratio(size: Fraction, below: str) -> tuple[int, int]:
    """`below` is a fixed denominator, or has a placeholder for each digit that one may have."""
    if below.isdecimal() and int(below):
        return int(size * int(below) + Fraction(1, 2)), int(below)
    nearest = size.limit_denominator(max(1, 10 ** len(below) - 1))
    return nearest.numerator, nearest.denominator
