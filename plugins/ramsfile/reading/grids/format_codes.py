"""Takes a cell's format code apart (ECMA-376, part 1, §18.8.31)."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

GENERAL = "general"
TEXT = "@"

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p|e[+-]|y+|m+|d+|h+|s+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_LONGEST_CODE = 255
_NUMBER_SECTIONS = 3


@dataclass(frozen=True)
class Section:
    """The part of a code for one range of values, such as negative ones."""

    tokens: tuple[str, ...]
    adds_minus: bool = True
    """False where the section has its own way to show that a number is negative."""

    def has(self, token: str) -> bool:
        return any(each.lower() == token for each in self.tokens)


def section_for_number(code: str, number: float) -> Section:
    sections = [each for each in _sections(code)[:_NUMBER_SECTIONS] if TEXT not in each or len(each) > 1]
    if not sections:
        return Section((GENERAL,))
    if any(map(_CONDITION.fullmatch, sections[0])):
        return _first_that_holds(sections, number)
    if number < 0 and len(sections) > 1:
        return Section(sections[1], adds_minus=False)
    if number == 0 and len(sections) == _NUMBER_SECTIONS:
        return Section(sections[2])
    return Section(sections[0])


def section_for_text(code: str) -> Section:
    sections = _sections(code)
    if len(sections) > _NUMBER_SECTIONS or TEXT in sections[-1]:
        return Section(sections[-1])
    return Section((TEXT,))


def literal(token: str) -> str:
    """What a token shows if it stands for no part of the value."""
    if token.startswith('"'):
        return token.strip('"')
    if token.startswith("[$"):
        currency, _, _ = token[2:-1].partition("-")
        return currency
    if token.startswith("\\"):
        return token[1:]
    if token.startswith("_"):
        return " "
    if token.startswith(("[", "*")):
        return ""
    return token


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[tuple[str, ...], ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE] or GENERAL):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(tuple, sections))


def _first_that_holds(sections: Sequence[tuple[str, ...]], number: float) -> Section:
    for tokens in sections:
        conditions = filter(None, map(_CONDITION.fullmatch, tokens))
        if all(_COMPARISONS[each[1]](number, float(each[2])) for each in conditions):
            return Section(tokens)
    return Section((GENERAL,))
