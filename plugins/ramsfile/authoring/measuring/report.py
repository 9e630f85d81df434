"""Writes the tool report that §4.2.7 and §4.2.8 ask for. `model/tool_report.py` describes and reads it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple

from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.authoring.measuring.files import MeasuredFile
from ramsfile.authoring.measuring.units import Unit
from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.model.library import Library
from ramsfile.model.tool_report import COLUMNS, ITEM, PASSED_OVER, Row, is_ours, joined, report_name
from ramsfile.outputs.serialising import as_csv
from ramsfile.reading.decoding import decode

_NOT_COUNTED = "not counted"
_GRAPHICAL = "graphical"
# Excel cuts off a longer text.
_LONGEST_CELL = 32_767


def report_file(library: Library) -> str:
    """Where the report goes. Refuses to replace a file that someone else wrote."""
    name = report_name(library)
    exists = library.source.is_file(library.source.in_repository(name))
    if exists and not is_ours(decode(library.source.read(name, limits.DATA_BYTES))):
        raise RamsFileError.saying("messages.measure.not-ours", file=name, item=ITEM)
    return name


def tool_report(measurements: Sequence[Measurement]) -> bytes:
    """First each TUB's entries, then each file with its units, and last the files that were passed over."""
    files: dict[str, MeasuredFile] = {}
    passed_over: set[str] = set()
    tubs_of: dict[Unit, list[str]] = defaultdict(list)
    for entry in measurements:
        files.update((file.name, file) for file in entry.files)
        passed_over.update(entry.passed_over)
        for unit in entry.units:
            tubs_of[unit].append(entry.tub.id)
    rows = [_entry_row(entry) for entry in measurements]
    for name in sorted(files):
        rows += _file_rows(files[name], tubs_of)
    rows += [Row(file=name, note=PASSED_OVER) for name in sorted(passed_over - files.keys())]
    return as_csv([COLUMNS, *map(astuple, rows)]).encode()


def _entry_row(entry: Measurement) -> Row:
    return Row(
        tub=entry.tub.id,
        module=entry.declared.module or "",
        part=entry.declared.part or "",
        file=_files_of(entry),
        function=joined(entry.declared.functions or ()),
        lines=entry.lines,
        mccabe=entry.mccabe,
    )


def _files_of(entry: Measurement) -> str:
    names = joined(file.name for file in entry.files)
    if len(names) > _LONGEST_CELL:
        return joined(entry.declared.source or ())
    return names


def _file_rows(file: MeasuredFile, tubs_of: Mapping[Unit, list[str]]) -> Iterator[Row]:
    yield _file_row(file)
    for unit in file.counted.units:
        yield Row(
            file=file.name,
            function=unit.title,
            lines=unit.lines,
            mccabe=unit.mccabe,
            tool=file.tool,
            sha256=file.sha256,
            line=unit.line,
            counted_in=joined(dict.fromkeys(tubs_of.get(unit, ()))),
            note=_note_on(unit),
        )


def _file_row(file: MeasuredFile) -> Row:
    units = file.counted.units
    if file.obstacle or any(unit.obstacle for unit in units):
        return Row(file=file.name, tool=file.tool, sha256=file.sha256, note=_NOT_COUNTED)
    indexes = [unit.mccabe for unit in units if unit.mccabe is not None]
    highest = max(indexes) if indexes and len(indexes) == len(units) else None
    return Row(file=file.name, lines=file.counted.lines, mccabe=highest, tool=file.tool, sha256=file.sha256)


def _note_on(unit: Unit) -> str:
    if unit.obstacle:
        return _NOT_COUNTED
    if unit.count.is_graphical:
        return _GRAPHICAL
    return ""
