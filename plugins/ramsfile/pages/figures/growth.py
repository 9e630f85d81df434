"""The chart of reliability growth: the fitted curves over the failures that were logged."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from ramsfile.base.texts import Language
from ramsfile.methods.opinions.failures import Failures
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg
from ramsfile.pages.figures.axes import ticks
from ramsfile.pages.opinion_names import GROWTH_MODEL_NAMES, UNIT_PLURAL

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Fit, Growth

_LEFT = 60
_RIGHT = svg.WIDTH - 20
_TOP = 22
_BOTTOM = 160
_HEADROOM = 1.08
_COLOURS_AND_DASHES = ((svg.BLUE, ""), (svg.AMBER, "7 4"), (svg.GREEN, "2 3"))
_STEPS_IN_A_CURVE = 80
_MOST_POINTS = 200


def growth_chart(t: Language, growth: "Growth", unit: str) -> Figure:
    log = growth.failures
    shapes = [*_axes(t, log, unit), *_curves(t, log, growth.fits), *_logged_points(log)]
    description = t("figures.growth", count=log.total, end=log.end, unit=unit)
    return svg.figure(shapes, _BOTTOM + 38, t("opinions.chart.growth"), description=description)


def _x(log: Failures, time: float) -> float:
    return _LEFT + time / log.end * (_RIGHT - _LEFT)


def _y(total: int, count: float) -> float:
    return _BOTTOM - count / (total * _HEADROOM) * (_BOTTOM - _TOP)


def _axes(t: Language, log: Failures, unit: str) -> Iterator[str]:
    yield svg.path(f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}", opacity=0.7)
    for count in ticks(log.total):
        y = _y(log.total, count)
        yield svg.path(f"M{_LEFT} {y:.1f}H{_RIGHT}", opacity=0.12)
        yield svg.text(_LEFT - 8, y + 4, t.number(count), "end", svg.SMALL)
    for time in ticks(log.end):
        yield svg.text(_x(log, time), _BOTTOM + 16, t.number(time), "middle", svg.SMALL)
    yield svg.text(0, 11, t("opinions.chart.failures"), size=svg.SMALL)
    yield svg.text(_RIGHT, _BOTTOM + 32, t(UNIT_PLURAL[unit]), "end", svg.SMALL)


def _curves(t: Language, log: Failures, fits: Sequence["Fit"]) -> Iterator[str]:
    """Each with its line in the legend."""
    total = log.total
    times = [log.end * step / _STEPS_IN_A_CURVE for step in range(_STEPS_IN_A_CURVE + 1)]
    for index, fit in enumerate(fits):
        colour, dash = _COLOURS_AND_DASHES[index]
        points = [(_x(log, time), _y(total, fit.expected(time))) for time in times]
        yield svg.path(svg.through(points), colour, 2, dash)
        legend_y = _BOTTOM - 56 + 18 * index
        yield svg.path(f"M{_RIGHT - 190} {legend_y}h32", colour, 2, dash)
        yield svg.text(_RIGHT - 150, legend_y + 4, t(GROWTH_MODEL_NAMES[fit.model]), size=svg.SMALL)


def _logged_points(log: Failures) -> Iterator[str]:
    """A long log is thinned out from its end, so that the last point is always there."""
    total = log.total
    counts_so_far = list(accumulate(log.counts or [1] * len(log.times)))
    every = 1 + len(counts_so_far) // _MOST_POINTS
    for time, count in zip(log.times[::-every], counts_so_far[::-every], strict=True):
        yield svg.dot(_x(log, time), _y(total, count), 2.2, svg.INK)
