"""Finds the TUBs in a user's own table, whether they stand in its rows or in its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ramsfile.authoring.importing.sheets import Given, Key, Record, Sheets
from ramsfile.base.problems import Place, problem
from ramsfile.base.texts import catalogue
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import Aspect, questionnaire
from ramsfile.reading.converters import ID
from ramsfile.reading.grids import Cell, Grid

_HEADER_ROWS = 50
_FEWEST_ASPECTS = 2
_FIGURES = {"lines": "size", "function_points": "size", "mccabe": "complexity", "coverage": "testing"}
_OVER_NUMBERS = ("nr", "no", "number", "nummer")
_SEPARATORS = re.compile(r"[\s:./()–-]+")


@dataclass(frozen=True)
class _Role:
    kind: str
    """`value`, `rationale`, `id`, `name`, `total`, `q`, or `other` for a heading that is not known."""
    key: Key = ()


@cache
def _headings() -> dict[str, str]:
    """Our name for each heading that a sheet may have, in either language."""
    return {
        fold(word): name
        for name, entry in catalogue("sheets")["heading"].items()
        for words in entry.values()
        for word in words.split(", ")
    }


def read_users_tables(grids: Sequence[Grid]) -> Sheets:
    sheets = Sheets()
    for grid in (grid for grid in grids if grid.rows):
        turns = [(turned, *_best_header(turned)) for turned in (grid, grid.transposed())]
        table, header, aspects = max(turns, key=lambda turn: turn[2])
        if aspects >= _FEWEST_ASPECTS:
            _Table(table, header, sheets).read()
        else:
            first = next(iter(next(iter(grid.rows.values())).values()))
            sheets.problems.append(Given(first.text, grid, first).problem("unused-cell.sheet"))
    if not sheets.tubs and all(each.level == "warning" for each in sheets.problems):
        sheets.problems = [problem("invalid-sheet.no-table", Place(grids[0].file if grids else ""))]
    return sheets


def _aspect(text: str) -> Aspect | None:
    method = questionnaire()
    if len(text) > 200:
        return None
    return method.aspect_named(text) or next(
        (each for each in method.aspects.values() if fold(text) in map(fold, each.question.values())), None
    )


def _best_header(grid: Grid) -> tuple[int, int]:
    """The row that names the most aspects, and how many."""
    rows = list(grid.rows.items())[:_HEADER_ROWS]
    counts = {
        row: len({aspect.key for cell in cells.values() if (aspect := _aspect(cell.text))}) for row, cells in rows
    }
    return max(counts.items(), key=lambda pair: pair[1])


def _role(text: str, previous: Aspect | None) -> _Role:
    """`previous` is the aspect of the heading before, to which a bare "Rationale" belongs."""
    if aspect := _aspect(text):
        return _Role("value", ("aspects", aspect.key, "answer"))
    name = _headings().get(fold(text), "")
    if name in _FIGURES:
        return _Role("value", ("aspects", _FIGURES[name], name))
    if name in ("id", "total", "q"):
        return _Role(name)
    if name and name not in ("rationale", "answer", "name"):
        return _Role("value", (name,))
    words = _SEPARATORS.split(text[:200].strip(" ()"))
    cuts = [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(1, len(words))]
    parts = [(_aspect(one), other) for first, second in cuts for one, other in ((first, second), (second, first))]
    for aspect, rest in (*parts, (previous, text)):
        if aspect and (role := _part_of(aspect, rest)):
            return role
    own_key = "x_" + re.sub(r"\W+", "_", text.lower())[:40].strip("_")
    return _Role("name" if name == "name" else "other", (own_key,))


def _part_of(aspect: Aspect, text: str) -> _Role | None:
    name = _headings().get(fold(text))
    if name == "rationale":
        return _Role("rationale", (aspect.key,))
    field = (
        "answer" if name == "answer" else next((field for field in aspect.fields if fold(field) == fold(text)), None)
    )
    return _Role("value", ("aspects", aspect.key, field)) if field else None


class _Table:
    """TUBs stand in the rows here; a sheet that has them in columns comes transposed."""

    def __init__(self, grid: Grid, header: int, sheets: Sheets) -> None:
        self.grid, self.header, self.sheets = grid, header, sheets
        self.headings = dict(grid.rows[header])
        self.rows = [cells for row, cells in grid.rows.items() if row > header]
        self.roles: dict[int, _Role] = {}
        self._join_second_header()
        previous = None
        for column, cell in sorted(self.headings.items()):
            self.roles[column] = role = _role(cell.text, previous)
            previous = (
                questionnaire().aspects[role.key[1]]
                if role.key[:1] == ("aspects",)
                else previous
                if role.kind == "rationale"
                else None
            )

    def _join_second_header(self) -> None:
        """Under a merged aspect heading, a row may say which column is the answer and which the rationale."""
        second = self.rows[0] if self.rows else {}
        if {_headings().get(fold(cell.text)) for cell in second.values()} >= {"answer", "rationale"}:
            for column, cell in self.rows.pop(0).items():
                above = self.headings.get(column)
                text = f"{above.text} {cell.text}" if above and above is not cell and _aspect(above.text) else cell.text
                self.headings[column] = Cell(text, cell.row, cell.column)

    def given(self, cell: Cell) -> Given:
        return Given(cell.text, self.grid, cell)

    def unused(self, cells: Sequence[Cell], key: str = "unused-cell") -> None:
        self.sheets.problems += [self.given(cell).problem(key) for cell in dict.fromkeys(cells)]

    def read(self) -> None:
        above = [cell for row, cells in self.grid.rows.items() if row < self.header for cell in cells.values()]
        dimensions = {fold(title) for titles in questionnaire().dimensions.values() for title in titles.values()}
        self.unused(
            [
                cell
                for cell in above
                if not cell.text.isdigit()
                and fold(cell.text) not in {*dimensions, *_OVER_NUMBERS}
                and cell not in self.headings.values()
            ]
        )
        name_column = self._name_column()
        used = {column for cells in self.rows for column in cells}
        for column, role in self.roles.items():
            if role.kind == "other" and column != name_column and column in used:
                self.sheets.problems.append(
                    self.given(self.headings[column]).problem("unused-cell.heading", key=role.key[0])
                )
        record = None
        for cells in self.rows:
            record = self._row(cells, name_column, record)

    def _name_column(self) -> int | None:
        for wanted in (_Role("id"), "name", _Role("value", ("title",))):
            if column := next((column for column, role in self.roles.items() if wanted in (role, role.kind)), None):
                return column
        first_answer = min(column for column, role in self.roles.items() if role.key[:1] == ("aspects",))
        before = [
            column
            for cells in self.rows
            for column in cells
            if column < first_answer and self.roles.get(column, _Role("other")).kind == "other"
        ]
        # Of several, the one that is filled in most often, and then the nearest.
        return max(set(before), key=lambda column: (before.count(column), column), default=None)

    def _row(self, cells: dict[int, Cell], name_column: int | None, previous: Record | None) -> Record | None:
        name = cells.get(name_column or 0)
        answers = {
            column: cell
            for column, cell in cells.items()
            if self.roles.get(column, _Role("")).key[2:] == ("answer",) and cell is not name
        }
        heading = _headings().get(fold(name.text)) if name else None
        if heading == "rationale" and previous:
            for column, cell in answers.items():
                self.sheets.put(previous.rationales, self.roles[column].key[1], self.given(cell))
            self.unused([cell for column, cell in cells.items() if column not in answers and cell is not name])
            return previous
        if not answers or len({id(cell) for cell in cells.values()}) == 1 < len(cells):
            self.unused(list(cells.values()))
            return previous
        if name is None or heading in ("answer", "total"):
            self.sheets.problems.append(self.given(next(iter(answers.values()))).problem("unreadable-cell.no-name"))
            return None
        record = self.sheets.add(self.sheets.tubs, Record(_id_for(name.text), self.given(name)))
        for column, cell in cells.items():
            self._cell(record, self.roles.get(column), self.given(cell), is_name=column == name_column)
        if record.id != name.text:
            record.values.setdefault(("title",), self.given(name))
        return record

    def _cell(self, record: Record, role: _Role | None, given: Given, is_name: bool) -> None:
        if is_name:
            self.sheets.put({}, "", given)  # a formula with no value is no name
        elif role is None:
            self.unused([given.cell])
        elif role.kind in ("total", "q") and not given.cell.fault:
            setattr(record, role.kind, given)
        elif role.kind == "rationale":
            self.sheets.put(record.rationales, role.key[0], given)
        elif role.kind == "name" and ("title",) not in record.values:
            self.sheets.put(record.values, ("title",), given)
        else:
            self.sheets.put(record.values, role.key or ("x_id",), given)


def _id_for(name: str) -> str:
    if ID.fullmatch(name) and not name.startswith("-"):
        return name
    return re.sub(r"[\W_]+", "-", name.lower())[:60].strip("-") or "tub"
