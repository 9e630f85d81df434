"""Takes the workbook's edits of `code`. What it does not carry, such as `source`, stays with its own entry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ramsfile.authoring.importing import changes
from ramsfile.authoring.importing.code_entries import (
    CodeEntry,
    all_as_exported,
    entries_in_document,
    entries_in_workbook,
    exported_by_their_rows,
    pairs,
)
from ramsfile.authoring.importing.merging import plain_copy
from ramsfile.authoring.importing.sheets import Given, Key, Record
from ramsfile.authoring.importing.values import frontmatter_of
from ramsfile.base.problems import Problem
from ramsfile.documents.comparing import canonical
from ramsfile.documents.tub import Tub
from ramsfile.outputs.workbook_rows import code_texts


@dataclass(frozen=True)
class MergedEntry:
    data: Mapping[str, Any]
    index: int | None
    """Where the document has it now. None for a new one."""


def merged_code(record: Record, tub: Tub, is_older: bool, problems: list[Problem]) -> list[MergedEntry]:
    return _CodeMerger(record, tub, is_older, problems).merged()


class _CodeMerger:
    def __init__(self, record: Record, tub: Tub, is_older: bool, problems: list[Problem]) -> None:
        self._record = record
        self._file = tub.file
        self._is_older = is_older
        self._problems = problems
        self._in_document = entries_in_document(plain_copy(tub.raw.data.get("code", [])))
        self._in_workbook = entries_in_workbook(record)
        listed = all_as_exported(record)
        self._knows_all_exported = listed is not None
        self._exported = exported_by_their_rows(record) if listed is None else listed
        self._as_exported = pairs(self._in_workbook, self._exported, by_number=True)
        self._as_now = pairs(self._exported, self._in_document, by_number=False)
        self._counterparts = self._find_counterparts()

    def _find_counterparts(self) -> dict[CodeEntry, CodeEntry]:
        """The document's entry for each one of the workbook. Both sides may have added or renamed it alike."""
        found = {entry: self._as_now[was] for entry, was in self._as_exported.items() if was in self._as_now}
        added = [entry for entry in self._in_document if entry not in self._as_now.values()]
        for entry in self._in_workbook:
            namesakes = [other for other in added if other.name == entry.name]
            if entry not in found and namesakes:
                found[entry] = namesakes[0]
                added.remove(namesakes[0])
        return found

    def merged(self) -> list[MergedEntry]:
        entries = list(filter(None, map(self._merged_entry, self._in_workbook)))
        numbers = [self._as_exported[entry].number or 0 for entry in self._in_workbook if entry in self._as_exported]
        if numbers == sorted(numbers):
            entries = _in_order_of_document(entries)
        for index, entry in enumerate(self._in_document):
            if entry not in self._counterparts.values() and self._stays(entry):
                entries.insert(index, MergedEntry(entry.data, index))
        return entries

    def _merged_entry(self, entry: CodeEntry) -> MergedEntry | None:
        was = self._as_exported.get(entry)
        now = self._counterparts.get(entry)
        if now:
            return MergedEntry(self._with_edits(entry, was, now), self._in_document.index(now))
        if was is None:
            return MergedEntry(self._typed(entry.cells), None)
        for item in _edited_items(entry, was):
            self._problems.append(changes.clash(entry.cells[item], changes.Present(self._file, _label(entry), "")))
        return None

    def _with_edits(self, entry: CodeEntry, was: CodeEntry | None, now: CodeEntry) -> dict[str, Any]:
        data = dict(now.data)
        values = self._typed(_with_module(entry.cells, data.get("module", "")))
        for item, given in entry.cells.items():
            if canonical(values.get(item)) == canonical(data.get(item)) or not self._takes(item, entry, was, now):
                continue
            if item == "module" and ("source" in data or "functions" in data):
                self._problems.append(given.problem("renamed-entry.module", old=data["module"]))
            data[item] = values.get(item)
        return {item: value for item, value in data.items() if value is not None}

    def _takes(self, item: str, entry: CodeEntry, was: CodeEntry | None, now: CodeEntry) -> bool:
        """Whether a cell that differs from the document replaces what that has."""
        given = entry.cells[item]
        present = changes.Present(self._file, f"{_label(now)} {item}", code_texts(now.data).get(item, ""))
        if was is None and not self._knows_all_exported:
            if present.text:
                self._problems.append(changes.unrecorded(given, present))
            return bool(given.text)
        was = was or CodeEntry(None, {})
        if entry.mark(item) == was.mark(item):
            if not self._is_older and now.mark(item) != was.mark(item):
                self._problems.append(changes.left_behind(given, present))
            return False
        if now.mark(item) != was.mark(item):
            self._problems.append(changes.clash(given, present))
            return False
        return True

    def _stays(self, now: CodeEntry) -> bool:
        """For an entry of the document that the workbook does not have."""
        named_at = self._record.named_at
        was = next((was for was, entry in self._as_now.items() if entry is now), None)
        if was is None:
            if not self._knows_all_exported:
                self._problems.append(named_at.problem("older-workbook.code", file=self._file, item=_label(now)))
            return True
        if was.marks != now.marks:
            filled = [f"{item}: {text}" for item, text in code_texts(now.data).items() if text]
            self._problems.append(named_at.problem("changed-twice.code", file=self._file, present=filled))
        return False

    def _typed(self, cells: Mapping[str, Given]) -> dict[str, Any]:
        values: dict[Key, Given] = {("code", "1", item): given for item, given in cells.items()}
        code = frontmatter_of(Tub, values, self._problems).get("code")
        return dict(code[0]) if code else {}


def _with_module(cells: Mapping[str, Given], module: str) -> dict[str, Given]:
    """The schema requires a module, also where its row was deleted."""
    any_cell = next(iter(cells.values()))
    return {"module": replace(any_cell, text=module), **cells}


def _edited_items(entry: CodeEntry, was: CodeEntry) -> list[str]:
    return [item for item in entry.cells if entry.mark(item) != was.mark(item)]


def _label(entry: CodeEntry) -> str:
    texts = code_texts(entry.data) if entry.data else {item: given.text for item, given in entry.cells.items()}
    name = ", ".join(filter(None, (texts.get("module"), texts.get("part"))))
    return f"code ({name})"


def _in_order_of_document(entries: Sequence[MergedEntry]) -> list[MergedEntry]:
    """New entries stay where they are."""
    known = iter(sorted((each for each in entries if each.index is not None), key=lambda each: each.index or 0))
    return [each if each.index is None else next(known) for each in entries]
