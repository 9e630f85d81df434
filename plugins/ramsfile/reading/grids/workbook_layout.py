"""What openpyxl's streaming mode does not tell about a sheet, read from the XML parts of the workbook's ZIP file.

Its other mode does tell, but keeps each cell in memory, also each one that a merged range covers, before any limit
can be applied.
"""

import posixpath
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any
from zipfile import ZipFile

from openpyxl.utils import coordinate_to_tuple, range_boundaries
from openpyxl.xml.functions import fromstring, iterparse  # these load no XML entities

_CONTENT_TYPES_PART = "[Content_Types].xml"
_USUAL_WORKBOOK_PART = "xl/workbook.xml"
_WORKBOOK_TYPES = (
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml",
    "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    "application/vnd.ms-excel.template.macroEnabled.main+xml",
)
_RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_LAST_ROW = 1_048_576
_LAST_COLUMN = 16_384
# A row or a column smaller than this shows nothing that can be read.
_LOWEST_ROW_POINTS = 3
_NARROWEST_COLUMN_CHARACTERS = 0.5
_YES = ("1", "true")


@dataclass(frozen=True)
class Range:
    first_column: int
    first_row: int
    last_column: int
    last_row: int

    def holds(self, row: int, column: int) -> bool:
        return self.first_row <= row <= self.last_row and self.first_column <= column <= self.last_column


@dataclass(frozen=True)
class FormattingRule:
    cells: Range
    style: int
    """Its number among the workbook's styles for conditional formatting."""


@dataclass
class Layout:
    merged: list[Range] = field(default_factory=list)
    has_formulas: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    """By hand, by a filter, in a closed group, or by their height."""
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The row and column of each cell in which a part of the text is struck through."""
    rules: list[FormattingRule] = field(default_factory=list)


def worksheet_parts(archive: ZipFile) -> list[str]:
    """The part of each sheet with cells, in the workbook's order. Like openpyxl, it skips a sheet that has no part."""
    workbook = _workbook_part(archive)
    relationships = _relationships_of(archive, workbook)
    present = set(archive.namelist())
    parts = []
    for sheet in _root_of(archive, workbook).iterfind("{*}sheets/{*}sheet"):
        relationship = relationships.get(sheet.get(_RELATIONSHIP_ID))
        if relationship is None or "chartsheet" in relationship.get("Type"):
            continue
        part = _part_at(relationship.get("Target"), seen_from=workbook)
        if part in present:
            parts.append(part)
    return parts


def struck_strings(archive: ZipFile) -> set[str]:
    """The numbers of the shared strings that have a part struck through."""
    struck = set()
    for entry in _root_of(archive, _CONTENT_TYPES_PART).iterfind("{*}Override"):
        if entry.get("ContentType").endswith(".sharedStrings+xml"):
            struck |= _struck_strings_in(archive, entry.get("PartName").removeprefix("/"))
    return struck


def _struck_strings_in(archive: ZipFile, part: str) -> set[str]:
    struck = set()
    with archive.open(part) as xml:
        strings = (element for _, element in iterparse(xml) if element.tag.endswith("}si"))
        for number, string in enumerate(strings):
            if _has_struck_run(string):
                struck.add(str(number))
            string.clear()
    return struck


def _has_struck_run(string: Any) -> bool:
    runs = [child for child in string if child.tag.endswith("}r")]
    for run in runs:
        strike = run.find("{*}rPr/{*}strike")
        if strike is not None and strike.get("val", "1") in _YES and run.findtext("{*}t", "").strip():
            return True
    return False


def read_layout(archive: ZipFile, part: str, struck: Collection[str]) -> Layout:
    """The layout of the sheet in this part. `struck` is what `struck_strings` gave."""
    reader = _LayoutReader(struck)
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            reader.take(element)
    return reader.layout


class _LayoutReader:
    """Gets each element when it closes, so a row comes after its cells."""

    def __init__(self, struck_strings: Collection[str]) -> None:
        self.layout = Layout()
        self._struck_strings = struck_strings
        self._row = 0
        self._column = 0
        self._struck_columns: list[int] = []

    def take(self, element: Any) -> None:
        match element.tag.rpartition("}")[2]:
            case "c":
                self._take_cell(element)
            case "f":
                self.layout.has_formulas = True
            case "row":
                self._take_row(element)
            case "col":
                self._take_columns(element)
            case "mergeCell":
                self.layout.merged.append(_range(element.get("ref")))
            case "conditionalFormatting":
                self._take_rules(element)
            case "v" | "is" | "r" | "rPr" | "strike" | "t" | "cfRule":
                return  # these are read with the element around them
        element.clear()

    def _take_cell(self, cell: Any) -> None:
        self._column += 1
        if address := cell.get("r"):
            _, self._column = coordinate_to_tuple(address)
        if self._is_struck(cell):
            self._struck_columns.append(self._column)

    def _is_struck(self, cell: Any) -> bool:
        if cell.get("t") == "inlineStr":
            return any(map(_has_struck_run, cell))
        return bool(self._struck_strings) and cell.get("t") == "s" and cell.findtext("{*}v") in self._struck_strings

    def _take_row(self, row: Any) -> None:
        self._row = int(float(row.get("r", self._row + 1)))
        if row.get("hidden") in _YES or float(row.get("ht", "inf")) < _LOWEST_ROW_POINTS:
            self.layout.hidden_rows.add(self._row)
        self.layout.struck.update((self._row, column) for column in self._struck_columns)
        self._struck_columns = []
        self._column = 0

    def _take_columns(self, columns: Any) -> None:
        if columns.get("hidden") in _YES or float(columns.get("width", "inf")) < _NARROWEST_COLUMN_CHARACTERS:
            first = max(int(columns.get("min")), 1)
            last = min(int(columns.get("max")), _LAST_COLUMN)
            self.layout.hidden_columns.update(range(first, last + 1))

    def _take_rules(self, formatting: Any) -> None:
        for rule in formatting.iterfind("{*}cfRule[@dxfId]"):
            for cells in formatting.get("sqref", "").split():
                self.layout.rules.append(FormattingRule(_range(cells), int(rule.get("dxfId"))))


def _range(written: str) -> Range:
    """Such as A1:B3, or whole rows or columns."""
    first_column, first_row, last_column, last_row = range_boundaries(written)
    return Range(first_column or 1, first_row or 1, last_column or _LAST_COLUMN, last_row or _LAST_ROW)


def _root_of(archive: ZipFile, part: str) -> Any:
    return fromstring(archive.read(part))


def _workbook_part(archive: ZipFile) -> str:
    for entry in _root_of(archive, _CONTENT_TYPES_PART).iterfind("{*}Override"):
        if entry.get("ContentType") in _WORKBOOK_TYPES:
            return str(entry.get("PartName")).removeprefix("/")
    return _USUAL_WORKBOOK_PART


def _relationships_of(archive: ZipFile, part: str) -> dict[str, Any]:
    """The elements that lead from a part to others, by their id."""
    folder, name = posixpath.split(part)
    root = _root_of(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
    return {element.get("Id"): element for element in root.iterfind("{*}Relationship")}


def _part_at(target: str, seen_from: str) -> str:
    if target.startswith("/"):
        return target.removeprefix("/")
    return posixpath.normpath(posixpath.join(posixpath.dirname(seen_from), target))
