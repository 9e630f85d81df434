"""Says which of the cells that were read are hidden or struck out."""

from collections.abc import Iterable, Iterator

from ramsfile.base.problems import Problem, problem
from ramsfile.base.words import shorten
from ramsfile.reading.grids.cells import Cell, Grid, Withdrawal

TAKEN_BACK = ("struck", "blank-format")
"""The withdrawals that say that a value no longer holds. The others only keep it out of sight."""

_KEYS: dict[Withdrawal, str] = {
    "sheet": "hidden-cell.sheet",
    "row": "hidden-cell.row",
    "column": "hidden-cell.column",
    "invisible": "hidden-cell.invisible",
    "covered": "hidden-cell.covered",
    "conditional": "hidden-cell.conditional",
    "struck": "withdrawn-cell.struck",
    "blank-format": "withdrawn-cell.blank-format",
}


def withdrawn_among(grid: Grid, cells: Iterable[Cell]) -> Iterator[Problem]:
    """A hidden row, column or sheet is named once, by its first cell."""
    named = set()
    for cell in cells:
        if cell.withdrawn is None or _extent(cell) in named:
            continue
        named.add(_extent(cell))
        yield problem(_KEYS[cell.withdrawn], grid.place(cell), cell=grid.address(cell), value=shorten(cell.text))


def _extent(cell: Cell) -> tuple[object, ...]:
    """What the cells have in common that are withdrawn together."""
    match cell.withdrawn:
        case "sheet" | "conditional":
            return (cell.withdrawn,)
        case "row":
            return cell.withdrawn, cell.row
        case "column":
            return cell.withdrawn, cell.column
    return cell.row, cell.column
