"""Draws the sheets of a fault tree, with the usual symbols."""

import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ramsfile.pages.content import Figure, Ref
from ramsfile.pages.figures import svg
from ramsfile.pages.figures.tree_layout import COLUMNS, Drawn, Sheet

_COLUMN = 104
_LEVEL = 122
_BOX_WIDTH = 98
_BOX_HEIGHT = 66
_SYMBOL_HEIGHT = 28
_MARGIN = 10
_TOP = 4
_STEM = 8
"""The line from a box down to its symbol."""
_DROP = 10
"""The line from a gate's bus down to each input."""
_SPINE = 3
"""Where the line runs that joins rows of inputs."""
_LINES = 4
_LINE_LENGTH = 19
_LONGEST_TITLE = 300

_OR = "m-15 28q15 -10 30 0q0 -19 -15 -28q-15 9 -15 28z"
_SHAPES = {
    "and": "m-15 28v-13a15 15 0 0 1 30 0v13z",
    "or": _OR,
    "at_least": "m-18 28q18 -7 36 0q0 -21 -18 -28q-18 7 -18 28z",
    "xor": f"{_OR}m0 5q15 -10 30 0",
    "not": "a4 4 0 0 0 0 8a4 4 0 0 0 0 -8m0 8l13 20h-26z",
    "event": "a13 13 0 0 0 0 26a13 13 0 0 0 0 -26",
    "house": "l14 10v16h-28v-16z",
    "transfer": "l16 27h-32z",
}
_FOOT = {"or": 23, "xor": 28, "at_least": 24.5}
"""Where the line to the inputs leaves a symbol that is hollow below."""


@dataclass(frozen=True)
class Label:
    title: str
    probability: str
    symbol: str
    mark: str = ""
    """Written in the symbol: the threshold of a vote, or that an event is software."""
    method: str = ""
    """Where a TUB's figure comes from, if not from TOPAAS."""
    is_software: bool = False
    target: Ref | None = None
    is_gate: bool = False


@dataclass(frozen=True)
class Drawing:
    """What all sheets of one tree share."""

    label_of: Callable[[str], Label]
    drawn_on: Mapping[str, int]
    place: Ref
    """Its page. An anchor sets its sheets apart from those of other drawings there."""

    def sheet(self, sheet: Sheet, number: int, caption: str) -> Figure:
        canvas = _Canvas(self._label)
        x = canvas.draw(sheet.top)
        if number > 1:
            canvas.shapes += _transfer_in(x, number)
        return svg.figure(canvas.shapes, canvas.bottom + _TOP, caption, canvas.links, self._ref(number).anchor)

    def _ref(self, number: int) -> Ref:
        return Ref(self.place.address, f"{self.place.anchor}-sheet-{number}".lstrip("-"))

    def _label(self, node: Drawn) -> Label:
        """A gate that is drawn elsewhere becomes a transfer to that sheet."""
        label = self.label_of(node.name)
        if node.inputs or not label.is_gate:
            return label
        number = self.drawn_on[node.name]
        transfer = replace(label, symbol="transfer", mark=str(number))
        if label.is_software:
            return transfer
        return replace(transfer, target=self._ref(number))


class _Canvas:
    """One sheet, while it is drawn. Each method that draws a gate returns the x of its centre."""

    def __init__(self, label_of: Callable[[Drawn], Label]) -> None:
        self.shapes: list[str] = []
        self.links: list[Ref] = []
        self.bottom = 0.0
        self._label_of = label_of

    def draw(self, top: Drawn) -> float:
        if len(top.inputs) > COLUMNS:
            return self._rows(top)
        spare_columns = max(0, COLUMNS - top.width)
        return self._subtree(top, _MARGIN + spare_columns * _COLUMN / 2, _TOP)

    def _subtree(self, node: Drawn, left: float, y: float) -> float:
        if not node.inputs:
            x = left + _COLUMN / 2
            self._node(node, x, y)
            return x
        centres = self._side_by_side(node.inputs, left, y + _LEVEL)
        x = (centres[0] + centres[-1]) / 2
        self._node(node, x, y)
        self.shapes.append(_bus(centres[0], centres, y + _LEVEL))
        return x

    def _rows(self, top: Drawn) -> float:
        """Inputs in rows, hung from a line down the left side."""
        x = _MARGIN + COLUMNS * _COLUMN / 2
        self._node(top, x, _TOP)
        for row, first in enumerate(range(0, len(top.inputs), COLUMNS), start=1):
            y = _TOP + row * _LEVEL
            centres = self._side_by_side(top.inputs[first : first + COLUMNS], _MARGIN, y)
            self.shapes.append(_bus(_SPINE, centres, y))
            if row > 1:
                self.shapes.append(svg.path(f"M{_SPINE} {y - _DROP}v-{_LEVEL}"))
        return x

    def _side_by_side(self, nodes: Sequence[Drawn], left: float, y: float) -> list[float]:
        centres = []
        for node in nodes:
            centres.append(self._subtree(node, left, y))
            left += node.width * _COLUMN
        return centres

    def _node(self, node: Drawn, x: float, y: float) -> None:
        label = self._label_of(node)
        symbol_top = y + _BOX_HEIGHT + _STEM
        parts = [svg.tooltip(label.title), _box(label, x, y), *_words(label, x, y), *_symbol(label, x, symbol_top)]
        if node.inputs:
            foot = symbol_top + _FOOT.get(label.symbol, _SYMBOL_HEIGHT)
            parts.append(svg.path(f"M{x:.1f} {foot}V{y + _LEVEL - _DROP}"))
        self._add_group("".join(parts), label.target)
        self.bottom = max(self.bottom, symbol_top + _SYMBOL_HEIGHT)

    def _add_group(self, content: str, target: Ref | None) -> None:
        if target is None:
            self.shapes.append(f"<g>{content}</g>")
            return
        self.shapes.append(f'<a data-link="{len(self.links)}">{content}</a>')
        self.links.append(target)


def _box(label: Label, x: float, y: float) -> str:
    left = x - _BOX_WIDTH / 2
    if label.is_software:
        return svg.box(left, y, _BOX_WIDTH, _BOX_HEIGHT, svg.BLUE, opacity=0.18, stroke=svg.INK)
    return svg.box(left, y, _BOX_WIDTH, _BOX_HEIGHT, svg.INK, opacity=0.03, stroke=svg.INK)


def _words(label: Label, x: float, y: float) -> Iterator[str]:
    lines = _title_lines(label)
    first_line = y + 13 + (_LINES - len(lines)) * 5.5
    for index, line in enumerate(lines):
        yield svg.text(x, first_line + 11 * index, line, "middle", 10)
    yield svg.text(x, y + _BOX_HEIGHT - 5, label.probability, "middle", 11, bold=True)


def _title_lines(label: Label) -> list[str]:
    if label.method:
        return [*_wrapped(label.title, _LINES - 1), label.method]
    return _wrapped(label.title, _LINES)


def _wrapped(title: str, most_lines: int) -> list[str]:
    return textwrap.wrap(title[:_LONGEST_TITLE], _LINE_LENGTH, max_lines=most_lines, placeholder="…")


def _symbol(label: Label, x: float, top: float) -> Iterator[str]:
    yield svg.path(f"M{x:.1f} {top - _STEM}v{_STEM}M{x:.1f} {top}{_SHAPES[label.symbol]}")
    if label.mark:
        yield svg.text(x, top + _baseline_of_mark(label), label.mark, "middle", 9.5)


def _baseline_of_mark(label: Label) -> float:
    """Below the symbol's top, where it is wide enough."""
    if label.symbol in ("transfer", "house"):
        return 22
    if label.is_gate:
        return 20
    return 16.5


def _bus(start: float, centres: Sequence[float], y: float) -> str:
    """The line that joins the inputs whose boxes start at `y`."""
    drops = "".join(f"M{x:.1f} {y - _DROP}v{_DROP}" for x in centres)
    return svg.path(f"M{start:.1f} {y - _DROP}H{centres[-1]:.1f}{drops}")


def _transfer_in(x: float, number: int) -> list[str]:
    """The triangle beside a sheet's top gate, with the number by which other sheets refer to it."""
    edge = x - _BOX_WIDTH / 2
    return [
        svg.path(f"M{edge:.1f} 37h-18m-9 -15{_SHAPES['transfer']}"),
        svg.text(edge - 27, 45, str(number), "middle", 11),
    ]
