"""The report that `ramsfile measure` writes. Pages read it as it was committed: a build never measures."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.model.library import Library
from ramsfile.reading.decoding import decode

ITEM = "code-metrics"
"""The report's id as evidence."""
TOP_LEVEL_TITLE = "(top level)"
PASSED_OVER = "passed over"

_SEPARATOR = "; "
_FIRST_COLUMNS = "tub,module,part,file,function,lines,mccabe,tool,sha256"
"""Those that each version of the report starts with."""


@dataclass(frozen=True)
class Row:
    """A `code` entry if it has a `tub`. Otherwise a unit if it has a `function`, and otherwise a file."""

    tub: str = ""
    module: str = ""
    part: str = ""
    file: str = ""
    function: str = ""
    lines: int | None = None
    mccabe: int | None = None
    tool: str = ""
    sha256: str = ""
    line: int | None = None
    counted_in: str = ""
    """The TUBs whose figures include this unit."""
    note: str = ""


COLUMNS = tuple(column.name for column in fields(Row))


def joined(names: Iterable[str]) -> str:
    """Several names in one cell."""
    return _SEPARATOR.join(names)


def is_ours(text: str) -> bool:
    return text.startswith(_FIRST_COLUMNS)


def report_name(library: Library) -> str:
    item = library.evidence.get(ITEM)
    if item and item.file:
        return item.file
    return f"files/{ITEM}.csv"


@dataclass(frozen=True)
class Reported:
    """What the report says about one TUB."""

    entries: list[Row] = field(default_factory=list)
    units: list[Row] = field(default_factory=list)


def read_report(library: Library) -> Mapping[str, Reported]:
    """By the TUB's id. Empty if there is no report, or if it is not as `measure` writes it."""
    try:
        name = library.source.find(report_name(library), Place(""))
        rows = _rows_in(decode(library.source.read(name, limits.DATA_BYTES)))
    except (RefusalError, csv.Error, ValueError):
        return {}
    by_tub: dict[str, Reported] = defaultdict(Reported)
    for row in rows:
        if row.tub:
            by_tub[row.tub].entries.append(row)
        elif row.counted_in:
            for tub in row.counted_in.split(_SEPARATOR):
                by_tub[tub].units.append(row)
    return dict(by_tub)


def _rows_in(text: str) -> list[Row]:
    table = csv.reader(io.StringIO(text))
    if tuple(next(table, ())) != COLUMNS:
        return []
    return [_row(cells) for cells in table if cells]


def _row(cells: Sequence[str]) -> Row:
    tub, module, part, file, function, lines, mccabe, tool, sha256, line, counted_in, note = cells
    return Row(
        tub,
        module,
        part,
        file,
        function,
        _number(lines),
        _number(mccabe),
        tool,
        sha256,
        _number(line),
        counted_in,
        note,
    )


def _number(cell: str) -> int | None:
    return int(cell) if cell else None
