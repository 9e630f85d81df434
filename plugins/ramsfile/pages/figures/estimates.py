"""Charts of second opinions: all estimates on one log scale, and growth curves over their data."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from ramsfile.base.texts import Language, power_of_ten
from ramsfile.model.opinions import Estimate
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Growth

_ROW = 28
_DECADES_BELOW = 2
_CURVES = ((svg.BLUE, ""), (svg.AMBER, "7 4"), (svg.GREEN, "2 3"))
_MOST_POINTS = 200


def estimate_chart(t: Language, estimates: Sequence[Estimate], q: float) -> Figure:
    values = [q, *(each.value for each in estimates if each.value > 0)]
    lowest = min([*values, *(each.low for each in estimates if each.low)])
    low = max(math.floor(math.log10(lowest) - 0.3), math.floor(math.log10(min(values))) - _DECADES_BELOW)
    high = min(0, math.ceil(math.log10(max(*values, *(each.high or 0 for each in estimates))) + 0.1))
    left, right, top = 190, 555, 22
    bottom = top + _ROW * len(estimates)

    def x(value: float) -> float:
        return left + (math.log10(max(value, 10.0**low)) - low) / (high - low) * (right - left)

    shapes = []
    for exponent in range(high, low - 1, -1 - (high - low) // 10):
        at = x(10.0**exponent)
        shapes += [
            svg.path(f"M{at:.1f} {top}V{bottom}", opacity=0.15),
            svg.text(at, bottom + 17, power_of_ten(exponent), "middle"),
        ]
    shapes += [
        svg.path(f"M{x(q):.1f} {top - 4}V{bottom}", dash="4 3"),
        svg.text(x(q), 12, t("opinions.chart.in-use"), "middle", 12),
    ]
    for index, each in enumerate(estimates):
        y = top + _ROW * index + _ROW / 2
        if each.low is not None and each.high is not None:
            start = "m7 -5l-7 5l7 5m-7 -5" if each.low < 10.0**low else "m0 -5v10m0 -5"
            shapes.append(svg.path(f"M{x(each.low):.1f} {y}{start}H{x(each.high):.1f}m0 -5v10", svg.BLUE, 1.8))
        shapes += [
            svg.dot(x(each.value), y, 4.5, svg.BLUE),
            svg.text(0, y + 4, t(f"opinions.name.{each.method}")),
            svg.text(right + 18, y + 4, t.probability(each.value)),
        ]
    return svg.figure(shapes, bottom + 24, t("opinions.chart.estimates"))


def growth_chart(t: Language, growth: "Growth", unit: str) -> Figure:
    log = growth.failures
    totals = list(accumulate(log.counts or [1] * len(log.times)))
    left, right, top, bottom = 60, svg.WIDTH - 20, 22, 200
    highest = log.total * 1.08

    def at(time: float, count: float) -> tuple[float, float]:
        return left + time / log.end * (right - left), bottom - count / highest * (bottom - top)

    shapes = [svg.path(f"M{left} {top}V{bottom}H{right}", opacity=0.7)]
    for count in _ticks(log.total):
        y = at(0, count)[1]
        shapes += [
            svg.path(f"M{left} {y:.1f}H{right}", opacity=0.12),
            svg.text(left - 8, y + 4, t.number(count), "end", 12),
        ]
    shapes += [svg.text(at(time, 0)[0], bottom + 16, t.number(time), "middle", 12) for time in _ticks(log.end)]
    shapes += [
        svg.text(0, 11, t("opinions.chart.failures"), size=12),
        svg.text(right, bottom + 32, t(f"opinions.units.{unit}"), "end", 12),
    ]
    for index, (fit, (colour, dash)) in enumerate(zip(growth.fits, _CURVES, strict=False)):
        times = [log.end * step / 80 for step in range(81)]
        y = bottom - 56 + 18 * index
        shapes += [
            svg.path(svg.through(at(time, fit.expected(time)) for time in times), colour, 2, dash),
            svg.path(f"M{right - 190} {y}h32", colour, 2, dash),
            svg.text(right - 150, y + 4, t(f"opinions.model.{fit.model}"), size=12),
        ]
    every = 1 + len(totals) // _MOST_POINTS
    shapes += [
        svg.dot(*at(time, total), 2.2, "currentColor")
        for time, total in zip(log.times[::-every], totals[::-every], strict=True)
    ]
    return svg.figure(shapes, bottom + 38, t("opinions.chart.growth"))


def _ticks(highest: float) -> list[float]:
    base = 10.0 ** math.floor(math.log10(highest / 6))
    step = next(base * factor for factor in (1, 2, 5, 10) if highest / (base * factor) <= 6.001)
    return [step * index for index in range(int(highest / step) + 1)]
