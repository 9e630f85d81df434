"""What the headings of a user's own table mean, in English or Dutch."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ramsfile.authoring.importing.sheets import Key, answer_key
from ramsfile.base.texts import TextKeys, translations
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import Aspect, questionnaire
from ramsfile.reading.grids import Cell

_LONGEST_HEADING = 200
_LONGEST_OWN_KEY = 40
_SEPARATORS = re.compile(r"[\s:./()–-]+")


@dataclass(frozen=True)
class Role:
    """What a column holds. `other` is for a heading that is not known."""

    kind: Literal["value", "rationale", "id", "name", "total", "q", "other"]
    key: Key = ()
    """Where its cells go in the frontmatter. For a rationale, only the aspect."""

    @property
    def aspect(self) -> str | None:
        """The aspect that it gives a value of."""
        if self.key[:1] == ("aspects",):
            return self.key[1]
        return None

    @property
    def is_answer(self) -> bool:
        return self.key[2:] == ("answer",)


_FIXED_ROLES = {
    "id": Role("id", ("x_id",)),
    "total": Role("total"),
    "q": Role("q"),
    "title": Role("value", ("title",)),
    "supplier": Role("value", ("supplier",)),
    "version": Role("value", ("version",)),
    "cots": Role("value", ("cots",)),
    "legacy": Role("value", ("legacy",)),
    "requirement": Role("value", ("requirement",)),
    "lines": Role("value", ("aspects", "size", "lines")),
    "function_points": Role("value", ("aspects", "size", "function_points")),
    "mccabe": Role("value", ("aspects", "complexity", "mccabe")),
    "coverage": Role("value", ("aspects", "testing", "coverage")),
}
_MEANINGS = (*_FIXED_ROLES, "name", "answer", "rationale")
_SPELLINGS = TextKeys("sheets.heading.{}", _MEANINGS)


@cache
def _meanings_by_spelling() -> dict[str, str]:
    found = {}
    for meaning in _MEANINGS:
        spellings = ", ".join(translations(_SPELLINGS[meaning]).values())
        for spelling in spellings.split(", "):
            found[fold(spelling)] = meaning
    return found


def meaning_of(heading: str) -> str | None:
    """Our name for a heading that `texts/sheets.toml` lists, such as `rationale` for "Toelichting"."""
    return _meanings_by_spelling().get(fold(heading))


def aspect_of(heading: str) -> Aspect | None:
    """The aspect that a heading names, or whose question it asks."""
    if len(heading) > _LONGEST_HEADING:
        return None
    method = questionnaire()
    if named := method.aspect_named(heading):
        return named
    for aspect in method.aspects.values():
        if fold(heading) in map(fold, aspect.question.values()):
            return aspect
    return None


def roles_of(headings: Mapping[int, Cell]) -> dict[int, Role]:
    """By column, from left to right."""
    roles = {}
    previous = None
    for column in sorted(headings):
        role = _role(headings[column].text, previous)
        roles[column] = role
        if role.aspect:
            previous = questionnaire().aspects[role.aspect]
        elif role.kind != "rationale":
            previous = None
    return roles


def _role(heading: str, previous: Aspect | None) -> Role:
    """`previous` is the aspect of the heading before, to which a bare "Rationale" belongs."""
    if aspect := aspect_of(heading):
        return Role("value", answer_key(aspect.key))
    meaning = meaning_of(heading)
    if meaning in _FIXED_ROLES:
        return _FIXED_ROLES[meaning]
    if role := _role_in_named_aspect(heading) or _role_in_aspect(previous, heading):
        return role
    if meaning == "name":
        return Role("name", _own_key(heading))
    return Role("other", _own_key(heading))


def _role_in_named_aspect(heading: str) -> Role | None:
    """For a heading such as "Testing: coverage" or "Rationale (testing)"."""
    for name, part in _halves(heading):
        if role := _role_in_aspect(aspect_of(name), part):
            return role
    return None


def _halves(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to cut it in two between words, in both orders."""
    words = _SEPARATORS.split(heading[:_LONGEST_HEADING].strip(" ()"))
    for cut in range(1, len(words)):
        first = " ".join(words[:cut])
        second = " ".join(words[cut:])
        yield first, second
        yield second, first


def _role_in_aspect(aspect: Aspect | None, part: str) -> Role | None:
    if aspect is None:
        return None
    meaning = meaning_of(part)
    if meaning == "rationale":
        return Role("rationale", (aspect.key,))
    if meaning == "answer":
        return Role("value", answer_key(aspect.key))
    for field in aspect.fields:
        if fold(field) == fold(part):
            return Role("value", ("aspects", aspect.key, field))
    return None


def _own_key(heading: str) -> Key:
    """A column that the format has no key for is kept under a key of the user's own."""
    name = re.sub(r"\W+", "_", heading.lower())[:_LONGEST_OWN_KEY].strip("_")
    return (f"x_{name}",)
