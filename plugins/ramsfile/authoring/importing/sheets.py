"""What a spreadsheet says, with the cell that says it."""

from dataclasses import dataclass, field, replace
from typing import Any

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import shorten
from ramsfile.reading.grids import Cell, Grid

Key = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Given:
    text: str
    """Empty where the sheet has a place for the value and leaves it blank."""
    grid: Grid
    cell: Cell
    written: str | None = None
    """The cell's own text, if `text` is our reading of it."""

    @property
    def address(self) -> str:
        return self.grid.address(self.cell)

    @property
    def place(self) -> Place:
        return self.grid.place(self.cell)

    def problem(self, key: str, /, **values: object) -> Problem:
        return problem(key, self.place, cell=self.address, value=shorten(self.written or self.text), **values)


@dataclass
class Record:
    """One TUB, one evidence item or the dossier."""

    id: str
    named_at: Given
    values: dict[Key, Given] = field(default_factory=dict)
    """By path in the frontmatter."""
    rationales: dict[str, Given] = field(default_factory=dict)
    sections: dict[str, Given] = field(default_factory=dict)
    total: Given | None = None
    q: Given | None = None
    unedited: dict[tuple[str, str], Given] = field(default_factory=dict)
    """The cells of our own workbook that are as they were exported, by aspect and item."""

    def reread(self, given: Given, text: str) -> None:
        """Take `text` for what this cell says."""
        holders: tuple[dict[Any, Given], ...] = self.values, self.rationales, self.sections
        for holder in holders:
            for key in [key for key, each in holder.items() if each is given]:
                holder[key] = replace(given, text=text)


@dataclass
class Sheets:
    tubs: dict[str, Record] = field(default_factory=dict)
    evidence: dict[str, Record] = field(default_factory=dict)
    dossier: Record | None = None
    revision: str = ""
    """The commit that our own workbook was made from."""
    problems: list[Problem] = field(default_factory=list)

    def add(self, records: dict[str, Record], record: Record) -> Record:
        if earlier := records.get(record.id.casefold()):
            self.problems.append(record.named_at.problem("unreadable-cell.twice", other=earlier.named_at.address))
        return records.setdefault(record.id.casefold(), record)

    def put(self, holder: dict[Any, Given], key: Key | str, given: Given) -> None:
        if given.cell.fault:
            self.problems.append(given.problem(f"invalid-sheet.{given.cell.fault}"))
        elif (earlier := holder.get(key)) and earlier.text and given.text and earlier.cell is not given.cell:
            self.problems.append(given.problem("unreadable-cell.twice", other=earlier.address))
        elif given.text or not earlier:
            holder[key] = given
