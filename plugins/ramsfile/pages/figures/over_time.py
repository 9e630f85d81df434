"""The chart of a top event or an outcome over time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ramsfile.base.texts import Language
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg
from ramsfile.pages.figures.axes import ticks
from ramsfile.results.averaging import Curve

_LEFT = 70
_RIGHT = svg.WIDTH - 24
_TOP = 26
_BOTTOM = 136
_HEADROOM = 1.08
_FURTHEST_REQUIREMENT = 4
"""A requirement more than this many times the highest point would flatten the curve, and is not drawn."""
_LEGEND_WIDTH = 190


@dataclass(frozen=True)
class _Scale:
    hours: float
    highest: float

    def x(self, time: float) -> float:
        return _LEFT + time / self.hours * (_RIGHT - _LEFT)

    def y(self, value: float) -> float:
        return _BOTTOM - value / self.highest * (_BOTTOM - _TOP)


def time_chart(t: Language, curve: Curve, average: float, requirement: float | None, unit: str) -> Figure:
    """For a curve that rises above 0."""
    lines = [(average, t("variation.time.average"), svg.AMBER, "7 4")]
    if requirement is not None and requirement <= _FURTHEST_REQUIREMENT * max(curve.values):
        lines.append((requirement, t("variation.chart.requirement"), svg.RED, "2 3"))
    highest = max(*curve.values, *(value for value, *_ in lines))
    scale = _Scale(curve.hours, highest * _HEADROOM)
    shapes = [*_axes(t, scale, unit), svg.path(svg.through(_thinned(curve, scale)), svg.BLUE, 1.6)]
    for index, (value, name, colour, dash) in enumerate(reversed(lines), start=1):
        shapes.append(svg.path(f"M{_LEFT} {scale.y(value):.1f}H{_RIGHT}", colour, 1.8, dash))
        shapes += svg.legend(svg.WIDTH - index * _LEGEND_WIDTH, 8, f"{name} {t.probability(value)}", colour, dash)
    low, high, mean = map(t.probability, (min(curve.values), max(curve.values), average))
    description = t("figures.over-time", hours=curve.hours, low=low, high=high, average=mean)
    return svg.figure(shapes, _BOTTOM + 38, t("variation.time.caption", hours=curve.hours), description=description)


def _axes(t: Language, scale: _Scale, unit: str) -> Iterator[str]:
    yield svg.path(f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}", opacity=0.7)
    for value in ticks(scale.highest):
        y = scale.y(value)
        yield svg.path(f"M{_LEFT} {y:.1f}H{_RIGHT}", opacity=0.12)
        yield svg.text(_LEFT - 8, y + 4, t.short_probability(value), "end", svg.SMALL)
    for time in ticks(scale.hours):
        yield svg.path(f"M{scale.x(time):.1f} {_BOTTOM}v4", opacity=0.7)
        yield svg.text(scale.x(time), _BOTTOM + 17, t.number(time), "middle", svg.SMALL)
    yield svg.text(0, 12, unit, size=svg.SMALL)
    yield svg.text(_RIGHT, _BOTTOM + 33, t("variation.time.hours"), "end", svg.SMALL)


def _thinned(curve: Curve, scale: _Scale) -> Iterator[tuple[float, float]]:
    """Of the points within one pixel's width, only the highest and the lowest."""
    points = zip(map(scale.x, curve.times), map(scale.y, curve.values), strict=True)
    for _, group in groupby(points, key=lambda point: int(point[0])):
        column = list(group)
        ends = (min(column, key=lambda point: point[1]), max(column, key=lambda point: point[1]))
        yield from sorted(set(ends))
