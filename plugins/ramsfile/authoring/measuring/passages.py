"""A piece of text that knows where in its file each of its lines stands."""

from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.base.problems import Place


@dataclass(frozen=True)
class Passage:
    file: str
    text: str
    line_numbers: Sequence[int]

    @staticmethod
    def of(file: str, text: str, first_line: int = 1) -> "Passage":
        """Text whose lines follow each other in the file."""
        return Passage(file, text, range(first_line, first_line + text.count("\n") + 1))

    def place(self, row: int) -> Place:
        """`row` counts the passage's own lines, from 0."""
        return Place(self.file, self.line_numbers[row])

    def place_at(self, position: int) -> Place:
        """`position` counts the passage's characters."""
        return self.place(self.text.count("\n", 0, position))
