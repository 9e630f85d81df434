"""Adds the evidence items that no register has yet, and takes the cells that were edited of the others."""

import posixpath
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ramsfile.authoring.editing import edited
from ramsfile.authoring.importing import changes
from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.importing.evidence_rows import EvidenceRow
from ramsfile.authoring.importing.merging import plain_copy
from ramsfile.authoring.importing.sheets import Given, Key, Record
from ramsfile.authoring.importing.values import frontmatter_of
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.texts import Language
from ramsfile.documents.comparing import canonical
from ramsfile.documents.register import Register
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.outputs.workbook_rows import evidence_texts
from ramsfile.outputs.workbook_stamps import mark_of

_NEW_REGISTER = "evidence.md"
_FILE = "file"


def import_evidence(
    records: Iterable[Record], library: Library, t: Language, descent: changes.Descent, draft: Draft
) -> None:
    """New items go into the first register, or into a new one if there is none."""
    importer = _EvidenceImporter(list(map(EvidenceRow, records)), library, t, descent, draft.problems)
    by_register = importer.changed_items()
    if draft.failed:
        return
    for register, items in by_register.items():
        if register is None:
            draft.add_new_file(_NEW_REGISTER, document_text({"kind": Register.kind, "items": items}))
        else:
            data = plain_copy(register.raw.data)
            data["items"] = {**data.get("items", {}), **items}
            draft.files[register.file] = edited(library.source, register, data, [])


class _EvidenceImporter:
    def __init__(
        self, rows: list[EvidenceRow], library: Library, t: Language, descent: changes.Descent, problems: list[Problem]
    ) -> None:
        self._rows = rows
        self._library = library
        self._t = t
        self._descent = descent
        self._problems = problems
        self._first_register = next(iter(library.evidence.registers), None)

    def changed_items(self) -> dict[Register | None, dict[str, Any]]:
        by_register: dict[Register | None, dict[str, Any]] = {}
        for row in self._rows:
            item = self._library.evidence.get(row.id) or self._renamed_item(row)
            register = item.register if item else self._first_register
            entry = self._edited_entry(row, item) if item else self._new_entry(row)
            if entry is not None:
                by_register.setdefault(register, {})[row.id] = entry
        return by_register

    def _renamed_item(self, row: EvidenceRow) -> Evidence | None:
        """The item whose row was given another id. A row that was only copied is a new item."""
        old_id = row.exported_id
        if old_id is None or any(other.id == old_id for other in self._rows):
            return None
        item = self._library.evidence.get(old_id)
        if item:
            self._problems.append(row.named_at.problem("renamed-entry.evidence", old=old_id).at_level("warning"))
        return item

    def _new_entry(self, row: EvidenceRow) -> dict[str, Any] | None:
        if self._descent.is_related and row.was_exported:
            key = "older-workbook.removed" if row.is_unedited else "changed-twice.removed"
            self._problems.append(row.named_at.problem(key))
            return None
        entry = self._typed(row.id, row.cells)
        file = row.cells.get(_FILE)
        if entry.pop(_FILE, None) and file:
            register = self._first_register.file if self._first_register else _NEW_REGISTER
            entry |= self._attachment(file, register, is_expected=row.is_edited(_FILE))
        if not entry.keys() & {_FILE, "url", "reference"}:
            # An item must say where it can be found.
            entry["reference"] = file.text if file and file.text else self._t("sheets.kept-elsewhere")
        return entry

    def _edited_entry(self, row: EvidenceRow, item: Evidence) -> dict[str, Any] | None:
        """None if nothing changes."""
        written = plain_copy(item.register.raw.data["items"][item.id])
        texts = evidence_texts(self._t, item, self._library.citations)
        edits = row.edits(item.id, texts)
        # The schema requires a title.
        values = self._typed(row.id, {"title": replace(row.named_at, text=item.title), **edits})
        entry = dict(written)
        for column, given in row.cells.items():
            present = changes.Present(item.register.file, f"{item.id} {column}", texts[column])
            if column not in edits:
                self._report_unedited(given, present)
            elif canonical(values.get(column)) != canonical(written.get(column)):
                self._report_edited(given, present, row.changed_in_document(column, item.id, texts))
                entry |= self._value(column, given, values, item)
        entry = {key: value for key, value in entry.items() if value is not None}
        if row.id == item.id and entry == written:
            return None
        return entry

    def _value(self, column: str, given: Given, values: Mapping[str, Any], item: Evidence) -> dict[str, Any]:
        if column == _FILE and given.text:
            return self._attachment(given, item.register.file, is_expected=True)
        return {column: values.get(column)}

    def _report_unedited(self, given: Given, present: changes.Present) -> None:
        if given.stamp and not self._descent.is_older and mark_of(given.text) != mark_of(present.text):
            self._problems.append(changes.left_behind(given, present))

    def _report_edited(self, given: Given, present: changes.Present, changed_in_document: bool | None) -> None:
        if given.text.replace("\\", "/") == present.text:
            return
        if changed_in_document:
            self._problems.append(changes.clash(given, present))
        elif changed_in_document is None and present.text:
            self._problems.append(changes.unrecorded(given, present))

    def _typed(self, name: str, cells: Mapping[str, Given]) -> dict[str, Any]:
        values: dict[Key, Given] = {("items", name, column): given for column, given in cells.items()}
        items = frontmatter_of(Register, values, self._problems).get("items", {})
        return dict(items.get(name, {}))

    def _attachment(self, given: Given, register: str, is_expected: bool) -> dict[str, Any]:
        """The file is sought from the register and from the top of the RAMS file. Empty if it is not there."""
        source = self._library.source
        causes = []
        for start in (register, _NEW_REGISTER):
            try:
                name = source.find(given.text, Place(start))
            except RefusalError as refusal:
                causes.append(refusal.problem.message)
                continue
            folder = posixpath.dirname(source.in_repository(register))
            return {_FILE: posixpath.relpath(f"/{source.in_repository(name)}", f"/{folder}")}
        if is_expected:
            self._problems.append(given.problem("unused-cell.file", cause=causes[0]))
        return {}
