"""What an import refuses or warns of, as notices for a table that is a part of a RAMS file."""

from collections.abc import Collection, Iterable
from itertools import islice

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.reading.grids.cells import Cell, Grid
from ramsfile.reading.grids.withdrawn_cells import withdrawn_among

_MOST_NOTICES = 20
"""A filter can hide thousands of rows."""


def notices_about(grid: Grid, header: int, columns: Collection[int]) -> tuple[Problem, ...]:
    """For the table under the row `header`, of which these columns were read."""
    cells: list[Cell] = []
    for row, in_row in grid.rows.items():
        if row >= header:
            cells += [cell for column, cell in in_row.items() if cell.withdrawn and _matters(cell, column in columns)]
    problems = list(islice(withdrawn_among(grid, cells), _MOST_NOTICES))
    if doubt := _unclear_encoding(grid):
        problems.append(doubt)
    return tuple(found.at_level("notice") for found in problems)


def refuse_unclear_encoding(grids: Iterable[Grid]) -> None:
    """For a file in which no table was found. Its encoding may be the cause."""
    for doubt in filter(None, map(_unclear_encoding, grids)):
        raise RefusalError("unclear-encoding", doubt.place, **doubt.message.values)


def _matters(cell: Cell, was_read: bool) -> bool:
    """Striking out a row's description withdraws that row too."""
    return was_read or cell.withdrawn == "struck"


def _unclear_encoding(grid: Grid) -> Problem | None:
    doubt = grid.encoding_doubt
    if doubt and doubt.rule == "unclear-encoding":
        return doubt
    return None
