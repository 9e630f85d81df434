"""Reads a CSV file, with whichever delimiter it has."""

import csv
import io
import re
from collections import Counter

from ramsfile.base.problems import Place, RefusalError
from ramsfile.reading.decoding import decode
from ramsfile.reading.grids.cells import Cell, CellBudget, Grid

_DELIMITERS = ";\t,|"
"""Of two that fit equally well, the first wins."""
_CHARACTERS_SAMPLED = 100_000
# Excel lets a file name its delimiter on the first line.
_DECLARATION = re.compile(r"sep=(.)(?:\n|\Z)", re.IGNORECASE | re.ASCII)


def read_csv(file: str, content: bytes) -> Grid:
    """The file's cells, without the spaces around their text."""
    text = decode(content)
    if declaration := _DECLARATION.match(text):
        delimiter = declaration[1]
        table = text[declaration.end() :]
    else:
        delimiter = _likely_delimiter(text[:_CHARACTERS_SAMPLED])
        table = text
    CellBudget(file).spend(text.count(delimiter) + text.count("\n"))
    return _read_table(file, table, delimiter)


def _read_table(file: str, table: str, delimiter: str) -> Grid:
    grid = Grid(file)
    reader = csv.reader(io.StringIO(table), delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        for row, fields in enumerate(reader, start=1):
            for column, field in enumerate(fields, start=1):
                if text := field.strip():
                    grid.put(Cell(text, row, column), row, column)
    except csv.Error as error:
        line = max(1, reader.line_num)
        raise RefusalError("invalid-sheet.csv", Place(file, line), cause=str(error)) from None
    return grid


def _likely_delimiter(sample: str) -> str:
    return max(_DELIMITERS, key=lambda delimiter: _lines_split_alike(sample, delimiter))


def _lines_split_alike(sample: str, delimiter: str) -> int:
    reader = csv.reader(io.StringIO(sample), delimiter=delimiter)
    try:
        rows = [row for row in reader if len(row) > 1]
    except csv.Error:
        return 0
    if not rows:
        return 0
    usual_width, lines = Counter(map(len, rows)).most_common(1)[0]
    # A comma must split a line with words too, or it is a decimal comma.
    if delimiter == "," and not any(_is_header(row, usual_width) for row in rows):
        return 0
    return lines


def _is_header(row: list[str], usual_width: int) -> bool:
    with_letters = [field for field in row if any(map(str.isalpha, field))]
    return len(row) >= usual_width and len(with_letters) > 1
