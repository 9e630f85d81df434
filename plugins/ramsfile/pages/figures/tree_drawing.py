"""Draws the sheets of a fault tree, with the usual symbols."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ramsfile.pages.content import Figure, Ref
from ramsfile.pages.figures import lettering, svg
from ramsfile.pages.figures.tree_layout import COLUMNS, Drawn, Sheet, outline_of

_COLUMN = 79
_BOX_WIDTH = 75
_TEXT_WIDTH = _BOX_WIDTH - 2
_LINE = 11
_FRAME = 20
"""The height of a box, besides the lines of its title."""
_SYMBOL_HEIGHT = 28
_MARGIN = 7
_TOP = 4
_STEM = 4
"""The line from a box down to its symbol."""
_DROP = 6
"""The line from a gate's bus down to each input."""
_BELOW_A_BOX = _STEM + _SYMBOL_HEIGHT + 11 + _DROP
_SPINE = 3
"""Where the line runs that joins rows of inputs."""
_MOST_LINES = 7
_SIZES = (10, 9, 8)
"""A title gets the first at which it fits."""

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

    def sheet(self, sheet: Sheet, number: int, caption: str, description: str) -> Figure:
        canvas = _Canvas(self._label)
        x = canvas.draw(sheet.top)
        if number > 1:
            canvas.shapes += _transfer_in(x, number)
        anchor = self._ref(number).anchor
        return svg.figure(canvas.shapes, canvas.bottom + _TOP, caption, canvas.links, anchor, description=description)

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


@dataclass(frozen=True)
class _Placed:
    node: Drawn
    x: float
    inputs: Sequence[float]
    """The x of each of its inputs."""


class _Canvas:
    """One sheet, while it is drawn."""

    def __init__(self, label_of: Callable[[Drawn], Label]) -> None:
        self.shapes: list[str] = []
        self.links: list[Ref] = []
        self.bottom = 0.0
        self._label_of = label_of

    def draw(self, top: Drawn) -> float:
        """It returns the x of the top gate."""
        if len(top.inputs) > COLUMNS:
            return self._rows(top)
        outline = outline_of(top)
        x = _MARGIN + (COLUMNS - max(outline.right) - min(outline.left)) * _COLUMN / 2
        level = [_placed(top, x)]
        y: float = _TOP
        while level:
            y = self._level(level, y)
            next_level: list[_Placed] = []
            for gate in level:
                next_level += map(_placed, gate.node.inputs, gate.inputs)
                if gate.inputs:
                    self.shapes.append(_bus(gate.inputs[0], gate.inputs, y))
            level = next_level
        return x

    def _rows(self, top: Drawn) -> float:
        """Inputs in rows, hung from a line down the left side."""
        x = _MARGIN + COLUMNS * _COLUMN / 2
        y = first_row = self._level([_Placed(top, x, ())], _TOP)
        for first in range(0, len(top.inputs), COLUMNS):
            row = top.inputs[first : first + COLUMNS]
            centres = [_MARGIN + (index + 0.5) * _COLUMN for index in range(len(row))]
            self.shapes += [_bus(_SPINE, centres, y), svg.path(f"M{_SPINE} {first_row - _DROP}V{y - _DROP}")]
            y = self._level(list(map(_placed, row, centres)), y)
        return x

    def _level(self, level: Sequence[_Placed], y: float) -> float:
        """Boxes side by side, as high as the longest title needs. It returns the y of the next level."""
        labels = [self._label_of(each.node) for each in level]
        titles = [_title_of(label) for label in labels]
        height = _FRAME + _LINE * max(len(title.lines) for title in titles)
        symbol_top = y + height + _STEM
        below = y + height + _BELOW_A_BOX
        for each, label, title in zip(level, labels, titles, strict=True):
            x = each.x
            parts = [svg.tooltip(label.title), _box(label, x, y, height), *_words(label, title, x, y, height)]
            parts += _symbol(label, x, symbol_top)
            if each.node.inputs:
                foot = symbol_top + _FOOT.get(label.symbol, _SYMBOL_HEIGHT)
                parts.append(svg.path(f"M{x:.1f} {foot}V{below - _DROP}"))
            self._add_group("".join(parts), label.target)
        self.bottom = symbol_top + _SYMBOL_HEIGHT
        return below

    def _add_group(self, content: str, target: Ref | None) -> None:
        if target is None:
            self.shapes.append(f"<g>{content}</g>")
            return
        self.shapes.append(f'<a data-link="{len(self.links)}">{content}</a>')
        self.links.append(target)


def _placed(node: Drawn, x: float) -> _Placed:
    return _Placed(node, x, [x + offset * _COLUMN for offset in outline_of(node).inputs])


def _box(label: Label, x: float, y: float, height: float) -> str:
    left = x - _BOX_WIDTH / 2
    if label.is_software:
        return svg.box(left, y, _BOX_WIDTH, height, svg.BLUE, opacity=0.18, stroke=svg.INK)
    return svg.box(left, y, _BOX_WIDTH, height, svg.INK, opacity=0.03, stroke=svg.INK)


@dataclass(frozen=True)
class _Title:
    lines: Sequence[str]
    size: float


def _title_of(label: Label) -> _Title:
    size = next((size for size in _SIZES if _fits(label, size)), _SIZES[-1])
    method = lettering.wrapped(label.method, _TEXT_WIDTH, size)
    return _Title([*lettering.wrapped(label.title, _TEXT_WIDTH, size, _MOST_LINES - len(method)), *method], size)


def _fits(label: Label, size: float) -> bool:
    words = f"{label.title} {label.method}"
    if lettering.breaks_a_word(words, _TEXT_WIDTH, size):
        return False
    return len(lettering.wrapped(words, _TEXT_WIDTH, size)) < _MOST_LINES


def _words(label: Label, title: _Title, x: float, y: float, height: float) -> Iterator[str]:
    spare = height - _FRAME - _LINE * len(title.lines)
    for index, line in enumerate(title.lines):
        yield svg.text(x, y + 12 + spare / 2 + _LINE * index, line, "middle", title.size)
    yield svg.text(x, y + height - 5, label.probability, "middle", 10.5, bold=True)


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
    side = 1 if x < svg.WIDTH / 3 else -1
    edge = x + side * _BOX_WIDTH / 2
    return [
        svg.path(f"M{edge:.1f} 20h{side * 18}m{side * 9} -15{_SHAPES['transfer']}"),
        svg.text(edge + side * 27, 28, str(number), "middle", 11),
    ]
