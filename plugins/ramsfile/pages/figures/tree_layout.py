"""Cuts a fault tree into sheets that fit on A4."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

COLUMNS = 6
LEVELS = 5
_INPUTS_ON_A_SHEET = COLUMNS * (LEVELS - 1)


@dataclass
class Drawn:
    name: str
    inputs: list["Drawn"] = field(default_factory=list)
    """Empty for an event, and for a gate that is drawn elsewhere."""

    @property
    def width(self) -> int:
        return sum(each.width for each in self.inputs) or 1


@dataclass(frozen=True)
class Sheet:
    top: Drawn
    first_input: int = 0
    """A gate with very many inputs takes several sheets."""


def sheets(top: str, inputs_of: Callable[[str], Sequence[str]]) -> tuple[list[Sheet], dict[str, int]]:
    """The sheets, and the number of the one on which each gate is drawn. No gate is drawn twice."""
    found: list[Sheet] = []
    drawn_on: dict[str, int] = {}
    waiting = deque([top])
    while waiting:
        name = waiting.popleft()
        if name in drawn_on:
            continue
        drawn_on[name] = len(found) + 1
        inputs = inputs_of(name)
        if len(inputs) > COLUMNS:
            for first in range(0, len(inputs), _INPUTS_ON_A_SHEET):
                found.append(
                    Sheet(Drawn(name, [Drawn(each) for each in inputs[first : first + _INPUTS_ON_A_SHEET]]), first)
                )
            waiting += (each for each in inputs if inputs_of(each))
            continue
        root = Drawn(name, [Drawn(each) for each in inputs])
        found.append(Sheet(root))
        # Breadth first, so that the sheet shows the upper levels whole.
        open_ends = deque((each, 2) for each in root.inputs)
        while open_ends:
            node, level = open_ends.popleft()
            below = inputs_of(node.name)
            if below and node.name not in drawn_on and level < LEVELS and root.width + len(below) - 1 <= COLUMNS:
                drawn_on[node.name] = len(found)
                node.inputs = [Drawn(each) for each in below]
                open_ends += ((each, level + 1) for each in node.inputs)
            elif below:
                waiting.append(node.name)
    return found, drawn_on
