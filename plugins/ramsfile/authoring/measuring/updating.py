"""Puts measured figures in the documents, and lists the tool report as evidence."""

import copy
import posixpath
from collections.abc import Sequence
from typing import Any

from ramsfile.authoring.editing import edited
from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.authoring.measuring.totals import ASPECT_OF_FIGURE, by_tub, tub_figures
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.errors import RamsFileError
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.library import Library
from ramsfile.model.tool_report import ITEM


def updates(library: Library, measurements: Sequence[Measurement], report: str) -> dict[str, bytes]:
    """The documents with the measured figures, and a register that lists the report."""
    files = {}
    for tub, entries in by_tub(measurements).items():
        data = _with_figures(tub, entries)
        if data != tub.raw.data:
            files[tub.file] = edited(library.source, tub, data, [])
    return files | _register_with_report(library, report)


def _with_figures(tub: Tub, entries: Sequence[Measurement]) -> dict[str, Any]:
    """The answers stay: whether they still fit is for `check` to say and for the analyst to decide."""
    data: dict[str, Any] = copy.deepcopy(tub.raw.data)
    for entry in entries:
        data["code"][entry.index].update(entry.figures)
    for name, figure in tub_figures(tub, entries).items():
        aspect = data.get("aspects", {}).get(ASPECT_OF_FIGURE[name])
        if aspect and aspect.get("answer", UNKNOWN) != UNKNOWN:
            aspect.update({name: figure, "basis": "measured"})
            _cite_report(aspect)
    return data


def _cite_report(aspect: dict[str, Any]) -> None:
    cited = aspect.setdefault("evidence", {}).setdefault("tool_report", [])
    items = [text.partition(" ")[0] for text in cited]
    if ITEM not in items:
        cited.append(ITEM)


def _register_with_report(library: Library, report: str) -> dict[str, bytes]:
    item = library.evidence.get(ITEM)
    if item and item.entry.file is None:
        raise RamsFileError.saying("messages.measure.id-taken", item=ITEM)
    if item:
        return {}
    if library.evidence.registers:
        register = library.evidence.registers[0]
        items = {**register.raw.data.get("items", {}), ITEM: _item(library, report, register.file)}
        return {register.file: edited(library.source, register, {**register.raw.data, "items": items}, [])}
    file = f"{ITEM}.md"
    if file in library.documents.by_file:
        return {}
    return {file: document_text({"kind": "evidence", "items": {ITEM: _item(library, report, file)}}).encode()}


def _item(library: Library, report: str, register: str) -> dict[str, str]:
    file = posixpath.relpath(f"/{report}", "/" + posixpath.dirname(register))
    return {"title": library.settings.language("measuring.tool-report"), "file": file}
