"""What to tell the user about a cell of our own workbook whose document has changed since the export."""

from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from ramsfile.authoring.importing.sheets import Given
from ramsfile.base.problems import Problem, problem
from ramsfile.base.words import one_line, shorten

_LONGEST_QUOTE = 200
_CONTEXT = 40


@dataclass(frozen=True)
class Descent:
    """How the workbook and the RAMS file are related."""

    is_related: bool
    """Whether it was exported from this RAMS file. What only the workbook has was then removed here."""
    is_older: bool
    """Whether git shows that. If not, it may come from a newer copy."""


class Present(NamedTuple):
    """What a document says now."""

    file: str
    item: str
    text: str


def clash(given: Given, present: Present) -> Problem:
    return _both("changed-twice", given, present)


def left_behind(given: Given, present: Present) -> Problem:
    """For a cell that was not edited, and is not taken."""
    return _both("older-workbook.kept", given, present).at_level("notice")


def unrecorded(given: Given, present: Present) -> Problem:
    """For a cell of which the workbook does not tell what was exported. It is taken if it is filled."""
    return _both("older-workbook.replaced" if given.text else "older-workbook.blank", given, present)


def _both(key: str, given: Given, present: Present) -> Problem:
    value, text = _where_they_differ(one_line(given.written or given.text), one_line(present.text))
    return problem(
        key, given.place, cell=given.address, value=value, file=present.file, item=present.item, present=text
    )


def _where_they_differ(one: str, other: str) -> tuple[str, str]:
    """Long texts are quoted from just before their first difference."""
    alike = takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))
    start = len(list(alike)) - _CONTEXT
    if start > 0 and max(len(one), len(other)) > _LONGEST_QUOTE:
        one, other = f"…{one[start:]}", f"…{other[start:]}"
    return shorten(one, _LONGEST_QUOTE), shorten(other, _LONGEST_QUOTE)
