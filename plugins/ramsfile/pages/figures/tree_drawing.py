"""Draws the sheets of a fault tree, with the usual symbols."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from ramsfile.base.words import one_line
from ramsfile.pages.content import Figure, Ref
from ramsfile.pages.figures import svg
from ramsfile.pages.figures.tree_layout import COLUMNS, Drawn, Sheet

_COLUMN, _BOX_WIDTH, _BOX_HEIGHT, _LEVEL, _SYMBOL = 104, 98, 66, 122, 28
_MARGIN = 10
_LINES, _LINE_LENGTH = 4, 19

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


class Drawing:
    def __init__(self, label_of: Callable[[str], Label], drawn_on: Mapping[str, int], address: str) -> None:
        self.label_of, self.drawn_on, self.address = label_of, drawn_on, address
        self.shapes: list[str] = []
        self.links: list[Ref] = []
        self.bottom = 0.0

    def sheet(self, sheet: Sheet, number: int, caption: str) -> Figure:
        self.shapes, self.links, self.bottom = [], [], 0
        columns = min(COLUMNS, sheet.top.width)
        left = _MARGIN + (COLUMNS - columns) * _COLUMN / 2
        x = self._rows(sheet.top) if len(sheet.top.inputs) > COLUMNS else self._subtree(sheet.top, left, 4)
        if number > 1:
            edge = x - _BOX_WIDTH / 2
            self.shapes += [
                svg.path(f"M{edge:.1f} 37h-18m-9 -15{_SHAPES['transfer']}"),
                svg.text(edge - 27, 45, str(number), "middle", 11),
            ]
        return svg.figure(self.shapes, self.bottom + 4, caption, links=self.links, anchor=f"sheet-{number}")

    def _subtree(self, node: Drawn, left: float, y: float) -> float:
        centres = []
        edge = left
        for each in node.inputs:
            centres.append(self._subtree(each, edge, y + _LEVEL))
            edge += each.width * _COLUMN
        x = (centres[0] + centres[-1]) / 2 if centres else left + _COLUMN / 2
        self._node(node, x, y)
        if centres:
            self._bus(centres, y + _LEVEL, centres[0])
        return x

    def _rows(self, top: Drawn) -> float:
        """Inputs in rows, hung from a line down the left side."""
        x = _MARGIN + COLUMNS * _COLUMN / 2
        self._node(top, x, 4)
        for row, first in enumerate(range(0, len(top.inputs), COLUMNS), start=1):
            y = 4 + row * _LEVEL
            inputs = top.inputs[first : first + COLUMNS]
            self._bus([self._subtree(each, _MARGIN + index * _COLUMN, y) for index, each in enumerate(inputs)], y, 3)
            if row > 1:
                self.shapes.append(svg.path(f"M3 {y - 10}v-{_LEVEL}"))
        return x

    def _bus(self, centres: Sequence[float], y: float, start: float) -> None:
        drops = "".join(f"M{x:.1f} {y - 10}v10" for x in centres)
        self.shapes.append(svg.path(f"M{start:.1f} {y - 10}H{centres[-1]:.1f}{drops}"))

    def _node(self, node: Drawn, x: float, y: float) -> None:
        label = self.label_of(node.name)
        symbol, mark, target = label.symbol, label.mark, label.target
        if label.is_gate and not node.inputs:
            symbol, mark = "transfer", str(self.drawn_on[node.name])
            target = target if label.is_software else Ref(self.address, f"sheet-{mark}")
        top = y + _BOX_HEIGHT + 8
        lines = textwrap.wrap(label.title[:300], _LINE_LENGTH, max_lines=_LINES - bool(label.method), placeholder="…")
        lines += filter(None, [label.method])
        first_line = y + 13 + (_LINES - len(lines)) * 5.5
        parts = [
            f"<title>{escape(one_line(label.title))}</title>",
            svg.box(
                x - _BOX_WIDTH / 2,
                y,
                _BOX_WIDTH,
                _BOX_HEIGHT,
                svg.BLUE if label.is_software else "currentColor",
                0.18 if label.is_software else 0.03,
                "currentColor",
            ),
            *(svg.text(x, first_line + 11 * index, line, "middle", 10) for index, line in enumerate(lines)),
            svg.text(x, y + _BOX_HEIGHT - 5, label.probability, "middle", 11, bold=True),
            svg.path(f"M{x:.1f} {y + _BOX_HEIGHT}v8M{x:.1f} {top}{_SHAPES[symbol]}"),
            svg.text(
                x, top + (22 if symbol in ("transfer", "house") else 20 if label.is_gate else 16.5), mark, "middle", 9.5
            )
            if mark
            else "",
            svg.path(f"M{x:.1f} {top + _FOOT.get(symbol, _SYMBOL)}V{y + _LEVEL - 10}") if node.inputs else "",
        ]
        self.shapes.append(
            f'<a data-link="{len(self.links)}">{"".join(parts)}</a>' if target else f"<g>{''.join(parts)}</g>"
        )
        self.links += [target] if target else []
        self.bottom = max(self.bottom, top + _SYMBOL)
