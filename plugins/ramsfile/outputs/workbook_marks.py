"""The formulas by which a spreadsheet program marks the entries that the chosen answers need.

A formula finds the other entries of its TUB by their distance, so that most TUBs share it, and a copy of their rows
does too. One that searched them by name would keep LibreOffice busy for minutes on a large RAMS file.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ramsfile.base.texts import Language
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Need, Questionnaire
from ramsfile.outputs.workbook_words import ANSWER, RATIONALE, term_in, tub_vocabulary

ENTRY_COLUMN = "D"
RowNumbers = Mapping[tuple[str, str], int]
"""Of one TUB, by aspect and item."""

_DISTANCE = re.compile(r"R\[(-?\d+)\]")


@dataclass(frozen=True)
class Mark:
    """Its formulas are written for the first of its cells."""

    cells: str
    is_needed: str
    is_missing: str


def marks(t: Language, method: Questionnaire, tubs: Iterable[RowNumbers]) -> Iterator[Mark]:
    rows_by_test: dict[str, list[int]] = {}
    for rows in tubs:
        for aspect in method.aspects.values():
            for row, test in _AspectTests(t, method, aspect, rows).by_row():
                rows_by_test.setdefault(test, []).append(row)
    for test, numbers in rows_by_test.items():
        yield _mark(test, sorted(numbers))


def _mark(test: str, rows: list[int]) -> Mark:
    is_needed = _DISTANCE.sub(lambda distance: f"{ENTRY_COLUMN}{rows[0] + int(distance[1])}", test)
    cells = " ".join(f"{ENTRY_COLUMN}{row}" for row in rows)
    return Mark(cells, is_needed, f'AND(TRIM({ENTRY_COLUMN}{rows[0]})="",{is_needed})')


@dataclass(frozen=True)
class _AspectTests:
    """In a test, R[-2] stands for the entry two rows up."""

    t: Language
    method: Questionnaire
    aspect: Aspect
    rows: RowNumbers

    def by_row(self) -> Iterator[tuple[int, str]]:
        """Each row that can be needed, with the test of whether it is."""
        yield self._row_of(ANSWER), "TRUE"
        row = self._row_of(RATIONALE)
        yield row, self._has_answer(row, [name for name in self.aspect.answers if name != UNKNOWN])
        for need in self.aspect.needs:
            for row in map(self._row_of, self._items_of(need)):
                conditions = [self._passes(row, field, test) for field, test in need.when.items()]
                yield row, f"AND({','.join([self._has_answer(row, need.answers), *conditions])})"

    def _items_of(self, need: Need) -> list[str]:
        if need.is_evidence or self.aspect.fields[need.name].type != "ratings":
            return [need.key]
        return [f"{need.name}.{part}" for part in self.aspect.fields[need.name].parts]

    def _has_answer(self, row: int, answers: Iterable[str]) -> str:
        tests = [self._equals(row, ANSWER, name) for name in answers]
        return f"OR({','.join(tests)})"

    def _passes(self, row: int, field: str, test: str) -> str:
        """For a `when` of `schema/topaas.yaml`."""
        entry = self._entry(row, field)
        match test:
            case "given":
                return f'{entry}<>""'
            case "absent":
                return f'{entry}=""'
            case "number":
                return f"ISNUMBER(-LEFT({entry},1))"
            case "unlisted":
                listed = "|".join(["", "", *self.method.lines_per_function_point, ""])
                return f'ISERROR(FIND("|"&{entry}&"|",{_quoted(listed)}))'
            case "false":
                return f"NOT({self._equals(row, field, 'true')})"
        return self._equals(row, field, test)

    def _equals(self, row: int, item: str, value: str) -> str:
        term = term_in(self.t, tub_vocabulary(self._aspect_of(item)), item)
        return f"{self._entry(row, item)}={_quoted(term.shown(value))}"

    def _entry(self, row: int, item: str) -> str:
        return f"LOWER(TRIM(R[{self._row_of(item) - row}]))"

    def _row_of(self, item: str) -> int:
        return self.rows[self._aspect_of(item), item]

    def _aspect_of(self, item: str) -> str:
        if item == "cots":
            return ""
        return self.aspect.key


def _quoted(text: str) -> str:
    """In lower case, as entries are compared."""
    return '"' + text.lower().replace('"', '""') + '"'
