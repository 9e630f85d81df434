"""A diagram's probability for many trials and times at once, a level at a time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ramsfile.methods.amounts import Amount
from ramsfile.methods.trees.diagrams import FIRST_NODE_ROW, Diagram
from ramsfile.methods.trees.graph import FALSE, TRUE

# The table of all rows has at most this many cells, unless a diagram is too large even for the fewest columns.
_MOST_CELLS = 2**22
_FEWEST_COLUMNS = 4
# With about this many cells in a level, NumPy's overhead is small and the level still fits in the processor's cache.
_CELLS_IN_A_LEVEL = 2**15


class _Level(NamedTuple):
    variable: int
    start: int
    end: int
    high: Amount
    low: Amount


class Batch:
    """The diagram with the rows of each level side by side, from the bottom up."""

    def __init__(self, diagram: Diagram, root: int) -> None:
        variables, high, low = np.array(diagram.rows, dtype=np.intp).reshape(-1, 3).T
        order = np.argsort(-variables, kind="stable")
        self._size = FIRST_NODE_ROW + len(order)
        new_row = np.arange(self._size)
        new_row[FIRST_NODE_ROW + order] = np.arange(FIRST_NODE_ROW, self._size)
        self._root = int(new_row[root])
        self._levels = []
        start = FIRST_NODE_ROW
        for rows in np.split(order, np.flatnonzero(np.diff(variables[order])) + 1):
            if len(rows):
                end = start + len(rows)
                self._levels.append(_Level(variables[rows[0]], start, end, new_row[high[rows]], new_row[low[rows]]))
                start = end

    def probability(self, chances: Sequence[Amount]) -> Amount:
        """`chances` has an amount for the variable at each level."""
        shape = np.broadcast_shapes(*{np.shape(chance) for chance in chances})
        in_lines = [_in_one_line(chance, shape) for chance in chances]
        result = np.empty(int(np.prod(shape)))
        passes = math.ceil(len(result) / self._columns())
        columns = math.ceil(len(result) / passes)
        table = np.empty((self._size, columns))
        spare = np.empty((max((len(level.high) for level in self._levels), default=0), columns))
        for start in range(0, len(result), columns):
            # The last part overlaps the one before it, so that all fit the same table.
            start = min(start, len(result) - columns)
            part = slice(start, start + columns)
            self._fill(table, spare, in_lines, part)
            result[part] = table[self._root]
        return result.reshape(shape)

    def _columns(self) -> int:
        wanted = _CELLS_IN_A_LEVEL * max(len(self._levels), 1) // self._size
        return max(_FEWEST_COLUMNS, min(wanted, _MOST_CELLS // self._size))

    def _fill(self, table: Amount, spare: Amount, chances: Sequence[Amount], part: slice) -> None:
        table[FALSE] = 0.0
        table[TRUE] = 1.0
        for variable, start, end, high, low in self._levels:
            # With "clip", NumPy neither checks the rows nor makes a copy on the way.
            below = table[:start]
            level = below.take(low, axis=0, out=table[start:end], mode="clip")
            rise = below.take(high, axis=0, out=spare[: end - start], mode="clip")
            rise -= level
            rise *= chances[variable][part]
            level += rise


def _in_one_line(chance: Amount, shape: tuple[int, ...]) -> Amount:
    if np.shape(chance) == shape:
        return chance.reshape(-1)
    return np.broadcast_to(chance, shape).reshape(-1)
