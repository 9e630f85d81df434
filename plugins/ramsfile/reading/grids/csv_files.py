"""Reads a CSV file, with whichever delimiter it has."""

import csv
import io
import re
from collections import Counter

from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.reading.decoding import decode, in_utf_8
from ramsfile.reading.grids.cells import Cell, CellBudget, Grid
from ramsfile.reading.legacy_encodings import guess_for

_DELIMITERS = ";\t,|"
"""Of two that fit equally well, the first wins."""
_CHARACTERS_SAMPLED = 100_000
# Excel lets a file name its delimiter on the first line.
_DECLARATION = re.compile(r"sep=(.)(?:\n|\Z)", re.IGNORECASE | re.ASCII)
# What a spreadsheet program writes for a formula that failed, in English or Dutch.
_ERROR = re.compile(r"#(?:DIV/0!|DEEL/0!|N/A|N/B|NAME\?|NAAM\?|NULL!|LEEG!|NUM!|GETAL!|REF!|VERW!|VALUE!|WAARDE!)")


def read_csv(file: str, content: bytes, encoding: str | None = None) -> Grid:
    """The file's cells, without the spaces around their text."""
    if encoding:
        content = _recoded(file, content, encoding)
    grid = _read_text(file, decode(content))
    grid.encoding_doubt = _encoding_doubt(file, content)
    return grid


def _recoded(file: str, content: bytes, encoding: str) -> bytes:
    try:
        return in_utf_8(content, encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise RefusalError("invalid-sheet.encoding", Place(file, line), encoding=encoding) from None


def _encoding_doubt(file: str, content: bytes) -> Problem | None:
    guess = guess_for(content)
    if guess is None:
        return None
    place = Place(file, guess.line)
    if not guess.better:
        return problem("assumed-encoding", place, word=guess.word)
    return problem("unclear-encoding", place, word=guess.word, others=guess.alternatives)


def _read_text(file: str, text: str) -> Grid:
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
                    fault = "error" if _ERROR.fullmatch(text) else ""
                    grid.put(Cell(text, row, column, fault), row, column)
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
