"""The chart of how the trials of a top event or an outcome are spread."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from ramsfile.base.texts import Language
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg
from ramsfile.pages.figures.axes import ticks

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Histogram, Uncertainty

_LEFT = 30
_RIGHT = svg.WIDTH - 30
_TOP = 30
_BOTTOM = 105
_MARGIN = 0.04
_MOST_TICKS = 9
_FEWEST_TICKS = 2
_FURTHEST_REQUIREMENT = 2
"""A requirement that lies more than this many widths of the histogram outside it is not drawn."""
_LEGEND_WIDTH = 250


@dataclass(frozen=True)
class _Scale:
    """Between two exponents of ten."""

    low: float
    high: float

    def x(self, value: float) -> float:
        return _LEFT + (math.log10(value) - self.low) / (self.high - self.low) * (_RIGHT - _LEFT)

    def has(self, value: float) -> bool:
        return value > 0 and self.low <= math.log10(value) <= self.high

    def widened(self, share: float) -> "_Scale":
        margin = share * (self.high - self.low)
        return _Scale(self.low - margin, self.high + margin)


def spread_chart(
    t: Language, uncertainty: "Uncertainty", histogram: "Histogram", point: float, requirement: float | None, unit: str
) -> Figure:
    own = _Scale(math.log10(histogram.edges[0]), math.log10(histogram.edges[-1]))
    lines = [(point, t("variation.chart.figure"), svg.AMBER, "7 4")]
    if requirement is not None:
        lines.append((requirement, t("variation.chart.requirement"), svg.RED, "2 3"))
    lines = [line for line in lines if own.widened(_FURTHEST_REQUIREMENT).has(line[0])]
    exponents = [own.low, own.high, *(math.log10(value) for value, *_ in lines)]
    scale = _Scale(min(exponents), max(exponents)).widened(_MARGIN)
    shapes = [*_axis(t, scale, unit), *_bars(uncertainty, histogram, scale)]
    for index, (value, name, colour, dash) in enumerate(reversed(lines), start=1):
        shapes.append(svg.path(f"M{scale.x(value):.1f} {_TOP - 6}V{_BOTTOM}", colour, 1.8, dash))
        shapes += svg.legend(svg.WIDTH - index * _LEGEND_WIDTH, 8, f"{name} {t.probability(value)}", colour, dash)
    low, median, high = map(t.probability, (uncertainty.q05, uncertainty.median, uncertainty.q95))
    description = t("figures.spread", low=low, median=median, high=high)
    return svg.figure(shapes, _BOTTOM + 38, t("variation.uncertainty.caption"), description=description)


def _axis(t: Language, scale: _Scale, unit: str) -> Iterator[str]:
    yield svg.path(f"M{_LEFT} {_BOTTOM}H{_RIGHT}", opacity=0.7)
    for value in _marks(scale):
        yield svg.path(f"M{scale.x(value):.1f} {_TOP}V{_BOTTOM + 4}", opacity=0.15)
        yield svg.text(scale.x(value), _BOTTOM + 18, t.short_probability(value), "middle", svg.SMALL)
    yield svg.text(_RIGHT, _BOTTOM + 34, unit, "end", svg.SMALL)


def _marks(scale: _Scale) -> list[float]:
    """Powers of ten; on a short scale with 2 and 5 times those; and on a very short one even steps."""
    exponents = range(math.floor(scale.low), math.ceil(scale.high) + 1)
    fine = list(filter(scale.has, (factor * 10.0**exponent for exponent in exponents for factor in (1, 2, 5))))
    if len(fine) > _MOST_TICKS:
        powers = list(filter(scale.has, (10.0**exponent for exponent in exponents)))
        return powers[:: 1 + len(powers) // _MOST_TICKS]
    if len(fine) > _FEWEST_TICKS:
        return fine
    low, high = 10**scale.low, 10**scale.high
    step = ticks(high - low)[1]
    return [step * index for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _bars(uncertainty: "Uncertainty", histogram: "Histogram", scale: _Scale) -> Iterator[str]:
    tallest = max(histogram.shares)
    for (low, high), share in zip(pairwise(histogram.edges), histogram.shares, strict=True):
        is_in_band = uncertainty.q05 <= math.sqrt(low) * math.sqrt(high) <= uncertainty.q95
        height = share / tallest * (_BOTTOM - _TOP)
        width = scale.x(high) - scale.x(low)
        yield svg.box(scale.x(low), _BOTTOM - height, width * 0.9, height, svg.BLUE, 0.6 if is_in_band else 0.25)
