"""Adds the evidence items that no register has yet, and changes those whose cells were edited."""

from collections.abc import Iterable, Mapping
from typing import Any

from ramsfile.authoring.editing import edited
from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.importing.merging import merged
from ramsfile.authoring.importing.sheets import Record
from ramsfile.authoring.importing.values import frontmatter_of
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.texts import Language
from ramsfile.documents.comparing import canonical
from ramsfile.documents.register import Register
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.reading.sources import Source

_FILE = ("file",)
"""The workbook names an item's file, and cannot carry it."""


def import_evidence(records: Iterable[Record], library: Library, t: Language, draft: Draft) -> None:
    """New items go into the first register, or into a new one if there is none."""
    registers = library.evidence.registers
    first_register = registers[0] if registers else None
    changes: dict[Register | None, dict[str, Any]] = {}
    for record in records:
        item = library.evidence.get(record.id)
        given = _given_entry(record, draft)
        if item is None:
            changes.setdefault(first_register, {})[record.id] = _with_whereabouts(given, record, t)
            continue
        if item.entry.confidential is None and item.file in library.citations.withheld_files:
            # The export marks each item whose file is withheld. That is no edit by the user.
            given.pop("confidential", None)
        if _changes_item(given, item):
            changes.setdefault(item.register, {})[record.id] = given
    if not draft.failed:
        _write_registers(changes, library.source, draft)


def _given_entry(record: Record, draft: Draft) -> dict[str, Any]:
    values = {("items", record.id, *path): given for path, given in record.values.items() if path != _FILE}
    items = frontmatter_of(Register, values, draft.problems).get("items", {})
    return dict(items.get(record.id, {}))


def _with_whereabouts(given: dict[str, Any], record: Record, t: Language) -> dict[str, Any]:
    """An item must say where it can be found."""
    if "url" in given or "reference" in given:
        return given
    return {**given, "reference": record.values[_FILE].text or t("sheets.kept-elsewhere")}


def _changes_item(given: Mapping[str, Any], item: Evidence) -> bool:
    written = dict(item.register.raw.data["items"][item.id])
    return bool(canonical({**written, **given}) != canonical(written))


def _write_registers(changes: Mapping[Register | None, dict[str, Any]], source: Source, draft: Draft) -> None:
    for register, items in changes.items():
        if register is None:
            draft.add_new_file("evidence.md", document_text({"kind": Register.kind, "items": items}))
        else:
            data = merged(register.raw.data, {"items": items})
            draft.files[register.file] = edited(source, register, data, [])
