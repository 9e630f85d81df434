"""What a spreadsheet says, with the cell that says it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import shorten
from ramsfile.outputs.workbook_stamps import Stamp, mark_of
from ramsfile.outputs.workbook_words import RATIONALE, SECTION
from ramsfile.reading.grids import FAULT_KEYS, Cell, Grid

Key = tuple[str, ...]
"""A path in the frontmatter."""

TITLE: Key = ("title",)
_CODE_ITEM = re.compile(r"code\.\d{1,9}\.\w+")


def answer_key(aspect: str) -> Key:
    return ("aspects", aspect, "answer")


def has_errors(problems: Iterable[Problem]) -> bool:
    """Whether any of them stops the import."""
    return any(each.level not in ("warning", "notice") for each in problems)


class RowName(NamedTuple):
    """What a row of our own questionnaire is about, within its TUB."""

    aspect: str
    """Empty for a row about the TUB as a whole."""
    item: str

    @property
    def is_prose(self) -> bool:
        """Whether it holds a rationale or another section."""
        if self.aspect:
            return self.item == RATIONALE
        return self.item.partition(" ")[0] == SECTION

    @property
    def is_code(self) -> bool:
        return not self.aspect and _CODE_ITEM.fullmatch(self.item) is not None

    @property
    def section_title(self) -> str:
        return self.item.partition(" ")[2]

    @property
    def path(self) -> Key:
        steps = self.item.split(".")
        if self.aspect:
            return ("aspects", self.aspect, *steps)
        return tuple(steps)


@dataclass(frozen=True, slots=True)
class Given:
    """One cell, and what we take it to say."""

    text: str
    """Empty where the sheet has a place for the value and leaves it blank."""
    grid: Grid
    cell: Cell
    written: str | None = None
    """The cell's own text, if `text` is our reading of it."""
    stamp: Stamp | None = None
    """In our own workbook: what its row records of the export."""

    @classmethod
    def of(cls, grid: Grid, cell: Cell) -> "Given":
        """The cell as it is written."""
        return cls(cell.text, grid, cell)

    @property
    def address(self) -> str:
        return self.grid.address(self.cell)

    @property
    def place(self) -> Place:
        return self.grid.place(self.cell)

    @property
    def is_unedited(self) -> bool:
        return self.stamp is not None and self.stamp.mark == mark_of(self.text)

    def as_shown(self) -> "Given":
        """With the text that the cell's format makes of its value."""
        return replace(self, text=self.cell.shown or self.text)

    def read_as(self, text: str) -> "Given":
        """The cell with our reading of it. Messages still quote what is written."""
        return replace(self, text=text, written=self.written or self.text)

    def problem(self, key: str, /, **values: object) -> Problem:
        """A problem that names and quotes this cell."""
        return problem(key, self.place, cell=self.address, value=shorten(self.written or self.text), **values)


@dataclass
class Record:
    """One TUB, one evidence item or the dossier."""

    id: str
    named_at: Given
    values: dict[Key, Given] = field(default_factory=dict)
    rationales: dict[str, Given] = field(default_factory=dict)
    """By aspect."""
    sections: dict[str, Given] = field(default_factory=dict)
    """By title."""
    total: Given | None = None
    q: Given | None = None
    rows: dict[RowName, Given] = field(default_factory=dict)
    """For a TUB in our own workbook. Which of them count is settled when its document is known."""


@dataclass
class Sheets:
    """All records of a workbook or a CSV file, by their id in lower case."""

    tubs: dict[str, Record] = field(default_factory=dict)
    evidence: dict[str, Record] = field(default_factory=dict)
    dossier: Record | None = None
    revision: str = ""
    """The commit that our own workbook was made from."""
    problems: list[Problem] = field(default_factory=list)

    def add(self, records: dict[str, Record], record: Record) -> Record:
        """Returns the record to go on with. If the id is taken, that is a problem, and the earlier record stays."""
        if earlier := records.get(record.id.casefold()):
            self.problems.append(record.named_at.problem("unreadable-cell.twice", other=earlier.named_at.address))
            return earlier
        records[record.id.casefold()] = record
        return record

    def put(self, holder: dict[Any, Given], key: Key | str, given: Given) -> None:
        """Keep the cell under `key`, unless it is faulty or another cell has given that value."""
        earlier = holder.get(key)
        if given.cell.fault:
            self.report_fault(given)
        elif earlier and _compete(earlier, given):
            self.problems.append(given.problem("unreadable-cell.twice", other=earlier.address))
        elif given.text or not earlier:
            holder[key] = given

    def report_fault(self, given: Given) -> None:
        """For a formula with no stored value, or an error such as #DIV/0!."""
        self.problems.append(given.problem(FAULT_KEYS[given.cell.fault]))

    def report_unused_cells(self, grid: Grid, cells: Iterable[Cell]) -> None:
        for cell in cells:
            self.problems.append(Given.of(grid, cell).problem("unused-cell"))

    def report_unused_sheet(self, grid: Grid) -> None:
        first_row = next(iter(grid.rows.values()))
        first_cell = next(iter(first_row.values()))
        self.problems.append(Given.of(grid, first_cell).problem("unused-cell.sheet"))


def _compete(one: Given, other: Given) -> bool:
    """A merged cell is met once for each position that it covers, and does not compete with itself."""
    return bool(one.text and other.text) and one.cell is not other.cell
