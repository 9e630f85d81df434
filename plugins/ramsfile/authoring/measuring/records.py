"""What measuring leaves in the RAMS file: the tool report (§4.2.7, §4.2.8), and on request the figures."""

import copy
import posixpath
from collections.abc import Iterator, Sequence
from typing import Any

from ramsfile.authoring.editing import edited
from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.documents.document import Document
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.library import Library
from ramsfile.outputs.data import as_csv
from ramsfile.reading.decoding import decode

ITEM = "code-metrics"
_HEADER = ("tub", "module", "part", "file", "function", "lines", "mccabe", "tool", "sha256")


def report_file(library: Library) -> str:
    item = library.evidence.get(ITEM)
    name = item.file if item and item.file else f"files/{ITEM}.csv"
    exists = library.source.is_file(library.source.in_repository(name))
    if exists and not decode(library.source.read(name, limits.DATA_BYTES)).startswith(",".join(_HEADER)):
        raise RamsFileError(
            f"{name} was not written by `ramsfile measure`, so it is not replaced. "
            f"Give it, or the evidence item {ITEM}, another name."
        )
    return name


def tool_report(library: Library, measurements: Sequence[Measurement]) -> bytes:
    """First each TUB's parts, then each file with its functions."""

    def rows() -> Iterator[Sequence[object]]:
        yield _HEADER
        for each in measurements:
            part = each.declared
            yield (
                each.tub.id,
                part.get("module"),
                part.get("part"),
                "; ".join(file.file for file in each.files),
                "; ".join(part.get("functions", ())),
                each.lines,
                each.mccabe,
                None,
                None,
            )
        for _, file in sorted({file.file: file for each in measurements for file in each.files}.items()):
            highest = max((function.mccabe for function in file.functions or ()), default=None)
            yield (
                None,
                None,
                None,
                file.file,
                None,
                file.lines,
                highest,
                file.tool,
                library.source.checksum(file.file).fingerprint,
            )
            yield from (
                (None, None, None, file.file, each.name or "-", each.lines, each.mccabe, file.tool, None)
                for each in file.functions or ()
            )

    return as_csv(rows()).encode()


def updates(library: Library, measurements: Sequence[Measurement], report: str) -> dict[str, bytes]:
    """The documents with the measured figures, and a register that lists the report."""
    by_tub: dict[Document, list[Measurement]] = {}
    for measurement in measurements:
        by_tub.setdefault(measurement.tub, []).append(measurement)
    changed = {tub: data for tub, entries in by_tub.items() if (data := _with_figures(tub, entries)) != tub.raw.data}
    files = {tub.file: edited(library.source, tub, data, []) for tub, data in changed.items()}
    item = library.evidence.get(ITEM)
    if item and item.entry.file is None:
        raise RamsFileError(f"The evidence item {ITEM} is not the tool report. Give it another id.")
    if item is None:
        register = next(iter(library.evidence.registers), None)
        file = posixpath.relpath(f"/{report}", "/" + posixpath.dirname(register.file if register else ""))
        entry = {ITEM: {"title": library.settings.language("sheets.tool-report"), "file": file}}
        if register:
            files[register.file] = edited(
                library.source,
                register,
                {**register.raw.data, "items": {**register.raw.data.get("items", {}), **entry}},
                [],
            )
        elif f"{ITEM}.md" not in library.documents.by_file:
            files[f"{ITEM}.md"] = document_text({"kind": "evidence", "items": entry}).encode()
    return files


def _with_figures(tub: Document, entries: Sequence[Measurement]) -> dict[str, Any]:
    """The answers stay: whether they still fit is for `check` to say and for the analyst to decide."""
    data: dict[str, Any] = copy.deepcopy(tub.raw.data)
    for entry in entries:
        data["code"][entry.index].update(entry.figures)
    for key, name, combine in (("complexity", "mccabe", max), ("size", "lines", sum)):
        figures = [entry.figures[name] for entry in entries if name in entry.figures]
        aspect = data.get("aspects", {}).get(key)
        if len(figures) == len(data["code"]) and aspect and aspect.get("answer", UNKNOWN) != UNKNOWN:
            aspect |= {name: combine(figures), "basis": "measured"}
            cited = aspect.setdefault("evidence", {}).setdefault("tool_report", [])
            cited += [ITEM] * all(text.partition(" ")[0] != ITEM for text in cited)
    return data
