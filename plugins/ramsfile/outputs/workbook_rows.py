"""The workbook's questionnaire: one row for each thing that can be filled in. `ramsfile import` reads it back."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.dossier import Dossier
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Field
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.reading.markdown import without_comments
from ramsfile.reading.scalars import spelled
from ramsfile.reading.schemas import OWN_KEY_PREFIX
from ramsfile.results.analysis import Analysis

QUESTIONNAIRE_COLUMNS = ("tub", "aspect", "item", "entry", "explanation", "origin", "exported")
EVIDENCE_ENTRIES = ("title", "version", "date", "reference", "url", "confidential", "file")
"""The columns of an evidence item that its mark covers."""
EVIDENCE_COLUMNS = ("id", *EVIDENCE_ENTRIES, "sha256", "exported")
DOSSIER_ITEMS = ("title", "edition", "language", "phase", "date")
ANSWER = "answer"
RATIONALE = "rationale"
SECTION = "section"
REVISION = "revision"
LIST_SEPARATOR = "; "

_ALWAYS_ASKED = ("title", "supplier", "version", "cots", "legacy", "requirement", "excluded_code")
_CODE_ITEMS = ("module", "part", "lines", "mccabe")
_ITEM_LABELS = TextKeys("form.{}", (*_ALWAYS_ASKED, *_CODE_ITEMS))
_FLAGS = ("cots", "legacy")
_FLAG_CHOICES = ("true", "false")
# These belong to the repository: its files, its profiles and its review.
_NOT_CARRIED = ("kind", "id", "format", "status", "accept", "extends", "aspects", "source", "functions", "growth")


@dataclass(frozen=True)
class Row:
    tub: str
    aspect: str
    item: str
    entry: str
    """What is filled in now."""
    explanation: str = ""
    origin: str = ""
    """The document that the entry is inherited from."""
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Question:
    item: str
    explanation: str
    choices: tuple[str, ...] = ()


def mark_of(entry: str) -> str:
    """Stands in a hidden column, so that an import can tell an edited cell from one left as it was."""
    words = " ".join(entry.split())
    return "x" + hashlib.sha256(words.encode("utf-8", "replace")).hexdigest()[:8]


def questionnaire_rows(analysis: Analysis, revision: str | None) -> Iterator[Row]:
    """The dossier's rows, and then those of each TUB."""
    t = analysis.language
    library = analysis.library
    yield from _dossier_rows(t, library.documents.dossier, library.settings.method.edition)
    if revision:
        yield Row("", "", REVISION, revision, t("sheets.revision"))
    for tub in analysis.tubs:
        yield from tub_rows(t, tub.resolved)


def _dossier_rows(t: Language, dossier: Dossier | None, edition: int) -> Iterator[Row]:
    values: dict[str, object] = {"edition": edition, "language": t.code}
    if dossier:
        values.update(title=dossier.given_title, phase=dossier.phase, date=dossier.date)
    for item in DOSSIER_ITEMS:
        yield Row("", "", item, _as_text(values.get(item)), t("sheets.of-dossier"))


def tub_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    """Its own keys, its own sections, and then each aspect, whether answered or not."""
    yield from _key_rows(t, tub)
    yield from _section_rows(tub)
    for aspect in tub.method.aspects.values():
        yield from _aspect_rows(t, tub, aspect)


def _key_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    data = {**dict.fromkeys(_ALWAYS_ASKED), "code": [{}], **tub.document.raw.data}
    for item, value in _flattened(data).items():
        choices = _FLAG_CHOICES if item in _FLAGS else ()
        yield Row(tub.id, "", item, _as_text(value), _label_of(t, item), choices=choices)


def _label_of(t: Language, item: str) -> str:
    """Empty for a key that the workbook only carries along."""
    if item in _ALWAYS_ASKED:
        return t(_ITEM_LABELS[item])
    name = item.rpartition(".")[2]
    if item.startswith("code.") and name in _CODE_ITEMS:
        return t(_ITEM_LABELS[name])
    return ""


def _section_rows(tub: ResolvedAnswers) -> Iterator[Row]:
    for section in tub.own_sections:
        if tub.method.aspect_named(section.title) is None:
            yield Row(tub.id, "", f"{SECTION} {section.title}".strip(), section.text.strip("\n"))


def _aspect_rows(t: Language, tub: ResolvedAnswers, aspect: Aspect) -> Iterator[Row]:
    entry = tub.entries.get(aspect.key)
    filled_in = _filled_in(entry)
    origin = ""
    if entry and entry.origin is not tub.document:
        origin = entry.origin.id
    for question in _questions(t, aspect, filled_in):
        text = _as_text(filled_in.get(question.item))
        explanation = _capitalised(question.explanation + _needed_for(t, aspect, question.item))
        yield Row(tub.id, aspect.key, question.item, text, explanation, origin, question.choices)


def _filled_in(entry: Entry | None) -> dict[str, Any]:
    """By item."""
    if entry is None:
        return {}
    values = _flattened(entry.origin.raw.data["aspects"][entry.aspect.key])
    # A template's hint is no text.
    if entry.rationale and without_comments(entry.rationale.text).strip():
        values[RATIONALE] = entry.rationale.text.strip("\n")
    return values


def _questions(t: Language, aspect: Aspect, filled_in: Mapping[str, Any]) -> Iterator[_Question]:
    """A range and other evidence get a row only if they are filled in."""
    options = [f"{answer.name}: {t.show(answer.text)}" for answer in aspect.answers.values()]
    yield _Question(ANSWER, "\n".join([t.show(aspect.question), *options]), tuple(aspect.answers))
    yield _Question(RATIONALE, t("sheets.rationale"))
    if "range" in filled_in:
        yield _Question("range", t("pages.label.range"))
    for name, field in aspect.fields.items():
        yield from _field_questions(t, aspect, name, field)
    for name, text in aspect.slots.items():
        item = f"evidence.{name}"
        if name != "other" or item in filled_in:
            yield _Question(item, t("sheets.evidence", what=text))


def _field_questions(t: Language, aspect: Aspect, name: str, field: Field) -> Iterator[_Question]:
    if field.type == "ratings":
        choices = tuple(answer for answer in aspect.answers if answer != UNKNOWN)
        for part, text in field.parts.items():
            yield _Question(f"{name}.{part}", t.show(text), choices)
    elif field.type == "flag":
        yield _Question(name, t.show(field.text), _FLAG_CHOICES)
    else:
        yield _Question(name, t.show(field.text), tuple(field.parts))


def _needed_for(t: Language, aspect: Aspect, item: str) -> str:
    """A remark that names the answers which need this item. Empty if none does."""
    answers: list[str] = []
    for need in aspect.needs:
        if need.key == item:
            answers += need.answers
    if not answers:
        return ""
    return t("sheets.needed-for", answers=list(dict.fromkeys(answers)))


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _flattened(data: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Each value that the workbook carries, by a path such as `code.1.module`."""
    values = {}
    for key, value in data.items():
        if key in _NOT_CARRIED or key.startswith(OWN_KEY_PREFIX):
            continue
        if key == "code":
            value = _numbered(value)
        if isinstance(value, dict):
            values.update(_flattened(value, f"{prefix}{key}."))
        else:
            values[prefix + key] = value
    return values


def _numbered(code: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Each code entry by its number, with all items that are asked of it."""
    blank = dict.fromkeys(_CODE_ITEMS)
    return {str(number): {**blank, **entry} for number, entry in enumerate(code, start=1)}


def _as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, list):
        return LIST_SEPARATOR.join(_as_text(each).replace(";", ";;") for each in value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return spelled(value)
    return str(value)
