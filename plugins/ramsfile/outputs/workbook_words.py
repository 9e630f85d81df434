"""The words of a Dutch questionnaire sheet, for the keys and the values of documents."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from ramsfile.base.texts import LANGUAGES, Language, TextKeys, catalogue
from ramsfile.base.words import fold
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import Aspect, Field, questionnaire
from ramsfile.pages.answers import FIELD_NAMES, SLOT_NAMES
from ramsfile.reading.schemas import Schema, shape_of

DOSSIER_ITEMS = ("title", "edition", "language", "phase", "date")
ANSWER = "answer"
RATIONALE = "rationale"
RANGE = "range"
SECTION = "section"
REVISION = "revision"
LIST_SEPARATOR = "; "
# These belong to the repository: its files, its profiles and its review.
NOT_CARRIED = ("kind", "id", "format", "status", "accept", "extends", "aspects", "source", "functions", "growth")

_DUTCH = Language("nl")
_KEYS = TextKeys("workbook.key.{}", lambda: catalogue("workbook")["key"])
_CHOICES = TextKeys("workbook.choice.{}", lambda: catalogue("workbook")["choice"])
_STEP = ": "
_CODE_ITEM = re.compile(r"code\.(\d+)\.(.+)")
_CODE_LABEL = re.compile(r"code\s*(\d+)\s*:(.+)", re.IGNORECASE)


@dataclass(frozen=True)
class Term:
    """One thing that can be filled in."""

    item: str
    label: str
    choices: Mapping[str, str] = field(default_factory=dict)
    """The label of each value, if there is a fixed set of them."""

    def shown(self, entry: str) -> str:
        """The cell's text for a value, or for a list of them."""
        values = entry.split(LIST_SEPARATOR)
        return LIST_SEPARATOR.join(self.choices.get(value, value) for value in values)

    def read(self, text: str) -> str:
        """The reverse of `shown`. Any other text stays as it is."""
        if not self.choices:
            return text
        by_label = {fold(label): value for value, label in self.choices.items()}
        labels = [fold(part) for part in text.split(";")]
        if not all(label in by_label for label in labels):
            return text
        return LIST_SEPARATOR.join(by_label[label] for label in labels)


class Vocabulary:
    """The terms of the dossier, of a TUB as a whole, or of one aspect."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self.terms = terms
        self._by_item = {term.item: term for term in terms}
        self._by_label = {fold(term.label): term for term in terms}

    def term_for(self, item: str) -> Term:
        """An item that the format does not have keeps its name."""
        word, _, title = item.partition(" ")
        if word == SECTION:
            return Term(item, _joined(_key(SECTION), title))
        numbered = _CODE_ITEM.fullmatch(item)
        if numbered and (term := self._by_item.get(f"code.{numbered[2]}")):
            code, _, name = term.label.partition(_STEP)
            return Term(item, _joined(f"{code} {numbered[1]}", name), term.choices)
        return self._by_item.get(item) or Term(item, item)

    def term_named(self, text: str) -> Term:
        """By what a cell calls it: its label or its item."""
        if term := self._by_item.get(text) or self._by_label.get(fold(text)):
            return term
        word, _, title = text.partition(":")
        if fold(word) == fold(_key(SECTION)):
            return self.term_for(f"{SECTION} {title.strip()}".strip())
        numbered = _CODE_LABEL.fullmatch(text)
        if numbered and (term := self._by_label.get(fold(f"code {numbered[2]}"))):
            return self.term_for(term.item.replace(".", f".{numbered[1]}.", 1))
        return self.term_for(text)


def term_in(t: Language, vocabulary: Vocabulary, item: str) -> Term:
    """The term as a workbook in this language has it."""
    if t == _DUTCH:
        return vocabulary.term_for(item)
    return Term(item, item)


def aspect_name(t: Language, aspect: Aspect) -> str:
    if t == _DUTCH:
        return t.show(aspect.title)
    return aspect.key


@cache
def dossier_vocabulary() -> Vocabulary:
    properties = shape_of(Dossier.kind)["properties"]
    terms = [Term(item, _key(item), _choices_in(properties[item])) for item in DOSSIER_ITEMS]
    return Vocabulary([*terms, Term(REVISION, _key(REVISION))])


@cache
def tub_vocabulary(aspect: str = "") -> Vocabulary:
    """Of the aspect with this key, or else of the TUB as a whole."""
    if aspect:
        return Vocabulary(list(_aspect_terms(questionnaire().aspects[aspect])))
    return Vocabulary(list(_schema_terms(shape_of(Tub.kind), ())))


def _schema_terms(schema: Schema, path: tuple[str, ...]) -> Iterator[Term]:
    """A term for each value under `path`. The entries of a list share theirs."""
    if path:
        yield Term(".".join(path), _joined(*map(_key, path)), _choices_in(schema))
    for branch in _branches(schema):
        for key, inner in branch.get("items", branch).get("properties", {}).items():
            if key not in NOT_CARRIED:
                yield from _schema_terms(inner, (*path, key))


def _choices_in(schema: Schema) -> dict[str, str]:
    if schema.get("type") == "boolean":
        return _flag_choices()
    choices = {}
    for branch in _branches(schema):
        for value in branch.get("enum", ()):
            if isinstance(value, str) and value not in LANGUAGES:
                choices[value] = _DUTCH(_CHOICES[value])
    return choices


def _branches(schema: Schema) -> list[Schema]:
    branches: list[Schema] = schema.get("anyOf", [schema])
    return branches


def _flag_choices() -> dict[str, str]:
    return {value: _DUTCH(_CHOICES[value]) for value in ("true", "false")}


def _aspect_terms(aspect: Aspect) -> Iterator[Term]:
    answers = {name: _DUTCH.show(answer.label) for name, answer in aspect.answers.items()}
    yield Term(ANSWER, _key(ANSWER), answers)
    yield Term(RATIONALE, _key(RATIONALE))
    yield Term(RANGE, _key(RANGE), answers)
    for name, each in aspect.fields.items():
        yield from _field_terms(name, each, answers)
    for name in aspect.slots:
        yield Term(f"evidence.{name}", _joined(_key("evidence"), _DUTCH(SLOT_NAMES[name])))


def _field_terms(name: str, given: Field, answers: Mapping[str, str]) -> Iterator[Term]:
    label = _DUTCH(FIELD_NAMES[name])
    parts = {part: _DUTCH.show(text) for part, text in given.parts.items()}
    if given.type == "ratings":
        for part, text in parts.items():
            yield Term(f"{name}.{part}", _joined(label, text), answers)
    elif given.type == "flag":
        yield Term(name, label, _flag_choices())
    else:
        yield Term(name, label, {part: text.capitalize() for part, text in parts.items()})


def _key(key: str) -> str:
    if key.isdecimal():
        return key
    return _DUTCH(_KEYS[key])


def _joined(*labels: str) -> str:
    return _STEP.join(filter(None, labels))
