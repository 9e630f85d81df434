"""The TOPAAS questionnaire of `schema/topaas.yaml`, as typed objects."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from ramsfile.base.resources import method_data
from ramsfile.base.texts import Translated
from ramsfile.base.words import fold

DEFAULT_EDITION = 2018
OLD_EDITION = 2011
UNKNOWN = "unknown"
PROCESS = "process"
STRONG = -1
"""An answer with this value or a better one makes Q ten times better by itself."""

_NUMBERED = re.compile(r"\W*(?:aspect\s*)?(?:(?:4\.2|5\.5)\.)?(\d{1,2})\b[\s.:)–-]*", re.IGNORECASE)


@dataclass(frozen=True)
class Answer:
    """One of the answers that an aspect offers."""

    name: str
    option: int
    """Its number in the guide, from 1."""
    label: Translated
    text: Translated
    other_names: tuple[str, ...]
    normal: Fraction
    sil: Fraction | None
    """The value in the SIL-3/4 column, or None where that column forbids the answer."""
    band: tuple[int, float] | None
    """The lowest and the highest figure that give this answer."""
    point: int | None
    at_least: Mapping[str, int]

    def value(self, sil_column: bool) -> Fraction | None:
        """What the answer adds to the score. None if the column forbids it."""
        if sil_column:
            return self.sil
        return self.normal


@dataclass(frozen=True)
class Field:
    """A key that a document can give beside an aspect's answer."""

    type: str
    text: Translated
    parts: Mapping[str, Translated]


@dataclass(frozen=True)
class Need:
    """One piece of documentation that some answers require."""

    name: str
    is_evidence: bool
    answers: tuple[str, ...]
    when: Mapping[str, str]
    text: Translated
    ours: bool
    included: bool

    @property
    def key(self) -> str:
        """Where it stands under its aspect in a document."""
        if self.is_evidence:
            return f"evidence.{self.name}"
        return self.name


@dataclass(frozen=True)
class Aspect:
    """One question, with its answers and the documentation that they require."""

    key: str
    number: int
    dimension: str
    title: Translated
    other_names: tuple[str, ...]
    question: Translated
    help: Translated
    answers: Mapping[str, Answer]
    fields: Mapping[str, Field]
    slots: Mapping[str, Translated]
    needs: tuple[Need, ...]

    @property
    def section(self) -> str:
        """The section of the guide that describes it."""
        return f"4.2.{self.number}"

    @property
    def has_sil_column(self) -> bool:
        """Whether any of its answers counts differently at SIL 3 or 4."""
        return any(answer.sil != answer.normal for answer in self.answers.values())

    def between(self, first: str, last: str) -> list[str]:
        """The answers from one to the other, in the guide's order."""
        low, high = sorted((self.answers[first].option, self.answers[last].option))
        return list(self.answers)[low - 1 : high]


@dataclass(frozen=True, eq=False)
class Questionnaire:
    edition: int
    aspects: Mapping[str, Aspect]
    dimensions: Mapping[str, Translated]
    sil_answers: tuple[str, ...]
    lowest_exponent: int
    highest_exponent: int
    useful_exponent: int
    domain_knowledge_years: int
    lines_per_function_point: Mapping[str, int]

    @cached_property
    def _by_name(self) -> dict[str, Aspect]:
        by_name = {}
        for aspect in self.aspects.values():
            for name in (aspect.key, *aspect.title.values(), *aspect.other_names):
                by_name[fold(name)] = aspect
        return by_name

    def aspect_named(self, heading: str) -> Aspect | None:
        """The aspect that a heading names by key or by title, in either language, with or without its number."""
        if aspect := self._by_name.get(fold(heading)):
            return aspect
        number = _NUMBERED.match(heading)
        if number is None:
            return None
        title = heading[number.end() :]
        return self._by_name.get(fold(title))


@cache
def questionnaire(edition: int = DEFAULT_EDITION) -> Questionnaire:
    """The questionnaire as one edition of the method has it."""
    data = method_data("topaas.yaml")
    aspects = {}
    for number, (key, entry) in enumerate(data["aspects"].items(), start=1):
        aspects[key] = _aspect(key, number, entry, data["common"], edition)
    return Questionnaire(
        edition=edition,
        aspects=aspects,
        dimensions=data["dimensions"],
        sil_answers=tuple(data["sil_column"]),
        lowest_exponent=int(data["exponent"]["lowest"]),
        highest_exponent=int(data["exponent"]["highest"]),
        useful_exponent=int(data["exponent"]["useful"]),
        domain_knowledge_years=int(data["editions"][str(edition)]["domain_knowledge_years"]),
        lines_per_function_point=_whole_numbers(data["lines_per_function_point"]),
    )


def _whole_numbers(texts: Mapping[str, str]) -> dict[str, int]:
    return {name: int(text) for name, text in texts.items()}


def _aspect(key: str, number: int, entry: Any, common: Any, edition: int) -> Aspect:
    """`common` holds what each aspect has besides its own `entry`."""
    answers = _answers(entry["answers"], common["answers"], edition)
    field_entries = {**entry.get("fields", {}), **common["fields"]}
    fields = {name: _field(field) for name, field in field_entries.items()}
    slots = {**entry.get("evidence", {}), **common["evidence"]}
    need_entries = [*common["needs"], *entry["needs"]]
    return Aspect(
        key=key,
        number=number,
        dimension=entry["dimension"],
        title=entry["title"],
        other_names=tuple(entry["also"]),
        question=entry["question"],
        help=entry["help"],
        answers=answers,
        fields=fields,
        slots=slots,
        needs=tuple(_need(need, list(answers), fields, slots) for need in need_entries),
    )


def _answers(own: Any, common: Any, edition: int) -> dict[str, Answer]:
    entries = {**common, **own}
    entries[UNKNOWN] = {**common[UNKNOWN], **entries[UNKNOWN]}
    answers = {}
    for option, (name, entry) in enumerate(entries.items(), start=1):
        changes_in_edition = entry.get(str(edition), {})
        answers[name] = _answer(name, option, {**entry, **changes_in_edition})
    return answers


def _answer(name: str, option: int, entry: Any) -> Answer:
    return Answer(
        name=name,
        option=option,
        label=entry["label"],
        text=entry["text"],
        other_names=tuple(entry.get("also", ())),
        normal=Fraction(entry["value"]),
        sil=_sil_value(entry.get("sil", entry["value"])),
        band=_band(entry.get("band")),
        point=int(entry["point"]) if "point" in entry else None,
        at_least=_whole_numbers(entry.get("at_least", {})),
    )


def _sil_value(text: str) -> Fraction | None:
    if text == "forbidden":
        return None
    return Fraction(text)


def _band(ends: list[str] | None) -> tuple[int, float] | None:
    if not ends:
        return None
    if len(ends) == 1:
        return int(ends[0]), math.inf
    return int(ends[0]), int(ends[1])


def _field(entry: Any) -> Field:
    text = {"en": entry["en"], "nl": entry["nl"]}
    return Field(entry["type"], text, entry.get("parts", {}))


def _need(entry: Any, answers: list[str], fields: Mapping[str, Field], slots: Mapping[str, Translated]) -> Need:
    is_evidence = "evidence" in entry
    if is_evidence:
        name = entry["evidence"]
        text = slots[name]
    else:
        name = entry["field"]
        text = fields[name].text
    return Need(
        name=name,
        is_evidence=is_evidence,
        answers=_answers_with_need(entry, answers),
        when=entry.get("when", {}),
        text=text,
        ours="ours" in entry,
        included="included" in entry,
    )


def _answers_with_need(entry: Any, answers: list[str]) -> tuple[str, ...]:
    if "only" in entry:
        return (entry["only"],)
    first = answers.index(entry["from"])
    return tuple(answers[first:])
