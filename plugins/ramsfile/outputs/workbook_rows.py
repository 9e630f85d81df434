"""The workbook's questionnaire: one row for each thing that can be filled in. `ramsfile import` reads it back."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ramsfile.base.texts import Language
from ramsfile.methods.questionnaire import UNKNOWN, Aspect
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.reading.markdown import without_comments
from ramsfile.reading.scalars import spelled
from ramsfile.results.analysis import Analysis

QUESTIONNAIRE_COLUMNS = ("tub", "aspect", "item", "entry", "explanation", "origin", "exported")
EVIDENCE_COLUMNS = ("id", "title", "version", "date", "reference", "url", "confidential", "file", "sha256", "exported")
EVIDENCE_ENTRIES = EVIDENCE_COLUMNS[1:-2]
DOSSIER_ITEMS = ("title", "edition", "language", "phase", "date")
RATIONALE, SECTION, REVISION = "rationale", "section", "revision"
LIST_SEPARATOR = "; "

_ALWAYS_ASKED = ("title", "supplier", "version", "cots", "legacy", "requirement", "excluded_code")
_CODE_ITEMS = ("module", "part", "lines", "mccabe")
# These belong to the repository: its files, its profiles and its review.
_NOT_CARRIED = ("kind", "id", "format", "status", "accept", "extends", "aspects", "source", "functions", "growth")


@dataclass(frozen=True)
class Row:
    tub: str
    aspect: str
    item: str
    entry: str
    explanation: str = ""
    origin: str = ""
    choices: tuple[str, ...] = ()


def mark_of(entry: str) -> str:
    """Stands in a hidden column, so that an import can tell an edited cell from one left as it was."""
    return "x" + hashlib.sha256(" ".join(entry.split()).encode("utf-8", "replace")).hexdigest()[:8]


def as_text(value: Any) -> str:
    if isinstance(value, list):
        return LIST_SEPARATOR.join(as_text(each).replace(";", ";;") for each in value)
    if isinstance(value, bool):
        return str(value).lower()
    return spelled(value) if isinstance(value, float) else "" if value is None else str(value)


def _flattened(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        if key in _NOT_CARRIED or key.startswith("x_"):
            continue
        if key == "code":
            value = {str(number): {**dict.fromkeys(_CODE_ITEMS), **part} for number, part in enumerate(value, start=1)}
        yield from _flattened(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]


def questionnaire_rows(analysis: Analysis, revision: str | None) -> Iterator[Row]:
    t, library = analysis.language, analysis.library
    dossier = library.documents.dossier
    settings = {**(dossier.raw.data if dossier else {}), "edition": library.settings.method.edition, "language": t.code}
    yield from (Row("", "", item, as_text(settings.get(item)), t("sheets.of-dossier")) for item in DOSSIER_ITEMS)
    if revision:
        yield Row("", "", REVISION, revision, t("sheets.revision"))
    for tub in analysis.tubs:
        yield from tub_rows(t, tub.resolved)


def tub_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    yield from _own_rows(t, tub)
    for key, aspect in tub.method.aspects.items():
        yield from _aspect_rows(t, tub, aspect, tub.entries.get(key))


def _own_rows(t: Language, tub: ResolvedAnswers) -> Iterator[Row]:
    data = {**dict.fromkeys(_ALWAYS_ASKED), "code": [{}], **tub.document.raw.data}
    for item, value in _flattened(data):
        name = item.rpartition(".")[2]
        asked = item in _ALWAYS_ASKED or (item.startswith("code.") and name in _CODE_ITEMS)
        yield Row(
            tub.id,
            "",
            item,
            as_text(value),
            t(f"form.{name}") if asked else "",
            choices=("true", "false") if item in ("cots", "legacy") else (),
        )
    for section in tub.own_sections:
        if tub.method.aspect_named(section.title) is None:
            yield Row(tub.id, "", f"{SECTION} {section.title}".strip(), section.text.strip("\n"))


def _aspect_rows(t: Language, tub: ResolvedAnswers, aspect: Aspect, entry: Entry | None) -> Iterator[Row]:
    data = dict(_flattened(entry.origin.raw.data["aspects"][aspect.key])) if entry else {}
    origin = entry.origin.id if entry and entry.origin is not tub.document else ""

    def row(item: str, explanation: str, choices: tuple[str, ...] = ()) -> Row:
        needed_by = dict.fromkeys(answer for need in aspect.needs if need.key == item for answer in need.answers)
        explanation += t("sheets.needed-for", answers=list(needed_by)) if needed_by else ""
        return Row(
            tub.id, aspect.key, item, as_text(data.get(item)), explanation[0].upper() + explanation[1:], origin, choices
        )

    options = "\n".join(f"{answer.name}: {t.show(answer.text)}" for answer in aspect.answers.values())
    yield row("answer", f"{t.show(aspect.question)}\n{options}", tuple(aspect.answers))
    rationale = entry.rationale.text if entry and entry.rationale else ""
    data[RATIONALE] = (
        rationale.strip("\n") if without_comments(rationale).strip() else ""
    )  # a template's hint is no text
    yield row(RATIONALE, t("sheets.rationale"))
    if "range" in data:
        yield row("range", t("pages.label.range"))
    for name, field in aspect.fields.items():
        if field.type == "ratings":
            kinds = tuple(answer for answer in aspect.answers if answer != UNKNOWN)
            yield from (row(f"{name}.{part}", t.show(text), kinds) for part, text in field.parts.items())
        else:
            yield row(name, t.show(field.text), ("true", "false") if field.type == "flag" else tuple(field.parts))
    for name, text in aspect.slots.items():
        if name != "other" or "evidence.other" in data:
            yield row(f"evidence.{name}", t("sheets.evidence", what=text))
