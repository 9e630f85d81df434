"""What openpyxl's streaming mode does not tell about a sheet, read from the XML parts of the workbook's ZIP file.

Its other mode does tell, but keeps each cell in memory, also each one that a merged range covers, before any limit
can be applied.
"""

import posixpath
from dataclasses import dataclass
from typing import Any
from zipfile import ZipFile

from openpyxl.utils import range_boundaries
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


@dataclass(frozen=True)
class MergedRange:
    first_column: int
    first_row: int
    last_column: int
    last_row: int


@dataclass(frozen=True)
class Layout:
    merged: list[MergedRange]
    has_formulas: bool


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


def read_layout(archive: ZipFile, part: str) -> Layout:
    """The layout of the sheet in this part."""
    merged = []
    has_formulas = False
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            if element.tag.endswith("}f"):
                has_formulas = True
            elif element.tag.endswith("}mergeCell"):
                boundaries: Any = range_boundaries(element.get("ref"))
                merged.append(MergedRange(*boundaries))
            element.clear()
    return Layout(merged, has_formulas)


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
