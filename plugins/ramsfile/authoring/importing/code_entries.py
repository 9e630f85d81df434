"""A TUB's `code` entries as exported, as they are in the workbook and as they are in the document: which is which."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from ramsfile.authoring.importing.sheets import Given, Record, RowName
from ramsfile.outputs.workbook_rows import code_texts
from ramsfile.outputs.workbook_stamps import BLANK, mark_of

_NAME = ("module", "part")
_TITLE_ROW = RowName("", "title")


@dataclass(frozen=True, eq=False)
class CodeEntry:
    number: int | None
    """For one in the workbook, the number under which its rows were exported."""
    marks: Mapping[str, str]
    """Of each item that is filled in."""
    cells: Mapping[str, Given] = field(default_factory=dict)
    """For one in the workbook."""
    data: Mapping[str, Any] = field(default_factory=dict)
    """For one in the document."""

    def mark(self, item: str) -> str:
        return self.marks.get(item, BLANK)

    @property
    def name(self) -> list[str]:
        return [self.mark(item) for item in _NAME]

    @property
    def figures(self) -> dict[str, str]:
        return {item: mark for item, mark in self.marks.items() if item not in _NAME}


def entries_in_document(code: Sequence[Mapping[str, Any]]) -> list[CodeEntry]:
    entries = []
    for number, data in enumerate(code, start=1):
        entries.append(CodeEntry(number, _marks_of(code_texts(data)), data=data))
    return entries


def entries_in_workbook(record: Record) -> list[CodeEntry]:
    """In the order of their numbers. One whose cells are all empty is left out."""
    entries = []
    for number, cells in _by_number(_code_rows(record)).items():
        marks = _marks_of({item: given.text for item, given in cells.items()})
        if marks:
            entries.append(CodeEntry(_exported_number(record.id, number, cells), marks, cells))
    return entries


def all_as_exported(record: Record) -> list[CodeEntry] | None:
    """None unless the workbook lists them apart from their rows, which may have been deleted."""
    title = record.rows.get(_TITLE_ROW)
    stamp = title.stamp if title else None
    if stamp is None or stamp.marks is None or stamp.row[:1] != (record.id,):
        return None
    return _exported_entries((RowName("", item), mark) for item, mark in stamp.marks.items())


def exported_by_their_rows(record: Record) -> list[CodeEntry]:
    """As far as the rows that are left still tell."""
    marks = []
    for name, given in _code_rows(record):
        exported_as = _exported_name(record.id, name, given)
        if exported_as and given.stamp and given.stamp.mark != BLANK:
            marks.append((exported_as, given.stamp.mark))
    # Where rows do not tell their origin, a copy looks like a second entry that was exported.
    entries: list[CodeEntry] = []
    for entry in _exported_entries(marks):
        if not any(entry.marks == earlier.marks for earlier in entries):
            entries.append(entry)
    return entries


def pairs(these: Sequence[CodeEntry], those: Sequence[CodeEntry], by_number: bool) -> dict[CodeEntry, CodeEntry]:
    """Each of `these` with the one of `those` that it is. With `by_number`, what is left counts as renamed."""
    tests: list[Callable[[CodeEntry, CodeEntry], bool]] = [
        lambda one, other: one.marks == other.marks and one.number == other.number,
        lambda one, other: one.marks == other.marks,
        lambda one, other: one.name == other.name and one.number == other.number,
        lambda one, other: one.name == other.name,
        lambda one, other: one.mark("module") == other.mark("module") and one.figures == other.figures != {},
        lambda one, other: one.mark("module") == other.mark("module") and one.number == other.number,
        lambda one, other: one.mark("module") == other.mark("module"),
        lambda one, other: "lines" in one.marks and one.figures == other.figures,
        lambda one, other: by_number and one.number == other.number,
    ]
    found: dict[CodeEntry, CodeEntry] = {}
    taken = set()
    for is_same in tests:
        for one, other in product([each for each in these if each not in found], those):
            if one not in found and other not in taken and is_same(one, other):
                found[one] = other
                taken.add(other)
    return found


def _code_rows(record: Record) -> list[tuple[RowName, Given]]:
    return [(name, given) for name, given in record.rows.items() if name.is_code]


def _by_number(rows: Iterable[tuple[RowName, Any]]) -> dict[int, dict[str, Any]]:
    entries: dict[int, dict[str, Any]] = {}
    for name, value in rows:
        if name.is_code:
            _, number, item = name.path
            entries.setdefault(int(number), {})[item] = value
    return dict(sorted(entries.items()))


def _marks_of(texts: Mapping[str, str]) -> dict[str, str]:
    return {item: mark_of(text) for item, text in texts.items() if text}


def _exported_entries(marks: Iterable[tuple[RowName, str]]) -> list[CodeEntry]:
    return [CodeEntry(number, each) for number, each in _by_number(marks).items()]


def _exported_name(tub: str, name: RowName, given: Given) -> RowName | None:
    """None for a row that is new to this TUB's `code`."""
    if given.stamp is None:
        return None
    match given.stamp.row:
        case ():
            return name
        case (exported_tub, "", item) if exported_tub == tub and RowName("", item).is_code:
            return RowName("", item)
    return None


def _exported_number(tub: str, number: int, cells: Mapping[str, Given]) -> int | None:
    given = cells.get("module") or next(iter(cells.values()))
    name = _exported_name(tub, RowName("", f"code.{number}.module"), given)
    if name is None:
        return None
    return int(name.path[1])
