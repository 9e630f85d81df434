"""Decides which rows of a TUB in our own workbook count: for a TUB that exists, only those that were edited."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ramsfile.authoring.editing import contained
from ramsfile.authoring.importing import changes
from ramsfile.authoring.importing.merging import merged
from ramsfile.authoring.importing.sheets import Given, Key, Record, RowName
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.documents.comparing import unwrapped
from ramsfile.model.resolved import ResolvedTub
from ramsfile.outputs.workbook_rows import Row, as_text, tub_rows
from ramsfile.outputs.workbook_stamps import mark_of
from ramsfile.reading.typed_text import as_markdown


def take_all_rows(record: Record) -> None:
    """For a TUB that is new here."""
    for name, given in record.rows.items():
        if not name.is_prose:
            record.values[name.path] = given
        elif given.is_unedited and given.stamp and not given.stamp.plain:
            _put_prose(record, name, given, given.text)
        else:
            _put_prose(record, name, given, as_markdown(given.text))


def _put_prose(record: Record, name: RowName, given: Given, markdown: str) -> None:
    if name.aspect:
        record.rationales[name.aspect] = given.read_as(markdown)
    else:
        record.sections[name.section_title] = given.read_as(markdown)


class EditedRows:
    """Holds each row, other than those of `code`, against what was exported and what the document says now."""

    def __init__(self, record: Record, current: ResolvedTub, t: Language, is_older: bool) -> None:
        self._record = record
        self._current = current
        self._is_older = is_older
        self._rows = {name: given for name, given in record.rows.items() if not name.is_code}
        self._present: dict[RowName, Row] = {}
        if record.rows:
            for row in tub_rows(t, current):
                self._present.setdefault(RowName(row.aspect, row.item), row)
        self._unedited: list[Key] = []

    def fill_record(self) -> None:
        """An unedited value is filled in from the document for now, since the schema requires some together."""
        for name, given in self._rows.items():
            if not name.is_prose:
                self._fill_value(name, given)
            elif self._counts(name, given):
                _put_prose(self._record, name, given, self._markdown(name, given))

    def _fill_value(self, name: RowName, given: Given) -> None:
        if self._counts(name, given):
            self._record.values[name.path] = given
        elif text_now := self._text_now(name, given):
            self._record.values[name.path] = replace(given, text=text_now)
            self._unedited.append(name.path)

    def only_edits(self, frontmatter: Mapping[str, Any]) -> dict[str, Any]:
        """Takes the unedited values out again, of the record too."""
        for path in self._unedited:
            self._record.values.pop(path, None)
        return merged(frontmatter, {}, blank=self._unedited)

    def problems(self, edits: Mapping[str, Any]) -> Iterator[Problem]:
        for name, given in self._rows.items():
            text_now = self._text_now(name, given)
            if mark_of(given.text) == mark_of(text_now) or self._is_so_already(name, given, edits):
                continue
            present = changes.Present(self._file_of(name), " ".join(name).strip(), text_now)
            if found := self._problem(name, given, present):
                yield found

    def _problem(self, name: RowName, given: Given, present: changes.Present) -> Problem | None:
        exported = self._exported_mark(name, given)
        if exported is None:
            return changes.unrecorded(given, present) if present.text else None
        if given.is_unedited:
            return None if self._is_older else changes.left_behind(given, present)
        if exported != mark_of(present.text):
            return changes.clash(given, present)
        return None

    def _exported_mark(self, name: RowName, given: Given) -> str | None:
        """None for a row that was added, or copied from another."""
        stamp = given.stamp
        if stamp is None or (stamp.row and stamp.row != (self._current.id, *name)):
            return None
        return stamp.mark

    def _counts(self, name: RowName, given: Given) -> bool:
        if self._exported_mark(name, given) is None:
            return bool(given.text)
        return not given.is_unedited

    def _text_now(self, name: RowName, given: Given) -> str:
        """As the version that made this workbook would export it."""
        row = self._present.get(name)
        if row is None:
            return ""
        if given.stamp and not given.stamp.row:
            return row.markdown or row.entry
        return row.entry

    def _markdown(self, name: RowName, given: Given) -> str:
        row = self._present.get(name)
        before = row.markdown if row else ""
        return as_markdown(given.text, before, was_plain=self._text_now(name, given) != before)

    def _is_so_already(self, name: RowName, given: Given, edits: Mapping[str, Any]) -> bool:
        """The document may spell the same edit differently, as after an earlier import of this workbook."""
        row = self._present.get(name)
        if row is None or not self._counts(name, given):
            return False
        if name.is_prose:
            return unwrapped(contained(self._markdown(name, given))) == unwrapped(row.markdown)
        return mark_of(as_text(_value_at(edits, name.path))) == mark_of(row.entry)

    def _file_of(self, name: RowName) -> str:
        if entry := self._current.entries.get(name.aspect):
            return entry.origin.file
        return self._current.document.file


def _value_at(data: object, path: Key) -> object:
    for step in path:
        data = data.get(step) if isinstance(data, Mapping) else None
    return data
