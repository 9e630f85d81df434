"""Starts a RAMS file in an empty folder, and imports spreadsheets."""

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from msgspec import Struct

from ramsfile.authoring.attaching import plain_name
from ramsfile.authoring.importing import listing
from ramsfile.authoring.importing.answers import Numbers
from ramsfile.authoring.importing.plan import ImportedTub, Plan, plan_import
from ramsfile.authoring.importing.sheets import answer_key
from ramsfile.authoring.project import init_project, write_project
from ramsfile.base.texts import Language, fraction
from ramsfile.editor.meaning import meaning_of_writing
from ramsfile.editor.refusals import OUTDATED, EditorError
from ramsfile.editor.workspace import Workspace, digest_of
from ramsfile.outputs.serialising import Json
from ramsfile.reading.decoding import encoding_named
from ramsfile.reading.locate import DEFAULT_SOURCE, Location
from ramsfile.results.findings import in_order, worded

_NUMBERS_OPTION = re.compile(r"--numbers(?: options.* values)?")
_ENCODING_OPTION = re.compile(r"`--encoding \w+`|--encoding")


class Starting(Struct):
    example: bool
    language: Literal["en", "nl"]


class Importing(Struct):
    name: str
    numbers: Numbers | None = None
    encoding: str | None = None
    language: Literal["en", "nl"] = "en"
    edition: Literal["2018", "2011"] | None = None
    """Like the language, only for a new RAMS file."""
    seen: str | None = None
    """The digest of the preview, if the import is to be carried out."""


def start(workspace: Workspace, asked: Starting) -> None:
    if not workspace.is_empty():
        raise EditorError("editor.start.exists", status=OUTDATED)
    init_project(workspace.folder, asked.example, Language(asked.language), "none", None)
    workspace.find_again()


def import_sheet(workspace: Workspace, asked: Importing, content: bytes) -> Json:
    """Returns the preview. It writes only what a preview has shown."""
    is_new = workspace.is_empty() and workspace.location.config is None
    location = Location(workspace.folder / DEFAULT_SOURCE) if is_new else workspace.location
    plan = _plan(location, asked, content)
    preview = _preview(plan, location.root)
    if asked.seen is None:
        if plan.files and not (is_new or plan.failed):
            preview["meaning"] = meaning_of_writing(workspace, plan.files)
        return preview
    if plan.failed or preview["seen"] != asked.seen:
        raise EditorError("editor.import.changed", status=OUTDATED)
    if is_new:
        _start_with(workspace, plan.files)
    else:
        workspace.write(plan.files)
    return preview


def _plan(location: Location, asked: Importing, content: bytes) -> Plan:
    chosen: dict[str, str | int] = {"language": asked.language}
    if asked.edition:
        chosen["edition"] = int(asked.edition)
    encoding = encoding_named(asked.encoding) if asked.encoding else None
    with tempfile.TemporaryDirectory(prefix="ramsfile-") as scratch:
        sheet = Path(scratch) / plain_name(asked.name)
        sheet.write_bytes(content)
        return plan_import(sheet, location, asked.numbers, chosen, encoding)


def _preview(plan: Plan, root: Path) -> Json:
    t = plan.language
    files = [_file(root, name, content) for name, content in {**plan.clashing, **plan.files}.items()]
    findings = in_order(worded(each, t) for each in plan.problems)
    return {
        "failed": plan.failed,
        "findings": [{"weight": each.severity, "message": _with_labels(t, each.message)} for each in findings],
        "tubs": [_as_read(t, tub) for tub in plan.tubs],
        "files": files,
        "meaning": [],
        "seen": digest_of(files, sorted(plan.files.items())),
    }


def _with_labels(t: Language, message: str) -> str:
    """The screen has a field for each option of the command."""
    message = _NUMBERS_OPTION.sub(f"“{t('editor.import.numbers')}”", message)
    return _ENCODING_OPTION.sub(f"“{t('editor.import.encoding')}”", message)


def _as_read(t: Language, imported: ImportedTub) -> Json:
    """For each answer: its cell, its aspect, what the cell says, how that was read, and its value."""
    tub = imported.result
    rows = []
    for key, aspect in tub.resolved.method.aspects.items():
        given = imported.record.values.get(answer_key(key))
        if given is None or given.text not in aspect.answers:
            continue
        value = fraction(tub.values[key], signed=True) if tub.values else ""
        label = aspect.answers[given.text].label
        rows.append([given.address, t.show(aspect.title), given.written, t.show(label), value])
    return {"id": tub.id, "figures": listing.figures(t, imported.record, tub), "rows": rows}


def _file(root: Path, name: str, content: bytes) -> Json:
    path = root / name
    if not path.exists():
        return {"name": name, "state": "new", "lines": []}
    return {"name": name, "state": "changed", "lines": list(listing.changed_lines(path.read_bytes(), content))}


def _start_with(workspace: Workspace, files: Mapping[str, bytes]) -> None:
    documents = {f"{DEFAULT_SOURCE}/{name}": content for name, content in files.items()}
    for name in documents:
        workspace.path_of(name)
    write_project(workspace.folder, documents)
    workspace.find_again()
