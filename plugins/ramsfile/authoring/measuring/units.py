"""What counting gives: a unit for each function, block, method or routine, and the file that holds them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ramsfile.authoring.measuring.obstacles import Obstacle, ObstacleError
from ramsfile.base.words import one_line
from ramsfile.model.tool_report import TOP_LEVEL_TITLE

TOP_LEVEL = ""
"""The name of the unit that has all that stands outside the others."""


@dataclass(frozen=True)
class Count:
    """The figures of a piece of code."""

    lines: int = 0
    decisions: int = 0
    is_graphical: bool = False
    """Whether any of it is Ladder, FBD or SFC, which have no McCabe index."""

    def __add__(self, other: "Count") -> "Count":
        is_graphical = self.is_graphical or other.is_graphical
        return Count(self.lines + other.lines, self.decisions + other.decisions, is_graphical)


def total(counts: Iterable[Count]) -> Count:
    return sum(counts, Count())


def drawing(elements: int) -> Count:
    """Each block and each connecting line counts as one line (§4.2.8)."""
    return Count(lines=elements, is_graphical=True)


@dataclass(frozen=True, eq=False)
class Unit:
    name: str
    """With the names of its owners, as in `Gate.Open`."""
    line: int
    count: Count = Count()
    obstacle: Obstacle | None = None
    only_holds: bool = False
    """Whether its logic stands in its members, as with a class."""
    is_shared: bool = False
    """Whether the engineering tool copies it into each export that uses it."""

    @property
    def title(self) -> str:
        return self.name or TOP_LEVEL_TITLE

    @property
    def lines(self) -> int | None:
        return None if self.obstacle else self.count.lines

    @property
    def mccabe(self) -> int | None:
        if self.obstacle or self.count.is_graphical:
            return None
        return 1 + self.count.decisions


def counted_unit(name: str, line: int, count: Callable[[], Count]) -> Unit:
    """A unit that keeps its obstacle to itself, so that the file's other units can still be measured."""
    try:
        return Unit(name, line, count())
    except ObstacleError as error:
        return Unit(name, line, obstacle=error.obstacle)


def member_name(owner: str, name: str) -> str:
    name = one_line(name)
    return f"{owner}.{name}" if owner else name


@dataclass(frozen=True)
class CountedFile:
    lines: int
    """Not always the sum of the units' lines: two units can share a line."""
    units: Sequence[Unit]
    library: str | None = None
    """The package that did the counting, if it was not ramsfile alone."""
    has_lines_only: bool = False

    @staticmethod
    def of(units: Sequence[Unit]) -> "CountedFile":
        """A file whose units share no lines."""
        return CountedFile(sum(unit.count.lines for unit in units), units)
