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

_NUMBERED = re.compile(r"\W*(?:aspect\s*)?(?:(?:4\.2|5\.5)\.)?(\d{1,2})\b[\s.:)–-]*", re.IGNORECASE)


@dataclass(frozen=True)
class Answer:
    name: str
    option: int
    label: Translated
    text: Translated
    other_names: tuple[str, ...]
    normal: Fraction
    sil: Fraction | None
    """The value in the SIL-3/4 column, or None where that column forbids the answer."""
    band: tuple[int, float] | None
    point: int | None
    at_least: Mapping[str, int]

    def value(self, sil_column: bool) -> Fraction | None:
        return self.sil if sil_column else self.normal


@dataclass(frozen=True)
class Field:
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
        return f"evidence.{self.name}" if self.is_evidence else self.name


@dataclass(frozen=True)
class Aspect:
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
        return f"4.2.{self.number}"

    @property
    def has_sil_column(self) -> bool:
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
        return {
            fold(name): aspect
            for aspect in self.aspects.values()
            for name in (aspect.key, *aspect.title.values(), *aspect.other_names)
        }

    def aspect_named(self, heading: str) -> Aspect | None:
        """The aspect that a heading names by key or by title, in either language, with or without its number."""
        if aspect := self._by_name.get(fold(heading)):
            return aspect
        numbered = _NUMBERED.match(heading)
        return self._by_name.get(fold(heading[numbered.end() :])) if numbered else None


@cache
def questionnaire(edition: int = DEFAULT_EDITION) -> Questionnaire:
    data = method_data("topaas.yaml")
    return Questionnaire(
        edition=edition,
        aspects={
            key: _aspect(key, number, entry, data["common"], edition)
            for number, (key, entry) in enumerate(data["aspects"].items(), start=1)
        },
        dimensions=data["dimensions"],
        sil_answers=tuple(data["sil_column"]),
        lowest_exponent=int(data["exponent"]["lowest"]),
        highest_exponent=int(data["exponent"]["highest"]),
        useful_exponent=int(data["exponent"]["useful"]),
        domain_knowledge_years=int(data["editions"][str(edition)]["domain_knowledge_years"]),
        lines_per_function_point={name: int(lines) for name, lines in data["lines_per_function_point"].items()},
    )


def _aspect(key: str, number: int, entry: Any, common: Any, edition: int) -> Aspect:
    answers = {**common["answers"], **entry["answers"]}
    answers[UNKNOWN] = {**common["answers"][UNKNOWN], **answers[UNKNOWN]}
    fields = {
        name: Field(field["type"], {"en": field["en"], "nl": field["nl"]}, field.get("parts", {}))
        for name, field in {**entry.get("fields", {}), **common["fields"]}.items()
    }
    slots = {**entry.get("evidence", {}), **common["evidence"]}
    return Aspect(
        key=key,
        number=number,
        dimension=entry["dimension"],
        title=entry["title"],
        other_names=tuple(entry["also"]),
        question=entry["question"],
        help=entry["help"],
        answers={
            name: _answer(name, option, {**answer, **answer.get(str(edition), {})})
            for option, (name, answer) in enumerate(answers.items(), start=1)
        },
        fields=fields,
        slots=slots,
        needs=tuple(_need(need, list(answers), fields, slots) for need in (*common["needs"], *entry["needs"])),
    )


def _answer(name: str, option: int, entry: Any) -> Answer:
    sil = entry.get("sil", entry["value"])
    band = entry.get("band")
    return Answer(
        name=name,
        option=option,
        label=entry["label"],
        text=entry["text"],
        other_names=tuple(entry.get("also", ())),
        normal=Fraction(entry["value"]),
        sil=None if sil == "forbidden" else Fraction(sil),
        band=(int(band[0]), int(band[1]) if band[1:] else math.inf) if band else None,
        point=int(entry["point"]) if "point" in entry else None,
        at_least={field: int(least) for field, least in entry.get("at_least", {}).items()},
    )


def _need(entry: Any, answers: list[str], fields: Mapping[str, Field], slots: Mapping[str, Translated]) -> Need:
    is_evidence = "evidence" in entry
    name = entry["evidence" if is_evidence else "field"]
    return Need(
        name=name,
        is_evidence=is_evidence,
        answers=(entry["only"],) if "only" in entry else tuple(answers[answers.index(entry["from"]) :]),
        when=entry.get("when", {}),
        text=slots[name] if is_evidence else fields[name].text,
        ours="ours" in entry,
        included="included" in entry,
    )
