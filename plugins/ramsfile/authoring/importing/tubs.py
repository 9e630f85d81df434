"""Matches the sheet's TUBs with documents, reads their answers, and writes the TUBs that are new."""

from collections.abc import Mapping
from typing import Any

from ramsfile.authoring.editing import section_text
from ramsfile.authoring.importing.answers import Numbers, read_answer
from ramsfile.authoring.importing.changes import Descent
from ramsfile.authoring.importing.code_merging import merged_code
from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.importing.sheets import TITLE, Record, answer_key
from ramsfile.authoring.importing.tub_rows import EditedRows, take_all_rows
from ramsfile.authoring.importing.tub_updates import tub_update
from ramsfile.authoring.importing.values import frontmatter_of
from ramsfile.authoring.templates import file_for
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.problems import Problem
from ramsfile.documents.document import Document
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import PROCESS
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.settings import Settings
from ramsfile.reading.converters import ID


class TubImporter:
    """`settings` are those that hold after the import."""

    def __init__(
        self, library: Library, settings: Settings, draft: Draft, numbers: Numbers | None, descent: Descent
    ) -> None:
        self._source = library.source
        self._resolver = Resolver(library.documents, library.settings.method)
        self._by_id = {name.casefold(): document for name, document in library.documents.by_id.items()}
        self._by_title = {tub.title.casefold(): tub for tub in library.documents.of_kind(Tub)}
        self._settings = settings
        self._draft = draft
        self._numbers = numbers
        self._descent = descent
        self.records: dict[str, Record] = {}
        """Those that were added, by the id of their document."""

    def add(self, record: Record) -> None:
        """Put the record's file in the draft, if it is new or changes."""
        document = self._document_for(record)
        if not ID.fullmatch(record.id) or not isinstance(document, Tub | None):
            self._draft.problems.append(record.named_at.problem("unreadable-cell.id"))
        elif document:
            self._update(record, self._resolver.tub(document))
        elif self._descent.is_related and _was_exported(record):
            key = "older-workbook.removed" if _is_unedited(record) else "changed-twice.removed"
            self._draft.problems.append(record.named_at.problem(key))
        else:
            self._create(record)

    def _document_for(self, record: Record) -> Document | None:
        return self._by_id.get(record.id.casefold()) or self._by_title.get(record.named_at.text.casefold())

    def _create(self, record: Record) -> None:
        self._claim_id(record)
        take_all_rows(record)
        given = self._frontmatter(record, process=None)
        if not self._draft.failed:
            text = document_text(_new_frontmatter(record.id, given, self._settings), _new_body(record, self._settings))
            self._draft.add_new_file(file_for(Tub, record.id), text)

    def _update(self, record: Record, current: ResolvedTub) -> None:
        if record.id.casefold() != current.id.casefold():
            # It was found by its title, which stays as the document spells it.
            record.values.pop(TITLE, None)
        record.id = current.id
        self._claim_id(record)
        t = self._settings.language
        rows = EditedRows(record, current, t, self._descent.is_older)
        rows.fill_record()
        given = rows.only_edits(self._frontmatter(record, current.answers.get(PROCESS)))
        self._draft.problems += rows.problems(given)
        code = None
        if record.rows:
            code = merged_code(record, current.document, self._descent.is_older, self._draft.problems)
        if self._draft.failed:
            return
        update = tub_update(record, given, code, current, t)
        self._draft.problems += update.problems
        if update.changes_anything:
            self._draft.files[current.document.file] = update.content(self._source)

    def _claim_id(self, record: Record) -> None:
        first = self.records.setdefault(record.id, record)
        if first is not record:
            self._draft.problems.append(record.named_at.problem("unreadable-cell.twice", other=first.named_at.address))

    def _frontmatter(self, record: Record, process: str | None) -> dict[str, Any]:
        self._read_answers(record, process)
        return frontmatter_of(Tub, record.values, self._draft.problems)

    def _read_answers(self, record: Record, process: str | None) -> None:
        """The answer to `process`, the sheet's or else the document's, decides which column of values applies."""
        method = self._settings.method
        for key, aspect in method.aspects.items():
            given = record.values.get(answer_key(key))
            if given is None or not given.text:
                continue
            answer = read_answer(aspect, given, self._numbers, sil_column=process in method.sil_answers)
            if isinstance(answer, Problem):
                self._draft.problems.append(answer)
                del record.values[answer_key(key)]
                continue
            record.values[answer_key(key)] = answer
            if key == PROCESS:
                process = answer.text


def _is_unedited(record: Record) -> bool:
    return all(given.is_unedited for given in record.rows.values())


def _was_exported(record: Record) -> bool:
    """Whether the RAMS file had this TUB. Rows that were copied to make a new one tell another id."""
    stamps = [given.stamp for given in record.rows.values() if given.stamp]
    if any(stamp.row for stamp in stamps):
        return any(stamp.row[:1] == (record.id,) for stamp in stamps)
    return bool(stamps) and _is_unedited(record)


def _new_frontmatter(name: str, given: Mapping[str, Any], settings: Settings) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": Tub.kind, "id": name}
    if not settings.is_draft:
        data["status"] = "draft"
    data.update(given)
    # The aspects go last, in the guide's order.
    aspects = data.pop("aspects", {})
    data["aspects"] = {key: aspects[key] for key in settings.method.aspects if key in aspects}
    return data


def _new_body(record: Record, settings: Settings) -> str:
    cells = dict(record.sections)
    for key, aspect in settings.method.aspects.items():
        if key in record.rationales:
            cells[settings.language.show(aspect.title)] = record.rationales[key]
    untitled_first = sorted(cells, key=bool)
    return "\n".join(section_text(title, cells[title].text) for title in untitled_first if cells[title].text)
