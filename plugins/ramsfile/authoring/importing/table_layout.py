"""Finds the table in a user's own sheet, whether its TUBs stand in rows or in columns."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from ramsfile.authoring.importing.headings import Role, aspect_of, meaning_of, roles_of
from ramsfile.authoring.importing.sheets import TITLE
from ramsfile.reading.grids import Cell, Grid

Cells = Mapping[int, Cell]
"""One row, by column."""

_HEADER_ROWS = 50
_FEWEST_ASPECTS = 2


@dataclass(frozen=True)
class Table:
    """TUBs stand in the rows here; a sheet that has them in columns is transposed."""

    grid: Grid
    above: Sequence[Cell]
    """What stands above the headings."""
    headings: Cells
    roles: Mapping[int, Role]
    rows: Sequence[Cells]
    name_column: int | None


@dataclass(frozen=True)
class _Header:
    grid: Grid
    row: int
    aspects: int
    """How many it names."""


def find_table(grid: Grid) -> Table | None:
    """The table whose headings name the most aspects. The sheet must not be empty."""
    candidates = _possible_headers(grid) + _possible_headers(grid.transposed())
    best = max(candidates, key=lambda header: header.aspects)
    if best.aspects < _FEWEST_ASPECTS:
        return None
    return _table_under(best.grid, best.row)


def _possible_headers(grid: Grid) -> list[_Header]:
    first_rows = islice(grid.rows.items(), _HEADER_ROWS)
    return [_Header(grid, row, _count_aspects(cells)) for row, cells in first_rows]


def _count_aspects(cells: Cells) -> int:
    keys = set()
    for cell in cells.values():
        if aspect := aspect_of(cell.text):
            keys.add(aspect.key)
    return len(keys)


def _table_under(grid: Grid, header: int) -> Table:
    above: list[Cell] = []
    rows: list[Cells] = []
    for row, cells in grid.rows.items():
        if row < header:
            above += cells.values()
        elif row > header:
            rows.append(cells)
    headings = grid.rows[header]
    if rows and _is_second_header(rows[0]):
        headings = _joined(headings, rows.pop(0))
    roles = roles_of(headings)
    name_column = _headed_name_column(roles) or _guessed_name_column(roles, rows)
    return Table(grid, above, headings, roles, rows, name_column)


def _is_second_header(cells: Cells) -> bool:
    """Under a merged aspect heading, a row may say which column is the answer and which the rationale."""
    meanings = {meaning_of(cell.text) for cell in cells.values()}
    return meanings >= {"answer", "rationale"}


def _joined(first: Cells, second: Cells) -> dict[int, Cell]:
    headings = dict(first)
    for column, cell in second.items():
        text = cell.text
        above = first.get(column)
        if above and above is not cell and aspect_of(above.text):
            text = f"{above.text} {text}"
        headings[column] = replace(cell, text=text)
    return headings


def _headed_name_column(roles: Mapping[int, Role]) -> int | None:
    """The column of ids, or else that of names, or else that of titles."""
    for kind in ("id", "name"):
        for column, role in roles.items():
            if role.kind == kind:
                return column
    for column, role in roles.items():
        if role.key == TITLE:
            return column
    return None


def _guessed_name_column(roles: Mapping[int, Role], rows: Sequence[Cells]) -> int | None:
    """Of the unknown columns before the aspects, the one that is filled in most often, and then the nearest."""
    first_aspect = min(column for column, role in roles.items() if role.aspect)
    filled: Counter[int] = Counter()
    for cells in rows:
        filled.update(cells.keys())
    candidates = [column for column in filled if column < first_aspect and _is_unknown(roles.get(column))]
    return max(candidates, key=lambda column: (filled[column], column), default=None)


def _is_unknown(role: Role | None) -> bool:
    return role is None or role.kind == "other"
