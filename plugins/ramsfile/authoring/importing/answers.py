"""Reads a cell as an answer: by name in English or Dutch, or by number if the user says how the sheet counts."""

import re
import unicodedata
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from ramsfile.authoring.importing.sheets import Given
from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import Answer, Aspect

Numbers = Literal["options", "options-without-unknown", "values"]

_FRACTION = re.compile(r"([+-]?) ?(?:(\d{1,3}) +)?(\d{1,3})/([1-9]\d{0,2})")
_DECIMAL = re.compile(r"[+-]? ?(?:\d{1,9}|\d{0,9}[.,]\d{1,20})(?:e[+-]?\d\d?)?", re.IGNORECASE)
_NUMBER_BEFORE = re.compile(r"\d[.):]?\s+(?:[-–] )?(?=[^\W\d])")
_VALUE_AFTER = re.compile(r"\s\([^()a-zA-Z]*\)$")


def quantity(text: str) -> tuple[Fraction, Fraction] | None:
    """A number such as −1½, -3/2 or -0,33, and how far off its rounding may have left it."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.strip())
    text = unicodedata.normalize("NFKC", spaced).translate(str.maketrans("⁄−–", "/--"))
    if match := _FRACTION.fullmatch(text):
        return (int(match[2] or 0) + Fraction(int(match[3]), int(match[4]))) * (-1 if match[1] == "-" else 1), Fraction(
            0
        )
    if not _DECIMAL.fullmatch(text):
        return None
    text = text.replace(",", ".").replace(" ", "")
    decimals = len(text.partition(".")[2]) if "e" not in text.lower() else 9
    return Fraction(text), Fraction(7, 10 ** (min(decimals, 9) + 1)) if decimals else Fraction(0)


def read_answer(aspect: Aspect, given: Given, numbers: Numbers | None, sil_column: bool) -> Given | Problem:
    names = list(aspect.answers)
    if answer := _named(aspect, given.text):
        return replace(given, text=answer.name, written=given.text)
    if (number := quantity(given.text)) is None:
        return given.problem(
            "unreadable-cell.answer", aspect=aspect.key, names=names, hint=suggestion(given.text, names)
        )
    if numbers is None:
        return given.problem("unreadable-cell.number")
    value, slack = number
    if numbers == "values":
        fitting = [
            each.name
            for each in aspect.answers.values()
            if (own := each.value(sil_column)) is not None and abs(own - value) <= slack
        ]
    else:
        skipped = numbers == "options-without-unknown"
        fitting = [each.name for each in aspect.answers.values() if each.option - skipped == value]
    if len(fitting) == 1:
        return replace(given, text=fitting[0], written=given.text)
    return given.problem(
        "unreadable-cell.several" if fitting else "unreadable-cell.no-such-number",
        aspect=aspect.key,
        names=fitting or names,
    )


def _named(aspect: Aspect, text: str) -> Answer | None:
    if not any(map(str.isalpha, text)) and quantity(text):
        return None
    numbered = _NUMBER_BEFORE.match(text)
    spellings = {fold(text), fold(_VALUE_AFTER.sub("", text[numbered.end() if numbered else 0 :]))}
    for answer in aspect.answers.values():
        if not spellings.isdisjoint(
            map(fold, (answer.name, *answer.label.values(), *answer.text.values(), *answer.other_names))
        ):
            return answer
    return None
