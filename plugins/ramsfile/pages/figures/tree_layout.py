"""Cuts a fault tree into sheets that fit on A4."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache

COLUMNS = 8
LEVELS = 5
_INPUTS_ON_A_SHEET = COLUMNS * (LEVELS - 1)


@dataclass
class Drawn:
    name: str
    inputs: list["Drawn"] = field(default_factory=list)
    """Empty for an event, and for a gate that is drawn elsewhere."""

    @property
    def width(self) -> float:
        """In columns."""
        outline = outline_of(self)
        return max(outline.right) - min(outline.left) + 1


@dataclass(frozen=True)
class Outline:
    """In columns, from the centre of a gate."""

    left: Sequence[float]
    right: Sequence[float]
    """The centres of the outermost boxes on each level, from the gate's own down."""
    inputs: Sequence[float] = ()


def outline_of(node: Drawn) -> Outline:
    """Each input stands as near to the last as its levels allow, so a deep branch spreads below a short one."""
    left: list[float] = []
    right: list[float] = []
    centres: list[float] = []
    for each in map(outline_of, node.inputs):
        centre = max((taken - wanted + 1 for taken, wanted in zip(right, each.left, strict=False)), default=0)
        centres.append(centre)
        left += [centre + x for x in each.left[len(left) :]]
        right = [centre + x for x in each.right] + right[len(each.right) :]
    middle = centres[-1] / 2 if centres else 0
    return Outline([0, *_moved(left, middle)], [0, *_moved(right, middle)], _moved(centres, middle))


def _moved(places: Sequence[float], origin: float) -> list[float]:
    return [x - origin for x in places]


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
        self._size = cache(self._count_boxes)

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
        self._open_inputs(top, top, level=2)

    def _add_wide_gate(self, gate: str, inputs: Sequence[str]) -> None:
        """Its inputs stand in rows, which leaves no room for what is below them."""
        for first in range(0, len(inputs), _INPUTS_ON_A_SHEET):
            on_this_sheet = inputs[first : first + _INPUTS_ON_A_SHEET]
            self.sheets.append(Sheet(Drawn(gate, _leaves(on_this_sheet)), first))
        self._waiting.extend(filter(self._inputs_of, inputs))

    def _open_inputs(self, gate: Drawn, top: Drawn, level: int) -> None:
        """The smallest branch first, so that branches stay whole and few gates are left for other sheets."""
        for node in sorted(gate.inputs, key=lambda each: self._size(each.name, LEVELS)):
            self._open_or_put_off(node, top, level)

    def _open_or_put_off(self, node: Drawn, top: Drawn, level: int) -> None:
        inputs = self._inputs_of(node.name)
        if not inputs or node.name in self.drawn_on:
            return
        node.inputs = _leaves(inputs[: COLUMNS + 1])
        if level == LEVELS or top.width > COLUMNS:
            node.inputs = []
            self._waiting.append(node.name)
            return
        self.drawn_on[node.name] = len(self.sheets)
        self._open_inputs(node, top, level + 1)

    def _count_boxes(self, name: str, levels: int) -> int:
        if levels == 1:
            return 1
        return 1 + sum(self._size(each, levels - 1) for each in self._inputs_of(name))


def _leaves(names: Sequence[str]) -> list[Drawn]:
    return [Drawn(name) for name in names]
