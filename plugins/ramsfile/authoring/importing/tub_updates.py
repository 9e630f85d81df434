"""Works out what a sheet changes in a TUB that exists."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ramsfile.authoring.editing import SectionEdit, contained, edited
from ramsfile.authoring.importing.code_merging import MergedEntry
from ramsfile.authoring.importing.merging import merged
from ramsfile.authoring.importing.sheets import Record, answer_key
from ramsfile.authoring.yaml_moves import Origins
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.document import Document
from ramsfile.model.resolved import Entry, ResolvedTub
from ramsfile.outputs.workbook_rows import sections_by_title
from ramsfile.reading.markdown import Section
from ramsfile.reading.sources import Source


@dataclass(frozen=True)
class TubUpdate:
    document: Document
    data: Mapping[str, Any]
    """All of its frontmatter, as it will be."""
    sections: list[SectionEdit]
    problems: Sequence[Problem]
    code_origins: Origins

    @property
    def changes_anything(self) -> bool:
        return bool(self.sections) or canonical(self.data) != canonical(dict(self.document.raw.data))

    def content(self, source: Source) -> bytes:
        """The edited file."""
        return edited(source, self.document, self.data, self.sections, self.code_origins)


@dataclass(frozen=True)
class _AspectUpdate:
    """An aspect is inherited whole, so a TUB that changes a part of one gets its own copy of all of it."""

    data: Mapping[str, Any] | None
    rationale: str
    is_inherited: bool
    data_differs: bool
    rationale_differs: bool

    @property
    def removes_inherited_answer(self) -> bool:
        return self.is_inherited and self.data_differs and "answer" not in (self.data or {})

    @property
    def writes_data(self) -> bool:
        return self.data_differs or (self.is_inherited and self.rationale_differs)

    @property
    def writes_rationale(self) -> bool:
        return self.rationale_differs or (self.is_inherited and self.data_differs and bool(self.rationale))


def tub_update(
    record: Record, given: Mapping[str, Any], code: Sequence[MergedEntry] | None, current: ResolvedTub, t: Language
) -> TubUpdate:
    """`given` is the frontmatter that the record's cells make up. `code` is None for a sheet that has no say in it."""
    document = current.document
    data = _merged_with_inherited(record, given, current)
    all_aspects = data.pop("aspects", {})
    own_aspects = dict(document.raw.data.get("aspects", {}))
    sections = list(_changed_sections(record, current))
    problems = []
    for key, aspect in current.method.aspects.items():
        update = _aspect_update(key, all_aspects.get(key), record, current)
        if update.removes_inherited_answer:
            cell = record.values.get(answer_key(key), record.named_at)
            problems.append(cell.problem("unreadable-cell.inherited", aspect=key))
        elif update.writes_data:
            own_aspects[key] = update.data
        if update.writes_rationale:
            sections.append(SectionEdit(_own_rationale(document, key), t.show(aspect.title), update.rationale))
    if own_aspects:
        data["aspects"] = _without_removed(own_aspects)
    if code:
        data["code"] = [dict(entry.data) for entry in code]
    elif code is not None and data.get("code"):
        del data["code"]
    return TubUpdate(document, data, sections, problems, [entry.index for entry in code or ()])


def _merged_with_inherited(record: Record, given: Mapping[str, Any], current: ResolvedTub) -> dict[str, Any]:
    """A sheet shows inherited answers too, so its cells are laid over those as well."""
    aspects = {key: _as_written(entry) for key, entry in current.entries.items()}
    blank = [path for path, cell in record.values.items() if not cell.text]
    return merged({**current.document.raw.data, "aspects": aspects}, given, blank)


def _without_removed(aspects: Mapping[str, Any]) -> dict[str, Any]:
    return {key: data for key, data in aspects.items() if data is not None}


def _aspect_update(key: str, data: Mapping[str, Any] | None, record: Record, current: ResolvedTub) -> _AspectUpdate:
    entry = current.entries.get(key)
    if entry is None:
        old_data = {}
        old_rationale = _text_of(_own_rationale(current.document, key))
    else:
        old_data = _as_written(entry)
        old_rationale = _text_of(entry.rationale)
    rationale = old_rationale
    if key in record.rationales:
        rationale = record.rationales[key].text
    return _AspectUpdate(
        data=data,
        rationale=rationale,
        is_inherited=entry is not None and entry.origin is not current.document,
        data_differs=canonical(data or {}) != canonical(old_data),
        rationale_differs=_differs(rationale, old_rationale),
    )


def _as_written(entry: Entry) -> dict[str, Any]:
    return dict(entry.origin.raw.data["aspects"][entry.aspect.key])


def _own_rationale(document: AnswerDocument, aspect: str) -> Section | None:
    if sections := document.rationales.get(aspect):
        return sections[0]
    return None


def _changed_sections(record: Record, current: ResolvedTub) -> Iterator[SectionEdit]:
    exported = sections_by_title(current)
    for title, given in record.sections.items():
        old = exported.get(title) or _section_titled(current.document, title)
        if _differs(given.text, _text_of(old)):
            yield SectionEdit(old, title, given.text)


def _section_titled(document: Document, title: str) -> Section | None:
    for section in document.body.sections:
        if section.title == title:
            return section
    return None


def _text_of(section: Section | None) -> str:
    if section is None:
        return ""
    return section.text


def _differs(given: str, old: str) -> bool:
    """Other line breaks are no difference, and neither is what an earlier import did to contain the text."""
    return unwrapped(given) != unwrapped(old) and unwrapped(contained(given)) != unwrapped(old)
