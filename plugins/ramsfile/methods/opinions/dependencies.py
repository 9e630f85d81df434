"""Dependency matrices: the value of one aspect's answer, given the answer to another (2011 report, Appendix B)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.methods import topaas


@dataclass(frozen=True)
class Matrix:
    first: str
    second: str
    cells: Mapping[tuple[str, str], Fraction]
    """By the answers to the first aspect and to the second."""


@dataclass(frozen=True)
class Cell:
    """A value that stands in for that of one aspect."""

    aspect: str
    answer: str
    given_aspect: str
    given_answer: str
    value: Fraction
    replaces: Fraction


@dataclass(frozen=True)
class Rescored:
    score: Fraction
    cells: tuple[Cell, ...]

    @property
    def q(self) -> float:
        return topaas.q_of(self.score)


def rescored(matrices: Iterable[Matrix], answers: topaas.Answers, values: Mapping[str, Fraction]) -> Rescored | None:
    """None if no matrix has a cell for these answers. Of several cells for one aspect, the least favourable counts."""
    cells: dict[str, Cell] = {}
    for matrix in matrices:
        pair = answers.get(matrix.first, ""), answers.get(matrix.second, "")
        value = matrix.cells.get(pair)
        aspect = matrix.second
        if value is not None and (aspect not in cells or value > cells[aspect].value):
            cells[aspect] = Cell(aspect, pair[1], matrix.first, pair[0], value, values[aspect])
    if not cells:
        return None
    new_values = {**values, **{aspect: cell.value for aspect, cell in cells.items()}}
    return Rescored(topaas.total(new_values.values()), tuple(cells.values()))
