"""The chart of all estimates of a TUB's Q, on one log scale."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ramsfile.base.texts import Language, power_of_ten
from ramsfile.checks.opinions import METHOD_NAMES
from ramsfile.model.opinions import Estimate
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

_LEFT = 190
_RIGHT = 555
_TOP = 18
_ROW = 18
_DECADES_BELOW = 2
"""How far the scale follows an interval below the lowest estimate."""
_MOST_TICKS = 10
_ARROW_HEAD = "m7 -5l-7 5l7 5m-7 -5"
_END_BAR = "m0 -5v10"


@dataclass(frozen=True)
class _Scale:
    """From one power of ten to another."""

    low: int
    high: int

    def x(self, value: float) -> float:
        exponent = math.log10(max(value, 10.0**self.low))
        return _LEFT + (exponent - self.low) / (self.high - self.low) * (_RIGHT - _LEFT)


def estimate_chart(t: Language, estimates: Sequence[Estimate], q: float) -> Figure:
    """One row for each estimate, and a line at the `q` in use."""
    scale = _scale_for(estimates, q)
    bottom = _TOP + _ROW * len(estimates)
    shapes = [
        *_grid(scale, bottom),
        svg.path(f"M{scale.x(q):.1f} {_TOP - 4}V{bottom}", dash="4 3"),
        svg.text(scale.x(q), 12, t("opinions.chart.in-use"), "middle", svg.SMALL),
    ]
    for index, estimate in enumerate(estimates):
        shapes += _row(t, scale, estimate, y=_TOP + _ROW * index + _ROW / 2)
    in_words = "; ".join(_in_words(t, each) for each in estimates)
    description = t("figures.estimates", q=t.probability(q), estimates=in_words)
    caption = t("opinions.chart.estimates")
    if any(each.method == "residual_defects" for each in estimates):
        caption += " " + t("opinions.chart.bound")
    return svg.figure(shapes, bottom + 21, caption, description=description)


def _in_words(t: Language, estimate: Estimate) -> str:
    value = t.probability(estimate.value)
    if estimate.low is not None and estimate.high is not None:
        value = t("figures.interval", value=value, low=t.probability(estimate.low), high=t.probability(estimate.high))
    return f"{t(METHOD_NAMES[estimate.method])}: {value}"


def _scale_for(estimates: Sequence[Estimate], q: float) -> _Scale:
    values = [q]
    lower_ends = []
    upper_ends = []
    for estimate in estimates:
        if estimate.value > 0:
            values.append(estimate.value)
        if estimate.low:
            lower_ends.append(estimate.low)
        upper_ends.append(estimate.high or 0)
    # Both ends leave some room, so that no mark falls on the edge.
    low = math.floor(math.log10(min(values + lower_ends)) - 0.3)
    high = math.ceil(math.log10(max(values + upper_ends)) + 0.1)
    lowest_allowed = math.floor(math.log10(min(values))) - _DECADES_BELOW
    return _Scale(max(low, lowest_allowed), min(0, high))


def _grid(scale: _Scale, bottom: int) -> Iterator[str]:
    step = 1 + (scale.high - scale.low) // _MOST_TICKS
    for exponent in range(scale.high, scale.low - 1, -step):
        x = scale.x(10.0**exponent)
        yield svg.path(f"M{x:.1f} {_TOP}V{bottom}", opacity=0.15)
        yield svg.text(x, bottom + 15, power_of_ten(exponent), "middle", svg.SMALL)


def _row(t: Language, scale: _Scale, estimate: Estimate, y: float) -> Iterator[str]:
    if estimate.low is not None and estimate.high is not None:
        yield _interval(scale, estimate.low, estimate.high, y)
    yield svg.dot(scale.x(estimate.value), y, 4.5, svg.BLUE)
    yield svg.text(0, y + 4, t(METHOD_NAMES[estimate.method]), size=svg.SMALL)
    yield svg.text(_RIGHT + 18, y + 4, t.probability(estimate.value), size=svg.SMALL)


def _interval(scale: _Scale, low: float, high: float, y: float) -> str:
    """One that runs off the scale starts with an arrow."""
    start = f"{_END_BAR}m0 -5"
    if low < 10.0**scale.low:
        start = _ARROW_HEAD
    return svg.path(f"M{scale.x(low):.1f} {y}{start}H{scale.x(high):.1f}{_END_BAR}", svg.BLUE, 1.8)
