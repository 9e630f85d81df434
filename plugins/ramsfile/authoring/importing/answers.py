"""Reads a cell as an answer: by name in English or Dutch, or by number if the user says how the sheet counts."""

import re
from typing import Literal

from ramsfile.authoring.importing.sheets import Given
from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.texts import Translated
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import Answer, Aspect
from ramsfile.reading.quantities import Quantity, read_quantity

Numbers = Literal["options", "options-without-unknown", "values"]
"""What a bare number in a sheet means."""

_NUMBER_BEFORE = re.compile(r"\A\d[.):]?\s+(?:[-–] )?(?=[^\W\d])")
_VALUE_AFTER = re.compile(r"\s\([^()a-zA-Z]*\)$")


def read_answer(aspect: Aspect, given: Given, numbers: Numbers | None, sil_column: bool) -> Given | Problem:
    """The cell with the answer's name for its text, or why it names no single answer."""
    if answer := _answer_named(aspect, given.text):
        return given.read_as(answer.name)
    names = list(aspect.answers)
    number = read_quantity(given.text)
    if number is None:
        dutch = [answer.label["nl"] for answer in aspect.answers.values()]
        hint = suggestion(given.text, names) or suggestion(given.text, dutch)
        return given.problem("unreadable-cell.answer", aspect=aspect.key, names=_offered(aspect, names), hint=hint)
    if numbers is None:
        return given.problem("unreadable-cell.number")
    fitting = [name for name in names if _has_number(aspect.answers[name], number, numbers, sil_column)]
    if not fitting:
        return given.problem("unreadable-cell.no-such-number", aspect=aspect.key, names=_offered(aspect, names))
    if len(fitting) > 1:
        return given.problem("unreadable-cell.several", aspect=aspect.key, names=_offered(aspect, fitting))
    return given.read_as(fitting[0])


def _offered(aspect: Aspect, names: list[str]) -> list[Translated]:
    """The answers as our workbook offers them in each language."""
    return [{"en": name, "nl": aspect.answers[name].label["nl"]} for name in names]


def _has_number(answer: Answer, number: Quantity, numbers: Numbers, sil_column: bool) -> bool:
    if numbers == "values":
        return number.may_be(answer.value(sil_column))
    if numbers == "options-without-unknown":
        return number.value == answer.option - 1
    return number.value == answer.option


def _answer_named(aspect: Aspect, text: str) -> Answer | None:
    if _is_bare_number(text):
        return None
    without_numbers = _VALUE_AFTER.sub("", _NUMBER_BEFORE.sub("", text))
    spellings = {fold(text), fold(without_numbers)}
    for answer in aspect.answers.values():
        if spellings & _folded_names(answer):
            return answer
    return None


def _is_bare_number(text: str) -> bool:
    return not any(map(str.isalpha, text)) and read_quantity(text) is not None


def _folded_names(answer: Answer) -> set[str]:
    names = (answer.name, *answer.label.values(), *answer.text.values(), *answer.other_names)
    return set(map(fold, names))
