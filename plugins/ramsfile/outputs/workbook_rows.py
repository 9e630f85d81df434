"""The rows that `ramsfile import` reads back: one for each thing that can be filled in, and for each evidence item."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Any

from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.dossier import Dossier
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Field
from ramsfile.model.citation_index import CitationIndex
from ramsfile.model.evidence import Evidence
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.outputs.workbook_stamps import Stamp, mark_of, mark_of_all
from ramsfile.outputs.workbook_words import (
    ANSWER,
    DOSSIER_ITEMS,
    LIST_SEPARATOR,
    NOT_CARRIED,
    RANGE,
    RATIONALE,
    REVISION,
    SECTION,
    term_in,
    tub_vocabulary,
)
from ramsfile.reading.markdown import Section, without_comments
from ramsfile.reading.scalars import spelled
from ramsfile.reading.schemas import OWN_KEY_PREFIX
from ramsfile.reading.typed_text import as_typed
from ramsfile.results.analysis import Analysis

QUESTIONNAIRE_COLUMNS = ("tub", "aspect", "item", "entry", "explanation", "origin", "exported")
EVIDENCE_ENTRIES = ("title", "version", "date", "reference", "url", "confidential", "file")
"""The columns of an evidence item that its mark covers."""
EVIDENCE_COLUMNS = ("id", *EVIDENCE_ENTRIES, "sha256", "exported")

_ALWAYS_ASKED = ("title", "supplier", "version", "cots", "legacy", "requirement", "excluded_code")
_CODE_ITEMS = ("module", "part", "lines", "mccabe")
_ITEM_LABELS = TextKeys("form.{}", (*_ALWAYS_ASKED, *_CODE_ITEMS))
_FLAGS = ("cots", "legacy")
_FLAG_CHOICES = ("true", "false")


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
    markdown: str = ""
    """For a rationale or another section: its text as the document has it."""
    code_marks: dict[str, str] | None = None
    """For a TUB's title: the mark of each filled `code` row."""

    @property
    def stamp(self) -> Stamp:
        is_plain = self.markdown not in ("", self.entry)
        return Stamp(mark_of(self.entry), (self.tub, self.aspect, self.item), is_plain, self.code_marks)


@dataclass(frozen=True)
class _Question:
    item: str
    explanation: str
    choices: tuple[str, ...] = ()


def evidence_texts(t: Language, item: Evidence, citations: CitationIndex) -> dict[str, str]:
    """By column, in the order of `EVIDENCE_ENTRIES`."""
    values = {column: getattr(item.entry, column) for column in EVIDENCE_ENTRIES}
    if item.confidential or item.file in citations.withheld_files:
        values.update(url=None, file=None, confidential=True)
    return {column: "" if value is None else t.show(value) for column, value in values.items()}


def evidence_stamp(name: str, texts: Mapping[str, str]) -> Stamp:
    marks = {column: mark_of(text) for column, text in texts.items() if text}
    return Stamp(mark_of_all(texts.values()), (name,), marks=marks)


def code_texts(entry: Mapping[str, Any]) -> dict[str, str]:
    """What the workbook carries of one `code` entry, by item."""
    return {item: as_text(value) for item, value in _flattened(entry).items()}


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
        yield Row("", "", item, as_text(values.get(item)), t("sheets.of-dossier"))


def tub_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    """Its own keys, its own sections, and then each aspect, whether answered or not."""
    yield from _key_rows(t, tub)
    yield from _section_rows(tub)
    for aspect in tub.method.aspects.values():
        yield from _aspect_rows(t, tub, aspect)


def _key_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    data = {**dict.fromkeys(_ALWAYS_ASKED), "code": [{}], **tub.document.raw.data}
    texts = {item: as_text(value) for item, value in _flattened(data).items()}
    code_marks = {item: mark_of(text) for item, text in texts.items() if text and item.startswith("code.")}
    for item, text in texts.items():
        row = Row(tub.id, "", item, text, _label_of(t, item), choices=_FLAG_CHOICES if item in _FLAGS else ())
        yield replace(row, code_marks=code_marks) if item == "title" else row


def _label_of(t: Language, item: str) -> str:
    """Empty for a key that the workbook only carries along."""
    if item in _ALWAYS_ASKED:
        return t(_ITEM_LABELS[item])
    name = item.rpartition(".")[2]
    if item.startswith("code.") and name in _CODE_ITEMS:
        return t(_ITEM_LABELS[name])
    return ""


def sections_by_title(tub: ResolvedAnswers) -> dict[str, Section]:
    """The sections that are no rationale. A title that is used again gets a number after it."""
    sections: dict[str, Section] = {}
    for section in tub.own_sections:
        if tub.method.aspect_named(section.title) is None:
            numbered = (f"{section.title} ({number})" for number in count(2))
            title = next(each for each in chain([section.title], numbered) if each not in sections)
            sections[title] = section
    return sections


def _section_rows(tub: ResolvedAnswers) -> Iterator[Row]:
    for title, section in sections_by_title(tub).items():
        yield _with_prose(Row(tub.id, "", f"{SECTION} {title}".strip(), section.text.strip("\n")))


def _with_prose(row: Row) -> Row:
    """For a row whose entry is Markdown."""
    return replace(row, entry=as_typed(row.entry), markdown=row.entry)


def _aspect_rows(t: Language, tub: ResolvedAnswers, aspect: Aspect) -> Iterator[Row]:
    entry = tub.entries.get(aspect.key)
    filled_in = _filled_in(entry)
    origin = ""
    if entry and entry.origin is not tub.document:
        origin = entry.origin.id
    for question in _questions(t, aspect, filled_in):
        text = as_text(filled_in.get(question.item))
        explanation = _capitalised(question.explanation + _needed_for(t, aspect, question.item))
        row = Row(tub.id, aspect.key, question.item, text, explanation, origin, question.choices)
        yield _with_prose(row) if question.item == RATIONALE else row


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
    options = [f"{_answer_name(t, aspect, name)}: {t.show(answer.text)}" for name, answer in aspect.answers.items()]
    yield _Question(ANSWER, "\n".join([t.show(aspect.question), *options]), tuple(aspect.answers))
    yield _Question(RATIONALE, t("sheets.rationale"))
    if RANGE in filled_in:
        yield _Question(RANGE, t("pages.label.range"))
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
            answers += [_answer_name(t, aspect, name) for name in need.answers]
    if not answers:
        return ""
    return t("sheets.needed-for", answers=list(dict.fromkeys(answers)))


def _answer_name(t: Language, aspect: Aspect, answer: str) -> str:
    """As its drop-down list has it."""
    return term_in(t, tub_vocabulary(aspect.key), ANSWER).shown(answer)


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _flattened(data: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Each value that the workbook carries, by a path such as `code.1.module`."""
    values = {}
    for key, value in data.items():
        if key in NOT_CARRIED or key.startswith(OWN_KEY_PREFIX):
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


def as_text(value: object) -> str:
    """A value of the frontmatter, as its cell has it."""
    if value is None:
        return ""
    if isinstance(value, list):
        return LIST_SEPARATOR.join(as_text(each).replace(";", ";;") for each in value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return spelled(value)
    return str(value)
