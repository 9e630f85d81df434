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
        """In columns."""
        return sum(each.width for each in self.inputs) or 1


@dataclass(frozen=True)
class Sheet:
    top: Drawn
    first_input: int = 0
    """A gate with very many inputs takes several sheets."""


def sheets(top: str, inputs_of: Callable[[str], Sequence[str]]) -> tuple[list[Sheet], dict[str, int]]:
    """The sheets, and the number of the one on which each gate is drawn. No gate is drawn twice."""
    layout = _Layout(inputs_of)
    layout.add_tree(top)
    return layout.sheets, layout.drawn_on


class _Layout:
    def __init__(self, inputs_of: Callable[[str], Sequence[str]]) -> None:
        self.sheets: list[Sheet] = []
        self.drawn_on: dict[str, int] = {}
        self._inputs_of = inputs_of
        self._waiting: deque[str] = deque()

    def add_tree(self, top: str) -> None:
        self._waiting.append(top)
        while self._waiting:
            gate = self._waiting.popleft()
            if gate not in self.drawn_on:
                self._add_gate(gate)

    def _add_gate(self, gate: str) -> None:
        self.drawn_on[gate] = len(self.sheets) + 1
        inputs = self._inputs_of(gate)
        if len(inputs) > COLUMNS:
            self._add_wide_gate(gate, inputs)
            return
        top = Drawn(gate, _leaves(inputs))
        self.sheets.append(Sheet(top))
        self._fill_sheet(top)

    def _add_wide_gate(self, gate: str, inputs: Sequence[str]) -> None:
        """Its inputs stand in rows, which leaves no room for what is below them."""
        for first in range(0, len(inputs), _INPUTS_ON_A_SHEET):
            on_this_sheet = inputs[first : first + _INPUTS_ON_A_SHEET]
            self.sheets.append(Sheet(Drawn(gate, _leaves(on_this_sheet)), first))
        self._waiting.extend(filter(self._inputs_of, inputs))

    def _fill_sheet(self, top: Drawn) -> None:
        """Level by level, so that the sheet shows the upper levels whole."""
        nodes = top.inputs
        for level in range(2, LEVELS + 1):
            next_nodes: list[Drawn] = []
            for node in nodes:
                self._open_or_put_off(node, top, level)
                next_nodes += node.inputs
            nodes = next_nodes

    def _open_or_put_off(self, node: Drawn, top: Drawn, level: int) -> None:
        inputs = self._inputs_of(node.name)
        if not inputs or node.name in self.drawn_on:
            return
        if level < LEVELS and top.width + len(inputs) - 1 <= COLUMNS:
            self.drawn_on[node.name] = len(self.sheets)
            node.inputs = _leaves(inputs)
        else:
            self._waiting.append(node.name)


def _leaves(names: Sequence[str]) -> list[Drawn]:
    return [Drawn(name) for name in names]
