"""The chart of each figure against its requirement. Each row is scaled to its own requirement, so units may differ."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ramsfile.base.texts import Language, power_of_ten
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import lettering, svg

_LEFT = 240
_RIGHT = 468
_FIGURE = 548
"""Where the column of figures ends."""
_TOP = 20
_ROW = 19
_LINE = 12
_SIZE = 11
_MOST_LINES = 3
_MOST_DECADES = 3
"""On each side of the requirement. What lies further is drawn at the edge, as an arrow."""


@dataclass(frozen=True)
class Gauge:
    title: str
    figure: float
    requirement: float
    is_met: bool
    band: tuple[float, float]
    """With the software ten times better, and ten times worse."""
    trials: tuple[float, float] | None
    """The 5% and 95% points."""
    unit: str
    """Empty for a probability per demand."""


@dataclass(frozen=True)
class _Scale:
    """In powers of ten, from the requirement."""

    low: int
    high: int

    def x(self, exponent: float) -> float:
        within = min(max(exponent, self.low), self.high)
        return _LEFT + (within - self.low) / (self.high - self.low) * (_RIGHT - _LEFT)


def requirement_chart(t: Language, gauges: Sequence[Gauge], caption: str) -> Figure:
    scale = _scale_for(gauges)
    rows: list[str] = []
    y: float = _TOP
    for gauge in gauges:
        lines = _title_lines(gauge)
        height = _ROW + _LINE * (len(lines) - 1)
        rows += _row(t, scale, gauge, lines, y + height / 2)
        y += height
    shapes = [*_grid(t, scale, y), *rows]
    description = " ".join(_in_words(t, gauge) for gauge in gauges)
    return svg.figure(shapes, y + 20, caption, description=description)


def _exponent(value: float, gauge: Gauge) -> float:
    if value <= 0:
        return -math.inf
    return round(math.log10(value / gauge.requirement), 9)


def _scale_for(gauges: Sequence[Gauge]) -> _Scale:
    exponents = [-1.0, 1.0]
    for gauge in gauges:
        exponents += [_exponent(value, gauge) for value in (gauge.figure, *gauge.band, *(gauge.trials or ()))]
    return _Scale(math.floor(max(min(exponents), -_MOST_DECADES)), math.ceil(min(max(exponents), _MOST_DECADES)))


def _title_lines(gauge: Gauge) -> list[str]:
    lines = lettering.wrapped(gauge.title, _LEFT - 8, _SIZE, _MOST_LINES)
    if gauge.unit:
        return [*lines, f"({gauge.unit})"]
    return lines


def _grid(t: Language, scale: _Scale, bottom: float) -> Iterator[str]:
    for exponent in range(scale.low, scale.high + 1):
        x = scale.x(exponent)
        yield svg.path(f"M{x:.1f} {_TOP}V{bottom}", opacity=0.15)
        yield svg.text(x, bottom + 14, f"×{_factor(t, exponent)}", "middle", _SIZE)
    yield svg.path(f"M{scale.x(0):.1f} {_TOP - 4}V{bottom}", svg.RED, 1.6)
    yield svg.text(scale.x(0), 11, t("pages.label.requirement"), "middle", _SIZE, bold=True)
    yield svg.text(_FIGURE, 11, t("verdict.figure"), "end", _SIZE, bold=True)
    yield svg.text(svg.WIDTH - 2, 11, t("pages.label.requirement"), "end", _SIZE, bold=True)


def _factor(t: Language, exponent: int) -> str:
    if abs(exponent) < _MOST_DECADES:
        return t.exact(10.0**exponent)
    return power_of_ten(exponent)


def _row(t: Language, scale: _Scale, gauge: Gauge, lines: Sequence[str], y: float) -> Iterator[str]:
    first_line = y + 4 - _LINE * (len(lines) - 1) / 2
    for index, line in enumerate(lines):
        yield svg.text(0, first_line + _LINE * index, line, size=_SIZE)
    start, end = (scale.x(_exponent(value, gauge)) for value in gauge.band)
    yield svg.box(start, y - 6, end - start, 12, svg.BLUE, opacity=0.25)
    if gauge.trials:
        start, end = (scale.x(_exponent(value, gauge)) for value in gauge.trials)
        yield svg.path(f"M{start:.1f} {y - 4}v8m0 -4H{end:.1f}m0 -4v8")
    yield _mark(scale, gauge, y)
    yield svg.text(_FIGURE, y + 4, t.probability(gauge.figure), "end", _SIZE, bold=True)
    yield svg.text(_FIGURE + 18, y + 4, "≤" if gauge.is_met else ">", "middle", _SIZE)
    yield svg.text(svg.WIDTH - 2, y + 4, t.probability(gauge.requirement), "end", _SIZE)


def _mark(scale: _Scale, gauge: Gauge, y: float) -> str:
    colour = svg.BLUE if gauge.is_met else svg.RED
    exponent = _exponent(gauge.figure, gauge)
    if exponent < scale.low:
        return svg.path(f"M{_LEFT + 7} {y - 5}l-7 5l7 5", colour, 2.5)
    if exponent > scale.high:
        return svg.path(f"M{_RIGHT - 7} {y - 5}l7 5l-7 5", colour, 2.5)
    return svg.dot(scale.x(exponent), y, 4, colour)


def _in_words(t: Language, gauge: Gauge) -> str:
    better, worse = map(t.probability, gauge.band)
    return t(
        "figures.requirement",
        title=gauge.title,
        figure=f"{t.probability(gauge.figure)} {gauge.unit}".strip(),
        requirement=t.probability(gauge.requirement),
        better=better,
        worse=worse,
    )
