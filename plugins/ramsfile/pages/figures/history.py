"""The chart of a TOPAAS score over time."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ramsfile.base.texts import Language
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

_LEFT = 40
_RIGHT = svg.WIDTH - 20
_TOP = 10
_BOTTOM = 90
_MOST_TICKS = 6


@dataclass(frozen=True)
class DatedScore:
    day: str
    score: Fraction | None


@dataclass(frozen=True)
class _Scale:
    low: int
    high: int

    def y(self, score: Fraction | int) -> float:
        return _TOP + (self.high - float(score)) / (self.high - self.low) * (_BOTTOM - _TOP)


def history_chart(t: Language, points: Sequence[DatedScore]) -> Figure:
    """There is a point for each commit. One with no score leaves a gap."""
    scores = [point.score for point in points if point.score is not None]
    scale = _Scale(math.ceil(min(scores)) - 1, math.ceil(max(scores)))
    shapes = [
        *_grid(t, scale),
        *_staircase(scale, points),
        svg.text(_LEFT, _BOTTOM + 20, points[0].day, size=svg.SMALL),
        svg.text(_RIGHT, _BOTTOM + 20, points[-1].day, "end", svg.SMALL),
    ]
    days = [point.day for point in points if point.score is not None]
    ends = {"first": scores[0], "first_day": days[0], "last": scores[-1], "last_day": days[-1]}
    description = t("figures.history", best=min(scores), worst=max(scores), **ends)
    return svg.figure(shapes, _BOTTOM + 26, t("pages.chart.history"), description=description)


def _grid(t: Language, scale: _Scale) -> Iterator[str]:
    step = 1 + (scale.high - scale.low) // _MOST_TICKS
    for tick in range(scale.low, scale.high + 1, step):
        y = scale.y(tick)
        yield svg.path(f"M{_LEFT} {y:.1f}H{_RIGHT}", opacity=0.15)
        yield svg.text(_LEFT - 10, y + 4, t.number(tick), "end", svg.SMALL)


def _staircase(scale: _Scale, points: Sequence[DatedScore]) -> Iterator[str]:
    step = (_RIGHT - _LEFT) / (len(points) - 1)
    previous = None
    for index, point in enumerate(points):
        if point.score is not None:
            x = _LEFT + index * step
            y = scale.y(point.score)
            yield svg.dot(x, y, 3.5, svg.BLUE)
            if previous is not None:
                yield svg.path(f"M{x - step:.1f} {scale.y(previous):.1f}H{x:.1f}V{y:.1f}", svg.BLUE, 1.5)
        previous = point.score
