"""Findings in the editor's terms: with the labels of fields for keys, and without commands."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ramsfile.base.problems import SECTION
from ramsfile.base.texts import Language, TextKeys, catalogue
from ramsfile.documents.kinds import KINDS
from ramsfile.editor.fields import Field, fields_of
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.pages.answers import FIELD_NAMES, SLOT_NAMES
from ramsfile.reading.field_paths import FieldPath, aspect_of, dotted

_REWORDED_RULES = (
    "missing-evidence",
    "advised-evidence",
    "missing-field",
    "missing-rationale",
    "missing-analysis-process",
    "missing-production-process",
    "missing-architecture",
    "missing-limitations",
    "missing-analysts",
    "missing-code",
    "quality-assurance",
    "missing-key",
    "duplicate-key",
    "no-fault-tree",
    "tub-without-task",
    "draft",
)
_REWORDED = TextKeys("editor.rule.{}", _REWORDED_RULES)
_SENTENCE_ON_APPROVING = re.compile(r"\. [^.`]*`ramsfile approve [^`]*`[^.(]*?(?=\.| \(|$)")
_CLAUSE_WITH_COMMAND = re.compile(r"[.,;] [^.,;`]*`ramsfile [^`]*`[^.(]*?(?=\.| \(|$)")
_KEY = re.compile(r"`(\w+)(?:: ([\w-]+)|: \{[^`]*\})?`")


def message_for(t: Language, kind: str, rule: str, keys: FieldPath, usual: str) -> str:
    """`usual` is the message as `check` gives it."""
    if rule in _REWORDED_RULES:
        return t(_REWORDED[rule])
    if keys[:1] == (SECTION,) and keys[1] not in questionnaire().aspects:
        return t(_REWORDED["missing-key"])
    message = without_commands(usual)
    # The labels beside it say where it is.
    for place in (dotted(keys), aspect_of(keys), way_to(t, kind, keys[:2])):
        message = message.removeprefix(f"{place}: ")
    fields = _fields_by_key(kind, t.code)
    message = _KEY.sub(lambda match: _in_words(match, fields.get(match[1])), message)
    return as_sentence(t, rule, message)


def without_commands(message: str) -> str:
    return _CLAUSE_WITH_COMMAND.sub("", _SENTENCE_ON_APPROVING.sub("", message))


def as_sentence(t: Language, rule: str, message: str) -> str:
    """With a full stop, and with a capital unless it starts with a name that the user gave."""
    if not message.endswith("."):
        message += "."
    if message.partition(" ")[0] in _opening_words(rule, t.code) or message.startswith(t("editor.rule.this-document")):
        return message[0].upper() + message[1:]
    return message


@cache
def _opening_words(rule: str, language: str) -> set[str]:
    texts = [each[language] for each in catalogue("rules")[rule].values() if isinstance(each, dict)]
    return {text.removeprefix("{aspect}: ").partition(" ")[0] for text in texts}


def _in_words(match: re.Match[str], field: Field | None) -> str:
    if field is None:
        return match[0]
    if match[2] is None:
        return f"“{field.label}”"
    return f"“{field.label}: {dict(field.choices).get(match[2], match[2])}”"


@cache
def _fields_by_key(kind: str, language: str) -> dict[str, Field]:
    """A key of its own kind comes before the same key of another."""
    found: dict[str, Field] = {}
    for group in ([each for each in KINDS if each == kind], KINDS):
        waiting = [field for each in group for field in fields_of(each, language)]
        while waiting:
            field = waiting.pop(0)
            found.setdefault(field.key, field)
            waiting += [*field.fields, *(field.item.fields if field.item else ())]
    return found


def way_to(t: Language, kind: str, keys: FieldPath) -> str:
    """The labels that lead to a field."""
    if kind not in KINDS:
        return ""
    return " › ".join(_labels(t, kind, keys))


def key_in_words(t: Language, key: str) -> str:
    """For a key such as `events.motor`, in whichever kind of document has it. One that no form has stays as it is."""
    keys = tuple(key.split("."))
    if keys[0] in questionnaire().aspects:
        return way_to(t, "tub", ("aspects", keys[0], "evidence", *keys[1:]))
    for kind in KINDS:
        if way := way_to(t, kind, keys):
            return way
    return way_to(t, "tub", ("cross_checks", *keys)) if key in _second_opinions(t) else key


def _second_opinions(t: Language) -> list[str]:
    return [each.key for each in _fields_by_key("tub", t.code)["cross_checks"].fields]


def _labels(t: Language, kind: str, keys: FieldPath) -> Iterator[str]:
    aspects = questionnaire().aspects
    if keys[:1] == (SECTION,) and keys[1] in aspects:
        yield t.show(aspects[str(keys[1])].title)
        yield t("fields.rationale")
    elif keys[:1] == (SECTION,):
        yield t(str(keys[1]))
    elif aspect_of(keys) in aspects:
        yield from _labels_in_aspect(t, str(keys[1]), keys[2:])
    else:
        yield from _labels_in_fields(fields_of(kind, t.code), keys)


def _labels_in_aspect(t: Language, key: str, keys: FieldPath) -> Iterator[str]:
    aspect = questionnaire().aspects[key]
    yield t.show(aspect.title)
    if keys and keys[0] in aspect.fields:
        yield t(FIELD_NAMES[str(keys[0])])
    elif len(keys) > 1 and keys[1] in aspect.slots:
        yield t(SLOT_NAMES[str(keys[1])])


def _labels_in_fields(fields: Sequence[Field], keys: FieldPath) -> Iterator[str]:
    field = next((each for each in fields if (each.key,) == keys[:1]), None)
    if field is None:
        return
    yield field.label
    if field.shape not in ("rows", "named"):
        yield from _labels_in_fields(field.fields, keys[1:])
    elif field.item and len(keys) > 1:
        row = keys[1]
        yield str(row + 1) if isinstance(row, int) else row
        yield from _labels_in_fields(field.item.fields, keys[2:])
